namespace SimOpt;

/// <summary><c>run</c> for a corridor: gives the feedback loop its planner and its rule for margins.</summary>
internal static class CorridorRun
{
    public static Result Run(Scenario scenario, RunOptions options)
    {
        using var clock = new RunClock(options, CorridorLoopParameters.Default.Loop, trips: 0);
        var loop = new FeedbackLoop<LineCandidate>(
            new LineReplanner(scenario, options, clock),
            new LineMarginRule(scenario),
            clock,
            options.Progress
        );
        var outcome = loop.Run(new Margins(new Estimates(), scenario.Padding));

        var report = new FeedbackReport(scenario, options, clock)
        {
            ReportedDays = options.Simulating,
            DeterministicDays = options.Simulating,
        };
        var (result, view) = report.Of(outcome, reported => Limit(reported, outcome));
        return result.With(new CorridorFeedbackPart(view, outcome.Pool.Deterministic.Solution.Cost));
    }

    /// <summary>What keeps the best line from its targets.</summary>
    private static string Limit(SimulationResult reported, FeedbackOutcome<LineCandidate> outcome)
    {
        var best = outcome.Pool.Best.Fit;
        if (!best.BatteryLasts)
        {
            return "The limit is corridor.battery_kwh: with the best stops and chargers found, "
                + Invariant($"the targets need {best.NeededKwh:0.0#} kWh, ")
                + Invariant($"and the battery is held at {best.Design.BatteryKwh}.");
        }

        if (!best.IsPunctual)
        {
            return outcome.CutShort
                ?? "The limit is the spread of run times: "
                    + Invariant($"even {best.Design.RecoveryMinutes:0.#} min of recovery at each terminal, ")
                    + "which triples the fleet, does not keep enough departures on time.";
        }

        var missed = reported.Targets.Where(target => !target.Holds);
        var fewestDays = missed.Max(target => ConfirmationTest.FewestDays(target.Target));
        if (reported.Days < fewestDays)
        {
            return Invariant($"The limit is the number of days: {reported.Days} cannot confirm the target, ")
                + Invariant($"which takes {fewestDays} or more.");
        }

        return "The design met its targets on the trial days, and the fresh days do not confirm it. "
            + "Allow more days, and more time if it was limited.";
    }
}
