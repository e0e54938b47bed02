namespace SimOpt;

/// <summary>
/// The one stage for a corridor: each round is planned for the energy, the recovery time and the waits that the trial
/// days showed of the round before.
/// </summary>
internal sealed class LineMarginRule(Scenario scenario) : IMarginRule<LineCandidate>, IMarginSearch<LineCandidate>
{
    private readonly Corridor corridor = scenario.RequireCorridor();
    private FittedLine? last;

    private static CorridorLoopParameters Parameters => CorridorLoopParameters.Default;

    /// <summary>Even a deterministic design that holds may be beaten, once the passengers' real waits count.</summary>
    public IEnumerable<Stage<LineCandidate>> Stages(CandidatePool<LineCandidate> pool)
    {
        Learn(pool.Deterministic);
        yield return new(RoundKind.Feedback, this, Parameters.Loop.Feedback);
    }

    public Margins? Next()
    {
        if (last is null)
            return null;
        var allowances = new CorridorAllowances
        {
            EnergyFactor = EnergyFactor(last),
            RecoveryMinutes = last.LeastRecoveryMinutes ?? 0,
            HeadwayVariance = 2 * last.Design.HeadwayMinutes * last.ExtraWaitMinutes,
        };
        return new Margins(new Estimates(), scenario.Padding) { Corridor = allowances };
    }

    public void Learn(LineCandidate candidate) => last = candidate.Fit;

    /// <summary>The planner has already tried less energy, so there is nothing more to try.</summary>
    public void BackOff() => last = null;

    /// <summary>
    /// The multiple of the nominal energy use at which the planner would give a fitted line the battery that it needs.
    /// </summary>
    private double EnergyFactor(FittedLine fit)
    {
        var usableKwh = fit.NeededKwh * (1 - corridor.SocMin) * (1 - scenario.Padding.EnergyReserveShare);
        double DeepestKwh(double factor) =>
            CorridorBattery.DeepestKwh(corridor with { KwhPerKm = corridor.KwhPerKm * factor }, fit.Design);

        // The depth grows at least in proportion to the factor.
        var enough = Math.Max(1, usableKwh / DeepestKwh(1));
        return Bisection.Least(1, enough, Parameters.EnergyFactorPrecision, factor => DeepestKwh(factor) >= usableKwh);
    }
}
