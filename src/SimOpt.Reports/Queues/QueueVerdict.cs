namespace SimOpt.Reports;

/// <summary>The answer of a queue study in plain words.</summary>
internal static class QueueVerdict
{
    private const int SitesNamed = 10;

    private static readonly string[] KeyMetrics =
    [
        Metric.CarWaitMinutes,
        Metric.CarQueueLength,
        Metric.TurnedAwayShare,
        Metric.CarUtilization,
    ];

    public static Verdict Of(QueueView view)
    {
        var metrics = view.Simulation.Metrics;
        var headline =
            view.Simulation.Windows.Count == 0
                ? "The cars have no window."
                : $"Cars wait {Show.Number(metrics[Metric.CarWaitMinutes].Mean)} min on average, "
                    + $"and {Show.Percent(metrics[Metric.TurnedAwayShare].Mean)} are turned away.";
        string[] shown = metrics[Metric.CarRevenue].Mean > 0 ? [.. KeyMetrics, Metric.CarRevenue] : KeyMetrics;
        TextTable?[] tables =
        [
            QueueTables.Sizes(view),
            QueueTables.Policies(view),
            view.IsSteady ? QueueTables.Steady(view.Formulas[0]) : null,
        ];
        return new Verdict(view.Unsized.Any() ? Tone.Bad : Tone.Neutral, headline)
        {
            Points = [.. Sizing(view), .. Setting(view), .. Warnings(view), Caveats.Intervals(view.Scenario)],
            Figures = [.. shown.Select(metric => MetricLabel.Of(metric, view.Scenario.Currency).Key(metrics[metric]))],
            Tables = [.. tables.OfType<TextTable>().Where(table => !table.IsEmpty)],
        };
    }

    private static string Size(int chargers, int places) =>
        $"{Show.Count(chargers, "charger")} and {Show.Count(places, "waiting place")}";

    private static IEnumerable<string> Sizing(QueueView view)
    {
        foreach (var size in view.Sizes.DistinctBy(size => size.Site))
            yield return $"To meet the target, {(view.IsSteady ? "the station" : size.Site)} "
                + $"needs {Size(size.Chargers, size.QueuePlaces)}.";
        if (view.IsCutShort)
            yield return $"The study was stopped early{(view.Unsized.Any() ? ", before a size was found" : "")}.";
        foreach (var site in view.Unsized.Where(_ => !view.IsCutShort))
        {
            yield return $"No size of {(view.IsSteady ? "the station" : site.Id)} meets the target."
                + (
                    site.Cars!.LastEntryMinutes > 0
                        ? " Cars that come after the last entry are turned away at any size."
                        : ""
                );
        }
    }

    private static IEnumerable<string> Setting(QueueView view)
    {
        var unnamed = view.Sites.Count() - SitesNamed;
        var others = unnamed > 0 ? $" and {Show.Count(unnamed, "more site")}" : "";
        var sizes = view
            .Sites.Take(SitesNamed)
            .Select(site =>
                Size(view.Design.ChargersAt(site.Id), site.Cars!.QueuePlaces) + (view.IsSteady ? "" : $" at {site.Id}")
            );
        yield return $"The figures are for {string.Join("; ", sizes)}{others}, "
            + $"over {Show.Count(view.Simulation.Days, "day")}"
            + (
                view.WarmUp is { } warmUp
                    ? $" in independent runs, each after a warm-up of {Show.Number(warmUp.Hours)} hours."
                    : "."
            );
        if (view.Simulation.CarSpread is { } spread)
        {
            yield return $"Half the cars that enter wait at most {Show.Number(spread.WaitMinutes.P50)} min, "
                + "and 19 in 20 at most "
                + $"{Show.Number(spread.WaitMinutes.P95)} min. "
                + $"For 95% of the time at most {Show.Number(spread.QueueLength.P95)} are waiting.";
        }

        if (view.WithWindows is not null)
        {
            yield return "With fixed windows, the cars that would come in the buses' hours "
                + "count as neither arrived nor turned away.";
        }
        else if (view.Policy == CarPolicy.BusPriority)
        {
            yield return "No time was left to simulate the same days with fixed windows.";
        }
        if (view.Sites.Any(site => site.Cars!.PatienceMinutes is not null))
            yield return "With those who give up, "
                + $"{Show.Percent(view.Simulation.Metrics[Metric.CarsUnservedShare])} of the cars get no charge.";
    }

    private static IEnumerable<string> Warnings(QueueView view)
    {
        if (view.WarmUp is { IsEnough: false })
            yield return "Warning: this queue settles too slowly to be warmed up in full, so the waits are too short. "
                + "Give it fewer places or less load.";
        if (view.Formulas.Where(check => check.KimuraIsPoor).ToList() is not [_, ..] poor)
            yield break;
        List<string> reasons = [];
        if (poor.Any(check => check.Load >= 1))
            reasons.Add("more cars come than the chargers can serve");
        if (view.Sites.Any(site => site.Cars!.PatienceMinutes is not null))
            reasons.Add("it does not know that drivers give up");
        if (view.Policy == CarPolicy.BusPriority)
            reasons.Add("it does not know that buses take chargers");
        if (!view.IsSteady)
            reasons.Add("a window inherits its queue and ends before it settles");
        yield return "Warning: Kimura's approximation is poor "
            + (view.IsSteady ? "here" : $"in {poor.Count} of {Show.Count(view.Formulas.Count, "window")}")
            + (reasons.Count > 0 ? $": {string.Join("; ", reasons)}" : "")
            + ". Use the simulated figures.";
    }
}
