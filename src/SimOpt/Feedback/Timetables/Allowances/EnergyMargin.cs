namespace SimOpt;

/// <summary>
/// The energy margin of one vehicle type. Between two charges a duty uses E = Σ e with the deviation S = √((day_cv ·
/// E)² + Σ (cv · e)²). The planner can add up only what is linear in the trips, so it gets the tangent to S at the
/// stretch that the duties typically have: a reserve for each duty and a share of each trip. S is concave, so the
/// tangent never promises too much.
/// </summary>
internal sealed class EnergyMargin
{
    /// <summary>
    /// The part of the allowed failures that single trips may take by outlasting a battery, before a larger one is
    /// asked for.
    /// </summary>
    private const double ReachShare = 0.7;

    private const double RoundingKwh = 0.01;

    private readonly List<(TripEnergy Energy, double Share, double RoomKwh)> trips;
    private readonly double stretchKwh;
    private readonly double reserveKwh;

    /// <param name="index">The scenario.</param>
    /// <param name="type">The type.</param>
    /// <param name="plan">A plan whose duties are typical.</param>
    /// <param name="allowedFailures">The share of days that may fail.</param>
    public EnergyMargin(ScenarioIndex index, VehicleType type, Plan plan, double allowedFailures)
    {
        var duties = plan.Duties.Where(duty => duty.Type == type.Id).ToList();
        List<Trip> served =
        [
            .. duties
                .SelectMany(duty => duty.Trips)
                .Select(row => row.TripId!)
                .Distinct()
                .Select(id => index.Trips[id]),
        ];
        var reach = new BatteryRange(index, type, served);
        var (battery, padding) = (reach.SmallestWithin(ReachShare * allowedFailures), index.Scenario.Padding);
        (Type, RangeRisk, UsableKwh) = (
            type,
            reach.Risk(type.BatteryKwh.Max),
            reach.UsableKwh(Math.Max(battery, plan.Design.BatteryOf(type)))
        );

        // A type that the plan does not use still needs a reserve, or the planner would flee to it.
        var energies = (served.Count > 0 ? served : index.Scenario.Trips)
            .Select(trip => TripEnergy.Of(index, trip, type, battery))
            .ToList();
        var totalKwh = Math.Max(Tolerance.Kwh, energies.Sum(energy => energy.Kwh));
        var stretches = duties.ConvertAll(LongestStretchKwh).FindAll(kwh => kwh > 0);
        stretchKwh = stretches.Count > 0 ? stretches.Sum(kwh => kwh * kwh) / stretches.Sum() : UsableKwh;
        var dayCv = energies.Sum(energy => energy.Kwh * energy.DayCv) / totalKwh;
        var variance = stretchKwh * energies.Sum(energy => Math.Pow(energy.Kwh * energy.Cv, 2)) / totalKwh;
        DeviationKwh = Math.Sqrt(Math.Pow(dayCv * stretchKwh, 2) + variance);

        double PerDeviation(double value) => DeviationKwh > 0 ? value / DeviationKwh : 0;
        var room = reach.UsableKwh(battery) * (1 - padding.EnergyReserveShare) - RoundingKwh;
        trips =
            served.Count == 0
                ? []
                : energies.ConvertAll(energy =>
                    (
                        energy,
                        PerDeviation(dayCv * energy.DayCv * stretchKwh + energy.Cv * energy.Cv * energy.Kwh / 2),
                        Math.Max(0, room - energy.Kwh - reach.AccessKwh(energy.Trip, battery))
                    )
                );
        reserveKwh = served.Count == 0 ? DeviationKwh : PerDeviation(variance / 2);
    }

    public VehicleType Type { get; }

    /// <summary>The share of days on which a single trip outlasts the largest battery allowed.</summary>
    public double RangeRisk { get; }

    public double UsableKwh { get; }

    /// <summary>The standard deviation of a typical stretch.</summary>
    public double DeviationKwh { get; }

    /// <summary>
    /// The margin of so many deviations. A trip that would not fit the battery with it gets all the room that there is:
    /// a few such trips can bear more risk than the rest, and should neither rule out every plan nor dictate the
    /// battery.
    /// </summary>
    /// <param name="deviations">The margin.</param>
    /// <param name="pooled">The part of the trips' shares to move into the reserve.</param>
    /// <param name="corrections">Further shares, by trip id.</param>
    public (double ReserveKwh, IEnumerable<(string TripId, double Share)> Shares) At(
        double deviations,
        double pooled,
        IReadOnlyDictionary<string, double> corrections
    )
    {
        var typical = trips.Count == 0 ? 0 : trips.Sum(t => t.Share * t.Energy.Kwh) / trips.Sum(t => t.Energy.Kwh);
        var wanted = deviations * (reserveKwh + pooled * typical * stretchKwh);
        var reserve = trips.Select(trip => trip.RoomKwh).Append(wanted).Append(UsableKwh / 2).Min();
        return (
            reserve,
            trips
                .Where(trip => trip.Energy.Kwh > 0)
                .Select(trip =>
                    (
                        trip.Energy.Trip.Id,
                        Math.Min(
                            deviations * trip.Share * (1 - pooled)
                                + (wanted - reserve) / stretchKwh
                                + corrections[trip.Energy.Trip.Id],
                            (trip.RoomKwh - reserve) / trip.Energy.Kwh
                        )
                    )
                )
        );
    }

    private static double LongestStretchKwh(Duty duty)
    {
        double longest = 0,
            stretch = 0;
        foreach (var row in duty.Activities)
        {
            stretch = Math.Max(0, stretch - row.EnergyKwh);
            longest = Math.Max(longest, stretch);
        }

        return longest;
    }
}
