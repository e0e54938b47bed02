using System.Diagnostics;
using SimOpt.Planning;

namespace SimOpt;

/// <summary>
/// <c>run</c> for a corridor. Each round plans a line, fits its battery and layover to trial days, and tells the planner what energy,
/// recovery and waiting those days showed. The best round and the deterministic design then meet the same fresh days, once.
/// </summary>
internal static class CorridorFeedback
{
    private const int MostRounds = 4;

    /// <summary>The parts of a time limit by which the first plan, the rounds and the chosen design's days must end.</summary>
    private const double PlanShare = 0.25, RoundsShare = 0.6, ConfirmShare = 0.85;

    public static Result Run(Scenario scenario, RunOptions options)
    {
        Study.Validate(scenario);
        var clock = Stopwatch.StartNew();
        CancellationTokenSource Until(double share)
        {
            var source = CancellationTokenSource.CreateLinkedTokenSource(options.Cancellation);
            source.CancelAfter(options.TimeLimit * share ?? Timeout.InfiniteTimeSpan);
            return source;
        }

        using CancellationTokenSource roundsEnd = Until(RoundsShare), confirmEnd = Until(ConfirmShare), end = Until(1);
        var first = CorridorPlanner.Solve(scenario, options.Planning with { TimeLimit = options.TimeLimit * PlanShare });
        var rounds = Rounds(scenario, options, first.Plan.Design.Corridor!, roundsEnd.Token);
        var best = rounds.MinBy(round => (round.ShortfallKwh, round.IsPunctual ? 0 : 1 - round.OnTimeShare, round.Objective))!;
        var reason = options.Cancellation.IsCancellationRequested ? StopReason.Cancelled
            : roundsEnd.IsCancellationRequested ? StopReason.TimeLimit
            : StopReason.Finished;

        // Every design of the rounds is one that the first search could have chosen, so its bound holds.
        var solution = CorridorPlanner.SolutionOf(scenario, best.Design, first.LowerBound, reason, clock.Elapsed);
        var planning = options.Planning with { Estimates = null };
        var chosen = Study.Simulate(Result.Of(scenario, solution, planning), options.Simulating with { Cancellation = confirmEnd.Token });
        var deterministic = Study.Simulate(
            Result.Of(scenario, first, planning),
            options.Simulating with { Days = chosen.Simulation!.Days, Traces = false, Cancellation = end.Token });
        return (chosen with { MustMeetTargets = true }).With(new CorridorFeedbackPart(chosen, deterministic, rounds, Limit(chosen, best)));
    }

    /// <summary>What keeps the design from its targets; null if nothing does.</summary>
    private static string? Limit(Result chosen, CorridorRound best)
    {
        var days = chosen.Simulation!;
        var fewestDays = days.Targets.Where(target => !target.Holds).Select(target => SafeLevel.FewestDays(target.Target)).DefaultIfEmpty().Max();
        return days.MeetsTargets ? null
            : best.ShortfallKwh > 0
                ? Invariant($"The limit is corridor.battery_kwh: with the best stops and chargers found, the targets need {best.NeededKwh:0.0#} kWh, ")
                    + Invariant($"and the battery is held at {best.Design.BatteryKwh}.")
            : !best.IsPunctual
                ? Invariant($"The limit is the spread of run times: even {best.Design.RecoveryMinutes:0.#} min of recovery at each terminal, ")
                    + "which triples the fleet, does not keep enough departures on time."
            : days.Days < fewestDays
                ? Invariant($"The limit is the number of days: {days.Days} cannot confirm the target, which takes {fewestDays} or more.")
            : "The design met its targets on the trial days, and the fresh days do not confirm it. Allow more days, and more time if it was limited.";
    }

    private static List<CorridorRound> Rounds(Scenario scenario, RunOptions options, CorridorDesign line, CancellationToken stop)
    {
        var (trial, planner) = (new LineTrial(scenario, options, stop), new LineReplanner(scenario, options.Planning with { Cancellation = stop }));
        List<CorridorRound> rounds = [trial.Fit(line, new CorridorAllowances())];
        while (rounds.Count < MostRounds && !stop.IsCancellationRequested && planner.After(rounds[^1]) is var (next, allowances))
        {
            bool IsSame(CorridorDesign old) =>
                old.HeadwayMinutes == next.HeadwayMinutes && old.StopsKm.SequenceEqual(next.StopsKm) && old.ChargersKm.SequenceEqual(next.ChargersKm);
            if (rounds.Exists(round => IsSame(round.Design)))
                break;

            // A round that was cut short rests on too few days to be compared with the others.
            var fitted = trial.Fit(next, allowances);
            if (!stop.IsCancellationRequested)
                rounds.Add(fitted);
        }

        return rounds;
    }
}
