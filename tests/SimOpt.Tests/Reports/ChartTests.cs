using System.Globalization;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using CsCheck;
using SimOpt.Reports;

namespace SimOpt.Tests.Reports;

public sealed partial class ChartTests
{
    [Fact]
    public void An_axis_covers_its_data_with_ticks_that_differ_and_do_not_crowd() =>
        Gen.Select(Gen.Int[-1000, 1000].Array[1, 5], Gen.Int[-5, 6], Gen.Bool)
            .Sample(
                (digits, power, vertical) =>
                {
                    var values = digits.Select(digit => digit * Math.Pow(10, power)).ToList();
                    var scale = Axis.Number("").Fit(values, vertical ? 200 : 780, vertical);
                    Assert.All(values.Concat(scale.Ticks.Select(tick => tick.At)), value =>
                        Assert.InRange(scale.Along(value), -1e-6, 1 + 1e-6)
                    );
                    Assert.Distinct(scale.Ticks.Select(tick => tick.Label));
                    Assert.InRange(scale.Ticks.Count, 2, 16);
                    Assert.True(vertical || scale.WidestLabel < 780.0 / (scale.Ticks.Count - 1));
                },
                seed: "0000000000001",
                iter: 1000,
                threads: 1
            );

    [Fact]
    public void Times_after_midnight_read_as_the_clock_does() =>
        Assert.Equal(
            ["18:00", "21:00", "24:00", "03:00", "06:00"],
            Axis.Clock(18, 30).Fit([], 250, vertical: false).Ticks.Select(tick => tick.Label)
        );

    [Fact]
    public void The_data_lies_where_the_axes_say()
    {
        var chart = new Chart("", Axis.Clock(0, 24), Axis.Amount("") with { Max = 100 }) { Height = 200 };
        var svg = XElement.Parse(chart.Boxes(null, [new Box(6, 12, 20, 60)], Palette.Blue).ToSvg().ToString());
        double Place(string label, string attribute) =>
            (double)svg.Descendants().Single(e => e.Name.LocalName == "text" && e.Value == label).Attribute(attribute)!;
        var layer = svg.Descendants().Single(e => e.Name.LocalName == "svg");
        var path = (string)
            layer.Descendants().Single(e => (string?)e.Attribute("fill") == Palette.Blue).Attribute("d")!;
        var corners = Number()
            .Matches(path)
            .Select(match => double.Parse(match.Value, CultureInfo.InvariantCulture))
            .Chunk(2)
            .ToList();
        var (left, top, baseline) = ((double)layer.Attribute("x")!, (double)layer.Attribute("y")!, 4);

        Assert.Equal(Place("06:00", "x"), left + corners.Min(corner => corner[0]), 1.0);
        Assert.Equal(Place("12:00", "x"), left + corners.Max(corner => corner[0]), 1.0);
        Assert.Equal(Place("60", "y") - baseline, top + corners.Min(corner => corner[1]), 1.0);
        Assert.Equal(Place("20", "y") - baseline, top + corners.Max(corner => corner[1]), 1.0);
    }

    [Fact]
    public void A_chart_with_no_usable_data_is_still_drawn()
    {
        var chart = new Chart("Empty", Axis.Clock(), Axis.Categories("", [])).Line(
            "gone",
            [(double.NaN, 1)],
            Palette.Blue
        );
        var text = XElement.Parse(chart.ToSvg().ToString()).Value;
        Assert.Contains("Empty", text, StringComparison.Ordinal);
        Assert.DoesNotContain("gone", text, StringComparison.Ordinal);
    }

    [GeneratedRegex(@"-?[\d.]+")]
    private static partial Regex Number();
}
