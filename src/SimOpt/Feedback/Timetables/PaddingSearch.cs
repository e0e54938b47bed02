namespace SimOpt;

/// <summary>
/// The usual remedy, as a rival: the same recovery time after every trip, and the same share of every battery in
/// reserve.
/// </summary>
internal sealed class PaddingSearch : IMarginSearch
{
    private const double MostReserveShare = 0.9;

    private readonly Scenario scenario;
    private readonly Estimates cars;
    private readonly PlanEvaluator evaluator;
    private readonly BracketSearch recovery,
        reserve;

    public PaddingSearch(
        Scenario scenario,
        Candidate deterministic,
        TripMarginSearch tripMargins,
        PlanEvaluator evaluator
    )
    {
        (this.scenario, cars, this.evaluator) = (scenario, deterministic.Margins.Estimates, evaluator);
        var sdMinutes = Math.Max(
            0.1,
            new RunTimeRisk(scenario).Sigma * scenario.Trips.Average(trip => trip.Duration.TotalMinutes)
        );
        var sdShare = Math.Max(
            1e-3,
            tripMargins.Fleets.Max(fleet => fleet.UsableKwh > 0 ? fleet.DeviationKwh / fleet.UsableKwh : 0)
        );
        var own = scenario.Padding;

        // A deviation of recovery, or half a deviation of energy, cuts the misses to about a quarter.
        var (perMinute, perShare) = (1.4 / sdMinutes, 2.8 / sdShare);
        var firstMinutes = Math.Log(Math.Max(1, evaluator.Lateness(deterministic.Evidence) ?? 1)) / perMinute;
        recovery = new BracketSearch(
            own.RecoveryMinutes + firstMinutes,
            new BracketParameters(own.RecoveryMinutes, own.RecoveryMinutes + 6 * sdMinutes, perMinute, 2 * sdMinutes)
        );
        reserve = new BracketSearch(
            tripMargins.UsualDeviations * sdShare,
            new BracketParameters(
                own.EnergyReserveShare,
                Math.Max(own.EnergyReserveShare, MostReserveShare),
                perShare,
                1.5 * sdShare
            )
        );
    }

    /// <summary>In half minutes and half percents, as a planner would set them.</summary>
    public Margins Next() =>
        new(
            cars,
            new Padding
            {
                RecoveryMinutes = Math.Max(scenario.Padding.RecoveryMinutes, Math.Ceiling(recovery.Setting * 2) / 2),
                EnergyReserveShare = Math.Max(
                    scenario.Padding.EnergyReserveShare,
                    Math.Round(reserve.Setting * 200) / 200
                ),
            }
        );

    public void Learn(Candidate candidate, Candidate? incumbent)
    {
        recovery.Read(evaluator.Lateness(candidate.Evidence) ?? 0, 0.9);
        reserve.Read(evaluator.Failures(candidate.Evidence), 0.8);
    }

    public void BackOff()
    {
        recovery.BackOff();
        reserve.BackOff();
    }
}
