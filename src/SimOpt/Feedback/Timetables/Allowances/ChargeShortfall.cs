namespace SimOpt;

/// <summary>
/// Allows for charges that fall short. A slow trip uses more and also shortens the charge after it, so where vehicles
/// charge in every layover, their lowest levels vary several times as much as their use between two charges does.
/// </summary>
internal sealed class ChargeShortfall(Scenario scenario, IReadOnlyList<EnergyMargin> fleets)
{
    /// <summary>
    /// The simulated deviation over the expected one at which the squeeze begins to count, and at which it counts in
    /// full.
    /// </summary>
    private const double Mild = 1.25,
        Severe = 2.5;

    /// <summary>
    /// In a full squeeze, the deviations of run time to wait for each deviation of energy. The trips' shares cover the
    /// rest.
    /// </summary>
    private const double WaitPerDeviation = 0.55;

    private const double MostPooled = 0.42;

    /// <summary>A shorter wait is not worth planning for.</summary>
    private const double LeastWaitMinutes = 1;

    private readonly double runTimeSdMinutes =
        new RunTimeRisk(scenario.Uncertainty.TravelTime).Sigma
        * scenario.Trips.Average(trip => trip.Duration.TotalMinutes);

    private readonly Dictionary<string, double> queueMinutes = [];

    /// <summary>The worst squeeze seen, from 0 to 1.</summary>
    public double Degree { get; private set; }

    /// <summary>What one charge misses is carried to the next, which takes a reserve rather than spare time.</summary>
    public double PooledShare => MostPooled * Degree;

    public void Learn(Candidate candidate)
    {
        var days = candidate.Trial.Result;
        var expected = fleets.ToDictionary(
            fleet => fleet.Type.Id,
            fleet => Math.Max(Tolerance.Kwh, fleet.DeviationKwh)
        );
        var ratios = candidate
            .Plan.Duties.Zip(days.Vehicles, (duty, seen) =>
                DutyRisk.Of(candidate.Trial.LowestMargins[duty.Vehicle], seen).DeviationKwh / expected[duty.Type]
            )
            .OrderDescending()
            .ToList();
        Degree = Math.Clamp((ratios[ratios.Count / 4] - Mild) / (Severe - Mild), Degree, 1);
        foreach (var site in days.Sites.Where(site => double.IsFinite(site.ChargerWaitMinutes.Mean)))
            queueMinutes[site.Site] = (queueMinutes.GetValueOrDefault(site.Site) + site.ChargerWaitMinutes.Mean) / 2;
    }

    /// <summary>The time to let pass before a charge at each site, for the queue and for a late arrival.</summary>
    public Dictionary<string, double> WaitMinutes(double deviations) =>
        scenario
            .Sites.Where(site => site.Chargers.Max > 0)
            .Select(site =>
                (
                    site.Id,
                    Minutes: queueMinutes.GetValueOrDefault(site.Id)
                        + Degree * WaitPerDeviation * deviations * runTimeSdMinutes
                )
            )
            .Where(wait => wait.Minutes >= LeastWaitMinutes && deviations > 0)
            .ToDictionary(wait => wait.Id, wait => Math.Round(wait.Minutes, 1));
}
