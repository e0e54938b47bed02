namespace SimOpt.Reports;

/// <summary>Adds to a plan's verdict what its reliability costs, or what keeps it from its targets.</summary>
internal static class FeedbackVerdict
{
    public static Verdict Amend(Verdict verdict, FeedbackView view)
    {
        if (view.Limit is { } limit)
            return verdict with { Points = [limit, .. verdict.Points, .. Rivals(view)] };
        if (view.Reported.MeetsTargets)
            return verdict with { Points = [.. verdict.Points, .. Rivals(view)] };

        var confirmed =
            $"The {Show.Count(view.Reported.Days, "reported day")} cannot show that by themselves. It was confirmed with 95% "
            + $"confidence on {Show.Count(view.Confirmation!.Days, "other day")}: {Shares(view.Confirmation)}.";
        return verdict with
        {
            Tone = Tone.Good,
            Headline = PlanVerdict.Holds,
            Points = [confirmed, .. verdict.Points, .. Rivals(view)],
        };
    }

    private static IEnumerable<string> Rivals(FeedbackView view)
    {
        string Money(double amount) => Show.Money(amount, view.Scenario.Currency);
        if (view.Deterministic.IsChosen)
        {
            if (view.Limit is null)
                yield return "The deterministic plan already holds, so reliability costs nothing.";
            yield break;
        }

        var (saving, measure) = (
            view.Chosen.Objective - view.Deterministic.Objective,
            view.CostName.ToLowerInvariant()
        );
        yield return $"The deterministic plan's {measure} is {Money(Math.Abs(saving))} a day {(saving < 0 ? "higher" : "lower")}, "
            + $"with {Shares(view.DeterministicDays)}."
            + (
                view.Padded is { IsChosen: false } padded && padded.Objective > view.Chosen.Objective
                    ? $" That of the best uniform padding tried is {Money(padded.Objective - view.Chosen.Objective)} a day higher."
                    : ""
            );
    }

    private static string Shares(SimulationResult days) =>
        $"{Show.Percent(days.Metrics[Metric.OnTimeShare].Mean)} of departures on time and "
        + $"{Show.Percent(days.Metrics[Metric.CleanDayShare].Mean)} of days clean";
}
