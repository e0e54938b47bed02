using SimOpt.Reports;

namespace SimOpt;

/// <summary>The sections of a validation's report.</summary>
internal static class ValidationSections
{
    /// <summary>
    /// Half the thickness of a measured interval's bar, and of a predicted range's, in rows or hours.
    /// </summary>
    private const double HalfWhisker = 0.04;
    private const double HalfRange = 0.3;

    private const int MostLinesCharted = 40;

    public static IEnumerable<Section> Of(Validation validation)
    {
        yield return new Section(
            "Calibration",
            validation.Calibrations.Count > 0 ? [Chart(validation.Calibrations)] : []
        );
        foreach (var metric in validation.Metrics.Where(metric => !metric.IsTail))
        {
            var slices = validation.Slices(metric);
            var (lines, hours) = (slices.FindAll(s => s.Line is not null), slices.FindAll(s => s.Hour is not null));
            IBlock[] byLine = lines.Count > 1 ? [ByLine(metric, lines), Table(metric, "Line", lines)] : [];
            IBlock[] byHour = hours.Count > 1 ? [ByHour(metric, hours), Table(metric, "Hour", hours)] : [];
            yield return new Section($"{metric.Label}, by line and hour", [.. byLine, .. byHour]);
        }

        yield return new Section("How to read this", [new Bullets([.. Method(validation)])]);
    }

    private static string Name(Measured kind) =>
        kind switch
        {
            Measured.Delay => "Departure delay",
            Measured.RunTime => "Run time",
            Measured.TripEnergy => "Energy of a trip",
            _ => "Energy of a bus-day",
        };

    private static Chart Chart(IReadOnlyList<Calibration> calibrations)
    {
        static Axis Whole(string title) => Axis.Share(title) with { Min = 0, Max = 1 };
        var chart = new Chart(
            "Calibration of the predicted percentiles",
            Whole("Predicted percentile"),
            Whole("Measured values within it")
        )
        {
            Height = 340,
            Caption =
                "A right model follows the dashed line, within the 95% bands. Below it, real values are higher than "
                + "predicted. A flatter line means that they spread more widely, and a steeper one less.",
        };
        foreach (var (kind, points) in calibrations)
        {
            var colour = Palette.Series((int)kind);
            chart
                .Band(null, points.Select(p => (p.Level, p.Share.Low, p.Share.High)), Palette.Faint(colour, 0.15))
                .Line(Name(kind), points.Select(p => (p.Level, p.Share.Mean)), colour);
        }

        return chart.Line(null, [(0, 0), (1, 1)], Palette.Ink, dashed: true);
    }

    private static Chart ByLine(ValidationMetric metric, List<ValidatedFigure> all)
    {
        var busiest = all.OrderByDescending(line => line.Count).Take(MostLinesCharted).ToHashSet();
        var lines = all.FindAll(busiest.Contains);
        var names = Axis.Categories("Line", lines.ConvertAll(line => line.Line!));
        var chart = new Chart($"{metric.Label} by line", ValueAxis(metric), names)
        {
            Height = Reports.Chart.HeightFor(lines.Count),
            Caption = lines.Count < all.Count ? $"These are the {lines.Count} lines with most measured trips." : "",
        };
        return Draw(chart, lines.Select((line, row) => ((double)row, line)), isSideways: true);
    }

    private static Chart ByHour(ValidationMetric metric, List<ValidatedFigure> hours) =>
        Draw(
            new Chart($"{metric.Label} by hour", Axis.Clock(), ValueAxis(metric)),
            hours.Select(hour => (hour.Hour!.Value + 0.5, hour)),
            isSideways: false
        );

    /// <summary>Draws each predicted range as a bar, and the measured figure as a dot with its interval.</summary>
    private static Chart Draw(Chart chart, IEnumerable<(double At, ValidatedFigure Figure)> places, bool isSideways)
    {
        var all = places.ToList();

        // The interval of a few trips can be many times wider than all the figures, and would flatten the chart.
        var furthest = all.Max(place => Math.Max(place.Figure.Observed.Mean, place.Figure.Predicted.High));
        Box Bar(double at, double half, Figure figure)
        {
            var high = Math.Min(figure.High, furthest);
            return isSideways
                ? new(figure.Low, high, at - half, at + half)
                : new(at - half, at + half, figure.Low, high);
        }

        (double, double) Dot(double at, Figure figure) => isSideways ? (figure.Mean, at) : (at, figure.Mean);
        var differs = all.ToLookup(place => place.Figure.Agreement == Agreement.Differs);
        return chart
            .Boxes(
                "Predicted range",
                all.Select(p => Bar(p.At, HalfRange, p.Figure.Predicted)),
                Palette.Faint(Palette.Sky, 0.6)
            )
            .Boxes(null, all.Select(p => Bar(p.At, HalfWhisker, p.Figure.Observed)), Palette.Grey)
            .Dots("Predicted", all.Select(p => Dot(p.At, p.Figure.Predicted)), Palette.Blue, size: 4)
            .Dots("Measured", differs[false].Select(p => Dot(p.At, p.Figure.Observed)), Palette.Ink)
            .Dots(
                "Measured, and differs",
                differs[true].Select(p => Dot(p.At, p.Figure.Observed)),
                Palette.Red,
                size: 8
            );
    }

    private static Axis ValueAxis(ValidationMetric metric) =>
        metric.Unit is { } unit ? Axis.Amount(Show.Titled(metric.Label, unit)) : Axis.Share(metric.Label);

    private static TextTable Table(ValidationMetric metric, string header, List<ValidatedFigure> slices) =>
        new TextTable(header, "Trips", "Measured", "Predicted", "Verdict").Rows(slices, slice =>
            [
                slice.Line ?? ValidationVerdict.HourText(slice.Hour!.Value),
                Show.Number(slice.Count, 0),
                metric.Text(slice.Observed),
                metric.Text(slice.Predicted),
                ValidationVerdict.Word(slice.Agreement),
            ]
        );

    private static IEnumerable<string> Method(Validation validation)
    {
        var cluster = validation.Record.Days >= Clustered.LeastDays ? "days" : "blocks";
        yield return $"A measured figure has a 95% confidence interval, in which only whole {cluster} count as "
            + "independent. A predicted one has the range that holds it in 95% of simulated records of the same trips "
            + "and days. Both cover sampling alone.";
        yield return $"The two agree if they are within {ValidationMetric.Tolerances}. They differ if they are further "
            + "apart than that, and than chance explains. For lines and hours, chance is given more room, since "
            + "there are many of them.";
        var lateAfter = Show.Number(validation.Scenario.Reliability.LateAfterMinutes);
        yield return $"A departure is on time if it is at most {lateAfter} minutes late. "
            + "An early start counts as no delay, and cancelled trips are left out on both sides.";
        if (validation.Record.HasTemperatures)
            yield return "Energy is predicted at each trip's measured temperature, if the energy model feels that.";
        yield return "Agreement with the measurements to which a scenario was fitted proves little. "
            + "Keep other days or blocks back for this test.";
    }
}
