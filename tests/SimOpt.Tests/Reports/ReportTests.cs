using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using System.Xml.Linq;

namespace SimOpt.Tests.Reports;

public sealed partial class ReportTests
{
    [Fact]
    public void The_verdict_comes_first_and_the_means_to_repeat_last()
    {
        var headings = Heading()
            .Matches(Shuttle.Simulated(units: 2).ToHtml())
            .Select(match => match.Groups[1].Value)
            .ToList();
        Assert.Contains("The plan keeps every rule", headings[0], StringComparison.Ordinal);
        Assert.Equal("To repeat this study", headings[^1]);
        Assert.Superset(
            new HashSet<string> { "Reliability", "Cost", "Vehicles", "Platoons", "Batteries", "Charging" },
            headings.ToHashSet()
        );
    }

    [Fact]
    public void Names_stay_text_in_any_script()
    {
        const string name = "<script>\"海龙湖&";
        var result = Shuttle.Simulated(units: 2, name: name);

        Assert.DoesNotContain("<script", result.ToHtml(), StringComparison.OrdinalIgnoreCase);
        Assert.DoesNotContain(
            "<script",
            ((INotebookDisplay)result).ToNotebookHtml(),
            StringComparison.OrdinalIgnoreCase
        );
        Assert.All(result.Charts, chart =>
            Assert.DoesNotContain(XElement.Parse(chart.ToSvg()).Descendants(), e => e.Name.LocalName == "script")
        );
        Assert.Contains(
            name,
            XElement.Parse(result.Chart("each vehicle's day").ToSvg()).Value,
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void A_city_fits_in_five_megabytes_that_refer_to_nothing_outside()
    {
        var html = Shuttle.Simulated(platoons: 300, days: 3).ToHtml();
        Assert.InRange(Encoding.UTF8.GetByteCount(html), 1, 5_000_000);
        Assert.DoesNotMatch("""(href|src)="(?!#|data:)|url\((?!#)|@import""", html);
    }

    [Fact]
    public void The_culture_changes_nothing()
    {
        static string Outputs() =>
            Shuttle.Simulated(units: 2) is var result ? result.ToHtml() + result.ToJson() + result : "";
        var (expected, before) = (Outputs(), CultureInfo.CurrentCulture);
        try
        {
            var swapped = (CultureInfo)CultureInfo.InvariantCulture.Clone();
            swapped.NumberFormat = new NumberFormatInfo
            {
                NumberDecimalSeparator = ",",
                NumberGroupSeparator = ".",
                NegativeSign = "−",
            };
            CultureInfo.CurrentCulture = swapped;
            Assert.Equal(expected, Outputs());
        }
        finally
        {
            CultureInfo.CurrentCulture = before;
        }
    }

    [Fact]
    public void A_plan_of_nonsense_still_gets_its_report()
    {
        var (scenario, plan) = Shuttle.Build();
        var backwards = plan.Duties[0]
            .Activities.Select(row =>
                row with
                {
                    Start = row.End,
                    End = row.Start,
                    TripId = "unknown",
                    From = "nowhere",
                }
            );
        var broken = new Plan(
            [
                plan.Duties[0] with
                {
                    Activities = [.. backwards],
                },
                plan.Duties[1] with
                {
                    Type = "tram",
                },
                plan.Duties[1] with
                {
                    Activities = [],
                },
            ],
            new Design { BatteryKwh = new Dictionary<string, double> { ["hub"] = 0 } }
        );

        Assert.All([broken, new Plan([], new Design())], given =>
            Assert.Contains("Broken rules", Study.Check(scenario, given).ToHtml(), StringComparison.Ordinal)
        );
    }

    [GeneratedRegex("<h2>(.*?)</h2>")]
    private static partial Regex Heading();
}
