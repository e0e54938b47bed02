using SimOpt.Planning.Corridors;

namespace SimOpt;

/// <summary>
/// Plans a corridor for the feedback loop, and fits each line's battery and layover to the trial days.
/// </summary>
internal sealed class LineReplanner(Scenario scenario, RunOptions options, RunClock clock)
    : IRoundPlanner<LineCandidate>
{
    private readonly Corridor corridor = scenario.RequireCorridor();
    private readonly LineFitter fitter = new(scenario, options, clock.TrialsDeadline);

    public Proposal Plan(Margins margins, SearchEffort effort, TimeSpan? time)
    {
        if (margins.Corridor is not { } wanted)
            return new Proposal(margins, CorridorPlanner.Solve(scenario, options.Planning with { TimeLimit = time }));

        using var deadline = CancellationTokenSource.CreateLinkedTokenSource(clock.TrialsDeadline);
        deadline.CancelAfter(time ?? Timeout.InfiniteTimeSpan);
        var search = new LineSearch(scenario, options.Planning with { Cancellation = deadline.Token });
        var (line, allowances) = search.Plan(wanted);
        if (fitter.FitsRecovery)
            line = search.ForWholeBuses(line, allowances);
        return new Proposal(margins with { Corridor = allowances }, SolutionOf(line));
    }

    /// <summary>The deterministic search proves its bound as it goes.</summary>
    public Proposal? Prove(Margins margins, TimeSpan? time) => null;

    public IReadOnlyList<LineCandidate> Evaluate(RoundKind kind, Proposal proposal, CandidatePool<LineCandidate> pool)
    {
        var planned = proposal.Solution.Plan.Design.Corridor!;
        if (kind == RoundKind.Deterministic)
            return EvaluateDeterministic(proposal, planned);
        if (pool.Candidates.Any(earlier => IsSameLine(earlier.Design, planned)))
            return [];

        // A round that was cut short rests on too few days to be compared with the others.
        var fitted = Fitted(kind, proposal.Margins, fitter.Fit(planned));
        return clock.TrialsAreOver ? [] : [fitted];
    }

    private static bool IsSameLine(CorridorDesign a, CorridorDesign b) =>
        a.HeadwayMinutes == b.HeadwayMinutes
        && a.StopsKm.SequenceEqual(b.StopsKm)
        && a.ChargersKm.SequenceEqual(b.ChargersKm);

    /// <summary>The design as it was planned and, if the trial days ask for changes, as they would have it.</summary>
    private IReadOnlyList<LineCandidate> EvaluateDeterministic(Proposal proposal, CorridorDesign planned)
    {
        var fit = fitter.Fit(planned);

        // A design that needs no other battery or fleet is not charged for slack that its timetable has anyway.
        var stands = fit.Design.BatteryKwh == planned.BatteryKwh && fitter.Buses(fit.Design) == fitter.Buses(planned);
        if (stands)
            return [Fitted(RoundKind.Deterministic, proposal.Margins, fit with { Design = planned })];

        var fitted = Fitted(RoundKind.Feedback, proposal.Margins, fit);
        var trial = fitter.Try(planned);
        var asPlanned = fitted with
        {
            Kind = RoundKind.Deterministic,
            Solution = proposal.Solution,
            Trial = trial,
            Holds = false,
            Lateness = Lateness(PunctualityGoal.PreventableShare(trial)),
        };
        return [asPlanned, fitted];
    }

    private LineCandidate Fitted(RoundKind kind, Margins margins, FittedLine fit)
    {
        var passengersPerHour = Corridor.Directions * new CorridorDemand(corridor).Boardings.Total;
        var waitingCost = passengersPerHour * corridor.Costs.PassengerPerHour * fit.ExtraWaitMinutes / 60;
        return new LineCandidate(kind, margins, SolutionOf(fit.Design), fitter.Try(fit.Design), fit)
        {
            Holds = fit.BatteryLasts && fit.IsPunctual,
            Lateness = fit.IsPunctual ? 1 : Lateness(fit.LateShare),
            WaitingCost = scenario.Weights.PassengerTime * waitingCost,
        };
    }

    private double Lateness(double lateShare)
    {
        var allowed = Math.Max(FeedbackTolerance.Share, new PunctualityGoal(scenario).AllowedShare);
        return Math.Max(1, lateShare / allowed);
    }

    private Solution SolutionOf(CorridorDesign line) =>
        CorridorPlanner.SolutionOf(scenario, line, null, StopReason.Finished, clock.Elapsed);
}
