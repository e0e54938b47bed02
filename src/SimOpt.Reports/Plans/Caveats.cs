namespace SimOpt.Reports;

/// <summary>What a reader must know before trusting simulated figures.</summary>
internal static class Caveats
{
    private const int MostKeysNamed = 6;

    public const string NoLag =
        "No departure lag is given, so punctuality counts knock-on delay only, and real figures will be lower. "
        + "simopt fit operations measures the lag.";

    /// <summary>The sentence that tells of a dispatch rule from code; none if there is no such rule.</summary>
    public static IEnumerable<string> OwnRule(string? name) =>
        name is null ? [] : [$"The days follow the dispatch rule {name}, which code supplied and no file holds."];

    /// <summary>What the intervals leave out, and which inputs are only assumed.</summary>
    public static string Intervals(Scenario scenario)
    {
        const string sampling = "The intervals cover sampling alone, not errors in the inputs or the model.";
        var assumed = scenario.Source?.Assumed ?? [];
        var topics = assumed.Select(key => key.Split('.', '[')[0]).Distinct().ToList();
        if (topics.Count == 0)
            return sampling;
        var named =
            assumed.Count <= MostKeysNamed
                ? Show.List(assumed)
                : $"{Show.Count(assumed.Count, "key")} under {Show.List(topics)}";
        return $"{sampling} The scenario marks as assumed: {named}.";
    }

    /// <summary>What makes departures late, and how much of that a schedule can prevent.</summary>
    public static string Punctuality(PlanView view, SimulationResult simulation)
    {
        if (!simulation.Metrics.TryGetValue(Metric.UnavoidableLateShare, out var unavoidable))
            return NoLag;
        var preventable = simulation.Metrics[Metric.PreventableLateShare];
        var split =
            $"{Show.Percent(unavoidable.Mean)} of departures are late by their own lag, which no schedule can prevent. "
            + $"Another {Show.Percent(preventable.Mean)} wait for a late vehicle or are cancelled, "
            + "which a schedule can prevent.";

        // A run that sought the target names its limit itself.
        var reliability = view.Scenario.Reliability;
        var bestShare = 1 - view.Scenario.Uncertainty.Lag().ShareAbove(reliability.LateAfterMinutes);
        return view.Search is null && reliability.OnTimeShare > bestShare
            ? $"{split} No plan can reach the target: the lag alone leaves {Show.Percent(bestShare)} on time."
            : split;
    }
}
