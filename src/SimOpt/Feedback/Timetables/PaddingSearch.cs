namespace SimOpt;

/// <summary>
/// The usual remedy, as a baseline: the same recovery time after every trip, and the same share of every battery in
/// reserve.
/// </summary>
internal sealed class PaddingSearch(
    Scenario scenario,
    CandidatePool<TimetableCandidate> pool,
    TripMarginSearch tripMargins
) : IMarginSearch<TimetableCandidate>
{
    private readonly BracketSearch recoveryMinutes = RecoverySearch(scenario, pool.Deterministic.Evidence.Lateness);
    private readonly BracketSearch reserveShare = ReserveSearch(scenario.Padding.EnergyReserveShare, tripMargins);

    /// <summary>Whether a padding that is too small already costs more than a plan that holds.</summary>
    private bool isBeaten;

    private static PaddingParameters Parameters => PaddingParameters.Default;

    public Margins? Next()
    {
        if (isBeaten)
            return null;

        var minutes = Math.Ceiling(recoveryMinutes.Setting * Parameters.StepsPerMinute) / Parameters.StepsPerMinute;
        var share = Math.Round(reserveShare.Setting * Parameters.StepsPerBattery) / Parameters.StepsPerBattery;
        var padding = new Padding
        {
            RecoveryMinutes = Math.Max(scenario.Padding.RecoveryMinutes, minutes),
            EnergyReserveShare = Math.Max(scenario.Padding.EnergyReserveShare, share),
        };
        var isTried = pool.Candidates.Any(earlier => earlier.Margins.Padding == padding);
        return isTried ? null : new Margins(tripMargins.PullOutsAlone(), padding);
    }

    public void Learn(TimetableCandidate candidate)
    {
        isBeaten = candidate.Miss > 1 && !pool.CouldImprove(candidate.Objective);
        recoveryMinutes.Read(candidate.Evidence.Lateness, Parameters.AimedLateness);
        reserveShare.Read(candidate.Evidence.Failures, Parameters.AimedFailures);
    }

    public void BackOff()
    {
        recoveryMinutes.BackOff();
        reserveShare.BackOff();
    }

    private static BracketSearch RecoverySearch(Scenario scenario, double deterministicLateness)
    {
        var ownMinutes = scenario.Padding.RecoveryMinutes;
        var runTime = new RunTimeRisk(scenario);
        var sdMinutes = Math.Max(Parameters.LeastSdMinutes, runTime.TypicalSdMinutes);
        var bracket = new BracketParameters(
            Least: ownMinutes,
            Most: ownMinutes + runTime.LongestUsualDelayMinutes + Parameters.MostRecovery * sdMinutes,
            Slope: Parameters.RecoverySlope / sdMinutes,
            LongestStep: Parameters.LongestRecoveryStep * sdMinutes
        );
        if (deterministicLateness <= 1)
            return new BracketSearch(ownMinutes, bracket);
        var forSpread = Math.Log(deterministicLateness) / bracket.Slope;
        return new BracketSearch(ownMinutes + Math.Max(forSpread, runTime.MeanUsualDelayMinutes), bracket);
    }

    private static BracketSearch ReserveSearch(double ownShare, TripMarginSearch tripMargins)
    {
        var sdShare = tripMargins
            .EnergyMargins.Where(margin => margin.UsableKwh > 0)
            .Select(margin => margin.DeviationKwh / margin.UsableKwh)
            .Append(Parameters.LeastSdShare)
            .Max();
        var bracket = new BracketParameters(
            Least: ownShare,
            Most: Math.Max(ownShare, Parameters.MostReserveShare),
            Slope: Parameters.ReserveSlope / sdShare,
            LongestStep: Parameters.LongestReserveStep * sdShare
        );
        return new BracketSearch(tripMargins.UsualDeviations * sdShare, bracket);
    }
}
