namespace SimOpt.Reports;

/// <summary>The verdict and the charts of a plan's stress tests.</summary>
internal static class StressReport
{
    public static Verdict Verdict(StressView view)
    {
        var passed = view.Tests.Count(test => test.AtLevel.Holds);
        var neverHolds = view.Tests.All(test => test.Limit is null);
        var table = new TextTable("Stress", "At", "On time", "Clean days", "The target holds").Rows(view.Tests, test =>
            [
                StressLabel.Title(test.Stress),
                StressLabel.Level(test.Stress.Kind, test.Stress.Level),
                Show.Percent(test.AtLevel.Metrics[Metric.OnTimeShare]),
                Show.Percent(test.AtLevel.Metrics[Metric.CleanDayShare]),
                Limit(test),
            ]
        );
        return new Verdict(
            passed == view.Tests.Count ? Tone.Good : Tone.Bad,
            neverHolds
                ? Unstressed(view)
                : $"The plan passes {passed} of {Show.Count(view.Tests.Count, "stress test")}."
        )
        {
            Points = [.. Points(view)],
            Tables = [table],
        };
    }

    public static IEnumerable<Section> Sections(StressView view) =>
        [new("As each stress grows", [.. view.Tests.Select(test => Curve(view, test))])];

    private static string Unstressed(StressView view) =>
        view.Targets.All(target => view.Tests[0].Points[0].Metrics[target.Metric].Mean >= target.Least)
            ? "These days are too few to show that the plan meets its target even with no stress."
            : "The plan misses its target even with no stress.";

    private static string Limit(StressTest test) =>
        test.Limit switch
        {
            null => "not even without it",
            0 when !test.AlwaysHolds => "only without it",
            var level =>
                $"{(test.AlwaysHolds ? "even at" : "up to")} {StressLabel.Level(test.Stress.Kind, level.Value)}",
        };

    private static IEnumerable<string> Points(StressView view)
    {
        var targets = view.Targets.Select(target =>
            $"{Show.Percent(target.Least)} {MetricLabel.Of(target.Metric, "").Title.ToLowerInvariant()}"
        );
        var origin = view.TargetIsAssumed ? ", assumed since the scenario sets none," : "";
        yield return $"The target{origin} is {Show.List(targets)}. "
            + $"It holds if the whole 95% interval from {Show.Count(view.Options.Days, "day")} reaches it.";
        foreach (var test in view.Tests)
        {
            var (before, after) = (test.Points[0].Metrics, test.AtLevel.Metrics);
            var level = StressLabel.Level(test.Stress.Kind, test.Stress.Level);
            if (
                test.Stress.Kind == StressKind.DemandSurge
                && after.TryGetValue(Metric.PassengersLeft, out var left)
                && left.Mean > 0
            )
            {
                yield return $"With {level}, {Show.Number(left)} are left behind a day, "
                    + $"against {Show.Number(before[Metric.PassengersLeft].Mean)}.";
            }
            if (test.Stress.Kind == StressKind.CarSurge && after.TryGetValue(Metric.TurnedAwayShare, out var away))
            {
                yield return $"Cars never delay a bus. With {level}, {Show.Percent(away)} are turned away, "
                    + $"against {Show.Percent(before[Metric.TurnedAwayShare].Mean)}.";
            }
        }

        if (view.Tests.Any(test => test.Stress.Kind == StressKind.ColdSnap))
        {
            foreach (var note in TemperatureNotes.OnColdSnap(view.Scenario, view.Scenario.VehicleTypes))
                yield return note;
        }
        if (view.Tests.Any(test => test.Stress.IsOutage))
            yield return "An outage recurs on consecutive days, so that a night's lost charge counts on the next day.";
        foreach (var note in Caveats.OwnRule(view.Options.DispatchRule?.Invoke().GetType().Name))
            yield return note;
        if (view.TestsLeft > 0)
            yield return $"The study was stopped with {Show.Count(view.TestsLeft, "test")} left to do.";
        if (!view.Scenario.Uncertainty.Lag().Exists)
            yield return Caveats.NoLag;
        yield return Caveats.Intervals(view.Scenario);
    }

    private static Chart Curve(StressView view, StressTest test)
    {
        var forCars =
            test.Stress.Kind == StressKind.CarSurge && test.AtLevel.Metrics.ContainsKey(Metric.TurnedAwayShare);
        var levels = StressLabel.Axis(test.Stress.Kind) with { Min = 0 };
        var chart = new Chart(StressLabel.Title(test.Stress), levels, Axis.Share("Share") with { Min = null, Max = 1 })
        {
            Height = 160,
            Caption =
                (test.Limit is null ? "The target is missed even without it." : $"The target holds {Limit(test)}.")
                + " The bands are 95% intervals.",
        };
        foreach (
            var (i, metric) in (
                forCars ? [Metric.TurnedAwayShare] : new[] { Metric.OnTimeShare, Metric.CleanDayShare }
            ).Index()
        )
        {
            var points = test.Points.Select(point => (point.Level, Figure: point.Metrics[metric])).ToList();
            chart
                .Band(
                    null,
                    points.Select(point => (point.Level, point.Figure.Low, point.Figure.High)),
                    Palette.Faint(Palette.Series(i))
                )
                .Line(
                    MetricLabel.Of(metric, "").Title,
                    points.Select(point => (point.Level, point.Figure.Mean)),
                    Palette.Series(i)
                )
                .Dots(null, points.Select(point => (point.Level, point.Figure.Mean)), Palette.Series(i), 4);
        }

        foreach (var (i, least) in view.Targets.Select(target => target.Least).Distinct().Where(_ => !forCars).Index())
            chart.Level(i == 0 ? "Target" : null, least, Palette.Ink);
        return chart;
    }
}
