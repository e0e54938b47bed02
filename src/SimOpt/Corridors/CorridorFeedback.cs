using SimOpt.Planning.Corridors;
using SimOpt.Reports;

namespace SimOpt;

/// <summary>
/// <c>run</c> for a corridor. Each round plans a line, fits its battery and layover to trial days, and tells the
/// planner what energy, recovery and waiting those days showed. The best round and the deterministic design then meet
/// the same fresh days, once.
/// </summary>
internal static class CorridorFeedback
{
    private const int MostFits = 4;

    /// <summary>
    /// The parts of a time limit by which the first plan, the rounds and the chosen design's days must end.
    /// </summary>
    private const double PlanShare = 0.25,
        RoundsShare = 0.6,
        ConfirmShare = 0.85;

    public static Result Run(Scenario scenario, RunOptions options)
    {
        using var clock = new RunClock(options, trips: 0);
        var first = CorridorPlanner.Solve(scenario, options.Planning with { TimeLimit = clock.HardLimit * PlanShare });
        var roundsEnd = clock.Deadline(RoundsShare);
        var trial = new LineFitter(scenario, options, roundsEnd);
        var line = first.Plan.Design.Corridor!;
        var fits = Fits(
            trial,
            new LineReplanner(scenario, options.Planning with { Cancellation = roundsEnd }),
            line,
            roundsEnd
        );
        var best = fits.MinBy(fit =>
            (fit.ShortfallKwh, fit.IsPunctual ? 0 : 1 - fit.OnTimeShare, fit.ObjectiveWithWaits)
        )!;
        var reason =
            clock.IsCancelled ? StopReason.Cancelled
            : roundsEnd.IsCancellationRequested ? StopReason.TimeLimit
            : StopReason.Finished;

        // Every design of the rounds is one that the first search could have chosen, so its bound holds.
        var solution = CorridorPlanner.SolutionOf(scenario, best.Design, first.LowerBound, reason, clock.Elapsed);
        var chosen = Study.Simulate(
            Result.Of(scenario, solution, options.Planning),
            options.Simulating with
            {
                Cancellation = clock.Deadline(ConfirmShare),
            }
        );
        var deterministic = Study.Simulate(
            Result.Of(scenario, first, options.Planning),
            options.Simulating with
            {
                Days = chosen.Simulation!.Days,
                Traces = false,
                Cancellation = clock.Deadline(1),
            }
        );

        // A first fit that changes nothing is the deterministic round itself. Else that round decides nothing, so it is
        // simulated last.
        var tried = fits.ConvertAll(fit => fit.Round);
        if (fits[0].Design != line)
            tried.Insert(0, new LineFitter(scenario, options, clock.Deadline(1)).Judge(line, best.TrialDays).Round);
        var rounds = tried.Select(
            (round, i) =>
                round with
                {
                    Number = i + 1,
                    Kind = i == 0 ? RoundKind.Deterministic : RoundKind.Feedback,
                    IsChosen = ReferenceEquals(round, best.Round),
                }
        );
        var view = new FeedbackView(scenario, [.. rounds], deterministic.Simulation!)
        {
            Reported = chosen.Simulation,
            Confirmation = null,
            TrialDays = best.TrialDays,
            Limit = Limit(chosen.Simulation, best),
        };
        return (chosen with { MustMeetTargets = true, Rounds = view.Rounds }).With(
            new CorridorFeedbackPart(view, deterministic.Cost)
        );
    }

    private static List<FittedLine> Fits(
        LineFitter trial,
        LineReplanner planner,
        CorridorDesign line,
        CancellationToken stop
    )
    {
        List<FittedLine> fits = [trial.Fit(line, allowances: null)];
        while (
            fits.Count < MostFits && !stop.IsCancellationRequested && planner.After(fits[^1]) is var (next, allowances)
        )
        {
            if (fits.Exists(fit => IsSameLine(fit.Design, next)))
                break;

            // A round that was cut short rests on too few days to be compared with the others.
            var fitted = trial.Fit(next, allowances);
            if (!stop.IsCancellationRequested)
                fits.Add(fitted);
        }

        return fits;
    }

    private static bool IsSameLine(CorridorDesign a, CorridorDesign b) =>
        a.HeadwayMinutes == b.HeadwayMinutes
        && a.StopsKm.SequenceEqual(b.StopsKm)
        && a.ChargersKm.SequenceEqual(b.ChargersKm);

    /// <summary>What keeps the design from its targets; null if nothing does.</summary>
    private static string? Limit(SimulationResult days, FittedLine best)
    {
        if (days.MeetsTargets)
            return null;
        if (best.ShortfallKwh > 0)
        {
            return "The limit is corridor.battery_kwh: with the best stops and chargers found, "
                + Invariant(
                    $"the targets need {best.NeededKwh:0.0#} kWh, and the battery is held at {best.Design.BatteryKwh}."
                );
        }

        if (!best.IsPunctual)
        {
            return Invariant(
                    $"The limit is the spread of run times: even {best.Design.RecoveryMinutes:0.#} min of recovery "
                ) + "at each terminal, which triples the fleet, does not keep enough departures on time.";
        }

        var fewestDays = days
            .Targets.Where(target => !target.Holds)
            .Max(target => ConfirmationTest.FewestDays(target.Target));
        return days.Days < fewestDays
            ? Invariant(
                $"The limit is the number of days: {days.Days} cannot confirm the target, which takes {fewestDays} or more."
            )
            : "The design met its targets on the trial days, and the fresh days do not confirm it. "
                + "Allow more days, and more time if it was limited.";
    }
}
