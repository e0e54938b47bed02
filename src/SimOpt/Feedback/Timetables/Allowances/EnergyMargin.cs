namespace SimOpt;

/// <summary>
/// The energy margin of one electric type. A longer stretch between two charges needs a larger margin, but not in
/// proportion: the standard deviation of its energy E = Σ e is √((day_cv · E)² + Σ (cv · e)²).
/// The planner needs a straight-line rule, so it gets a fixed reserve plus a share of each trip's energy. That line is
/// the tangent to the curve at a typical stretch.
/// </summary>
internal sealed class EnergyMargin
{
    /// <summary>What a trip must leave free in the battery, so that rounding does not rule it out.</summary>
    private const double RoundingKwh = 0.01;

    private readonly HashSet<string> served;
    private readonly List<TripMargin> trips = [];

    /// <summary>The energy of a typical stretch between two charges.</summary>
    private readonly double stretchKwh;

    private readonly double reserveKwhPerDeviation;

    /// <param name="index">The scenario.</param>
    /// <param name="type">The type.</param>
    /// <param name="plan">A plan whose duties are typical.</param>
    /// <param name="allowedFailures">The share of days that may fail.</param>
    public EnergyMargin(ScenarioIndex index, VehicleType type, Plan plan, double allowedFailures)
    {
        Type = type;
        var own = TripsOf(index, type, plan);
        served = [.. own.Select(trip => trip.Id)];
        var range = new BatteryRange(index, type, own);
        var batteryKwh = range.SmallestWithin(Parameters.RangeRiskShare * allowedFailures);
        UsableKwh = range.UsableKwh(Math.Max(batteryKwh, plan.Design.BatteryOf(type)));
        stretchKwh = TypicalStretchKwh(plan.Duties.Where(duty => duty.Type == type.Id)) ?? UsableKwh;

        var typicalTrips = own.Count > 0 ? own : index.Scenario.Trips;
        var energies = typicalTrips.Select(trip => TripEnergy.Of(index, trip, type, batteryKwh)).ToList();
        var totalKwh = Math.Max(Tolerance.Kwh, energies.Sum(energy => energy.Kwh));
        var dayCv = energies.Sum(energy => energy.Kwh * energy.DayCv) / totalKwh;
        var ownVariance = stretchKwh * energies.Sum(energy => Math.Pow(energy.Kwh * energy.Cv, 2)) / totalKwh;
        DeviationKwh = Math.Sqrt(Math.Pow(dayCv * stretchKwh, 2) + ownVariance);

        // A type that the plan does not use still needs a reserve, or the planner would turn to it for having none.
        if (own.Count == 0)
        {
            reserveKwhPerDeviation = DeviationKwh;
            return;
        }

        double OverDeviation(double variance) => DeviationKwh > 0 ? variance / DeviationKwh : 0;
        reserveKwhPerDeviation = OverDeviation(ownVariance / 2);

        // For the same reason, the trips that other types run get shares too.
        var possible = index.Scenario.Trips.Where(trip => MayRun(type, trip)).ToList();
        var freeKwh = range.UsableKwh(batteryKwh) * (1 - index.Scenario.Padding.EnergyReserveShare) - RoundingKwh;
        foreach (var stretch in new BatteryRange(index, type, possible).Stretches(batteryKwh))
        {
            var mustFit = stretch.Trips.Any(energy => Serves(energy.Trip.Id) && !MayBurnFuel(index, energy.Trip));
            var roomKwh = mustFit ? Math.Max(0, stretch.RoomKwh(freeKwh)) : double.PositiveInfinity;
            foreach (var energy in stretch.Trips.Where(energy => energy.Kwh > 0))
            {
                var sharedPart = dayCv * energy.DayCv * stretchKwh;
                var ownPart = energy.Cv * energy.Cv * energy.Kwh / 2;
                trips.Add(new TripMargin(energy, OverDeviation(sharedPart + ownPart), roomKwh, stretch.Energy.Kwh));
            }
        }
    }

    public VehicleType Type { get; }

    public double UsableKwh { get; }

    /// <summary>The standard deviation of a typical stretch.</summary>
    public double DeviationKwh { get; }

    private static EnergyMarginParameters Parameters => EnergyMarginParameters.Default;

