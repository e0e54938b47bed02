namespace SimOpt.Reports;

/// <summary>Says in plain words whether a plan holds, what it costs, and what is most fragile.</summary>
internal static class PlanVerdict
{
    public const string Holds = "The plan holds: it keeps every rule and meets its reliability target.";

    /// <summary>With no target to judge by, fewer clean days than this are still worth the headline.</summary>
    private const double UsualCleanShare = 0.95;

    /// <summary>The demand charge paid is mentioned if it differs from the plan's by more than this share.</summary>
    private const double NotableDemandChargeShare = 0.005;

    public static Verdict Of(PlanView view)
    {
        var (tone, headline) = Headline(view);
        return new Verdict(tone, headline)
        {
            Faults = [.. view.Violations.Select(violation => violation.Message)],
            Points =
            [
                .. StressLabel.Note(view.Simulation),
                .. Caveats.OwnRule(view.Simulation?.OwnRule),
                .. Temperature(view),
                .. Simulated(view),
                Price(view),
                .. DemandCharge(view),
                .. Fragility.Of(view),
                .. view.Simulation is null ? [] : new[] { Caveats.Intervals(view.Scenario) },
            ],
            Figures = [.. PlanFigures.Of(view)],
        };
    }

    private static (Tone, string) Headline(PlanView view) =>
        view switch
        {
            { Violations.Count: > 0 } => (
                Tone.Bad,
                "The plan cannot run as written: "
                    + $"{Show.Count(view.Violations.Count, "breach", "breaches")} of the rules."
            ),
            { Simulation: null } => (Tone.Neutral, "The plan keeps every rule. It has not been tested on random days."),
            { Simulation.Targets: var targets } when targets.Any(target => target.Fails) => (
                Tone.Bad,
                "The plan does not hold: it misses its reliability target."
            ),
            { Simulation.MeetsTargets: false } => (
                Tone.Doubtful,
                "The plan may hold: it is too near its reliability target to tell."
            ),
            { Simulation.Targets.Count: > 0 } => (Tone.Good, Holds),
            { Simulation.Metrics: var metrics }
                when metrics.TryGetValue(Metric.CleanDayShare, out var clean) && clean.High < UsualCleanShare => (
                Tone.Doubtful,
                $"The plan keeps every rule, but a trip or a battery fails on {Show.Percent(1 - clean.Mean)} of days."
            ),
            _ => (Tone.Neutral, "The plan keeps every rule. The scenario sets no reliability target."),
        };

    private static IEnumerable<string> Temperature(PlanView view) =>
        view.Simulation?.Stress?.Kind == StressKind.ColdSnap
            ? TemperatureNotes.OnColdSnap(view.Scenario, view.Types)
            : TemperatureNotes.WithoutEffect(view);

    private static string[] Simulated(PlanView view) =>
        view.Simulation is { } simulation ? [Reliability(view, simulation), Caveats.Punctuality(view, simulation)] : [];

    private static string Reliability(PlanView view, SimulationResult simulation)
    {
        string Share(string metric) => Show.Percent(simulation.Metrics.GetValueOrDefault(metric).Mean);
        string Target(string metric) =>
            simulation.Targets.FirstOrDefault(target => target.Metric == metric) is { } set
                ? $" (target {Show.Percent(set.Target)})"
                : "";

        var sentences =
            $"Over {Show.Count(simulation.Days, "simulated day")}, "
            + $"{Share(Metric.OnTimeShare)} of departures leave on time{Target(Metric.OnTimeShare)}, "
            + $"and {Share(Metric.CleanDayShare)} of days are clean, "
            + $"with no cancelled trip and no battery below its floor{Target(Metric.CleanDayShare)}.";
        if (view.Scenario.RunsAsPlanned())
            sentences += " The scenario lets nothing about the buses vary.";
        if (view.IsCutShort)
            sentences += " The simulation was stopped early, so these are fewer days than were asked for.";
        return sentences;
    }

    private static string Price(PlanView view)
    {
        var cost =
            $"It costs {view.Money(view.Cost.Total)} {view.CostPeriod}"
            + (view.Cost.CarRevenue < 0 ? $", after {view.Money(-view.Cost.CarRevenue)} of fees from cars. " : ". ");
        var measure = view.IsWeighted ? "lower in weighted cost" : "cheaper";
        var rivals =
            view.Scenario.Padding != new Padding() || view.KeepsAllowances ? "plan with the same margins" : "plan";
        var proof = view.Search switch
        {
            null => "",
            { Gap: < 5e-5 } => $"It is proven that no {rivals} is {measure}. ",
            { Gap: { } gap } => $"It is proven that no {rivals} is more than {Show.Percent(gap, 2)} {measure}. ",
            _ => "It is not known how much cheaper a plan could be. ",
        };
        var stop = view.Search?.Stop switch
        {
            StopReason.TimeLimit => "The search ended at the time limit.",
            StopReason.IterationLimit => "The search ended at the iteration limit.",
            StopReason.Cancelled => "The search was interrupted; this is the best plan that it had.",
            _ => "",
        };
        return (cost + proof + stop).TrimEnd();
    }

    /// <summary>The demand charge that will be paid, if it is not the planned one.</summary>
    private static IEnumerable<string> DemandCharge(PlanView view)
    {
        if (view.Simulation is null || !view.Simulation.Metrics.TryGetValue(Metric.DemandCharge, out var paid))
            yield break;
        var excess = paid.Mean - view.Cost.DemandCharge;
        if (Math.Abs(excess) <= NotableDemandChargeShare * view.Cost.DemandCharge)
            yield break;
        yield return $"That cost includes {view.Money(view.Cost.DemandCharge)} for the planned peak power. "
            + $"The simulated days draw {(excess > 0 ? "more" : "less")}, and pay "
            + $"{Show.Number(paid, view.Scenario.Currency)} for it.";
    }
}
