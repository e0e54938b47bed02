namespace SimOpt.Reports;

/// <summary>Adds to a plan's verdict what its reliability costs, or what keeps it from its targets.</summary>
internal static class FeedbackVerdict
{
    public static Verdict Amend(Verdict verdict, FeedbackView view)
    {
        if (view.Limit is { } limit)
            return verdict with { Points = [limit, .. verdict.Points, .. Baselines(view)] };
        if (view.Reported.MeetsTargets)
            return verdict with { Points = [.. verdict.Points, .. Baselines(view)] };

        var confirmed =
            $"The {Show.Count(view.Reported.Days, "reported day")} cannot show that by themselves. "
            + $"It was confirmed with 95% confidence on {Show.Count(view.Confirmation!.Days, "other day")}: "
            + $"{Shares(view.Confirmation)}.";
        return verdict with
        {
            Tone = Tone.Good,
            Headline = PlanVerdict.Holds,
            Points = [confirmed, .. verdict.Points, .. Baselines(view)],
        };
    }

    /// <summary>The chosen plan beside the deterministic one, and beside uniform padding.</summary>
    private static IEnumerable<string> Baselines(FeedbackView view)
    {
        if (view.Deterministic.IsChosen)
            return view.Limit is null ? ["The deterministic plan already holds, so reliability costs nothing."] : [];
        if (view.ChosenIsCheapest)
            return ["The search found no cheaper plan, even for a day on which nothing varies."];

        string Money(double amount) => Show.Money(amount, view.Scenario.Currency);
        var premium = view.Chosen.Objective - view.Deterministic.Objective;
        var point =
            $"The deterministic plan's {view.CostName.ToLowerInvariant()} is {Money(premium)} a day lower, "
            + $"with {Shares(view.DeterministicDays)}.";
        if (view.Padded is { } padded && padded.Objective > view.Chosen.Objective)
        {
            var saving = padded.Objective - view.Chosen.Objective;
            point += $" That of the best uniform padding tried is {Money(saving)} a day higher.";
        }

        return [point];
    }

    private static string Shares(SimulationResult days) =>
        $"{Show.Percent(days.Metrics[Metric.OnTimeShare].Mean)} of departures on time and "
        + $"{Show.Percent(days.Metrics[Metric.CleanDayShare].Mean)} of days clean";
}