    /// <summary>The trips that a plan gives to a type.</summary>
    public static List<Trip> TripsOf(ScenarioIndex index, VehicleType type, Plan plan) =>
        [
            .. plan
                .Duties.Where(duty => duty.Type == type.Id)
                .SelectMany(duty => duty.Trips)
                .Select(row => row.TripId!)
                .Distinct()
                .Select(id => index.Trips[id]),
        ];

    /// <summary>Whether the plan that it was drawn from gives a trip to this type.</summary>
    public bool Serves(string tripId) => served.Contains(tripId);

    /// <summary>
    /// The margin of so many deviations. A <see cref="Stretch"/> that would not fit the battery with it gets all the
    /// room that there is, unless a fuel vehicle can take it over: a few such stretches can bear more risk than the
    /// rest, and should neither rule out every plan nor dictate the battery.
    /// </summary>
    /// <param name="deviations">The margin.</param>
    /// <param name="pooledShare">The share of the trips' margins to move into the reserve.</param>
    /// <param name="corrections">Further shares of their energy, by trip id.</param>
    public (double ReserveKwh, Dictionary<string, double> TripShares) At(
        double deviations,
        double pooledShare,
        IReadOnlyDictionary<string, double> corrections
    )
    {
        var wantedKwh = deviations * (reserveKwhPerDeviation + pooledShare * MeanSharePerDeviation() * stretchKwh);
        var mostKwh = trips.Select(trip => trip.RoomKwh).Append(Parameters.MostReserveShare * UsableKwh).Min();
        var reserveKwh = Math.Min(wantedKwh, mostKwh);

        // The trips take on what the reserve has no room for.
        var overflowShare = (wantedKwh - reserveKwh) / stretchKwh;
        var shares = new Dictionary<string, double>();
        foreach (var trip in trips)
        {
            var id = trip.Energy.Trip.Id;
            var forSpread = deviations * trip.SharePerDeviation * (1 - pooledShare);
            var forBias = Parameters.BiasWeight(deviations) * Math.Max(0, trip.Energy.BiasShare);
            var wantedShare = forSpread + forBias + overflowShare + corrections[id];
            var mostShare = (trip.RoomKwh - reserveKwh) / trip.StretchKwh;
            shares[id] = Math.Min(mostShare, shares.GetValueOrDefault(id, wantedShare));
        }

        return (reserveKwh, shares);
    }

    private static bool MayRun(VehicleType type, Trip trip) => trip.VehicleType is null || trip.VehicleType == type.Id;

    /// <summary>Whether there are fuel vehicles without limit that may run a trip.</summary>
    private static bool MayBurnFuel(ScenarioIndex index, Trip trip) =>
        index.Scenario.VehicleTypes.Any(type => type is { BurnsFuel: true, MaxCount: null } && MayRun(type, trip));

    /// <summary>The mean of the duties' longest stretches, weighted by themselves; null if there is none.</summary>
    private static double? TypicalStretchKwh(IEnumerable<Duty> duties)
    {
        var stretches = duties.Select(LongestStretchKwh).Where(kwh => kwh > 0).ToList();
        return stretches.Count > 0 ? stretches.Sum(kwh => kwh * kwh) / stretches.Sum() : null;
    }

    private static double LongestStretchKwh(Duty duty)
    {
        var longest = 0.0;
        var stretch = 0.0;
        foreach (var row in duty.Activities)
        {
            stretch = Math.Max(0, stretch - row.EnergyKwh);
            longest = Math.Max(longest, stretch);
        }

        return longest;
    }

    private double MeanSharePerDeviation()
    {
        var totalKwh = trips.Sum(trip => trip.Energy.Kwh);
        return totalKwh > 0 ? trips.Sum(trip => trip.SharePerDeviation * trip.Energy.Kwh) / totalKwh : 0;
    }

    /// <param name="Energy">The trip's energy.</param>
    /// <param name="SharePerDeviation">The share of it to set aside for each deviation of margin.</param>
    /// <param name="RoomKwh">What a full battery has left for margins after its stretch, if that must fit.</param>
    /// <param name="StretchKwh">The energy of the trips that share this room.</param>
    private sealed record TripMargin(TripEnergy Energy, double SharePerDeviation, double RoomKwh, double StretchKwh);
}
