namespace SimOpt.Tests;

/// <summary>
/// Adds operating rules, fuel and site prices to a drawn scenario. It has a generator of its own, so the scenario's
/// seed keeps its meaning. Trips and prices change only at whole half hours from times that the scenario has.
/// </summary>
internal sealed class RandomRules
{
    private const int HalfHour = 30 * 60;

    private readonly Random random;
    private readonly Scenario drawn;
    private readonly bool hasNegativePrices;

    private RandomRules(Scenario drawn, int seed)
    {
        // Neighbouring seeds start with related numbers, so the seed's own generator only seeds the one that is used.
        random = new Random(~new Random(seed).Next() & int.MaxValue);
        this.drawn = drawn;
        hasNegativePrices = Chance(0.25);
    }

    /// <summary>The scenario with about a third of the rules.</summary>
    public static Scenario AddTo(Scenario drawn, int seed)
    {
        var draw = new RandomRules(drawn, seed);
        return draw.WithRules(drawn with { VehicleTypes = draw.WithFuel(drawn.VehicleTypes) }, linkShare: 0.2);
    }

    /// <summary>
    /// The scenario's first type as units for ten passengers, on its first trips as linked sections of unlike loads.
    /// </summary>
    public static Scenario AsSections(Scenario drawn, int seed)
    {
        var draw = new RandomRules(drawn, seed);
        var unit = drawn.VehicleTypes[0] with
        {
            Coupling = seed % 2 == 0 ? Coupling.SelfPowered : Coupling.LeadPowered,
            Capacity = 10,
            MaxPlatoon = draw.Pick(2, 2, 3),
            MaxCount = null,
        };
        var trips = drawn
            .Trips.Take(unit.MaxPlatoon == 2 ? 4 : 3)
            .Select(trip =>
                trip with
                {
                    VehicleType = null,
                    DistanceKm = trip.DistanceKm / 2,
                    Passengers = 10 * draw.random.Next(1, unit.MaxPlatoon!.Value + 1) - 2,
                }
            );
        return draw.WithRules(drawn with { VehicleTypes = [unit], Trips = [.. trips] }, linkShare: 0.7);
    }

    private Scenario WithRules(Scenario scenario, double linkShare) =>
        scenario with
        {
            Trips = WithLinks([.. scenario.Trips.Select(WithRules)], scenario.VehicleTypes, linkShare),
            VehicleTypes = [.. scenario.VehicleTypes.Select(WithRules)],
            Sites = [.. scenario.Sites.Select((site, i) => WithRules(site, scenario.VehicleTypes, isMain: i == 0))],
            Tariff = hasNegativePrices ? Tariff() : scenario.Tariff,
            GridCo2KgPerKwh = 0.4,
            Rules = scenario.Rules with
            {
                FirstTurnMinutes = Sometimes(0.3, 30),
                MaxPlugIns = Chance(0.2) ? Pick(1, 2) : null,
            },
            Weights = scenario.Weights with
            {
                LineChanges = Pick(1, 1, 1, 0.5),
                Fuel = Pick(1, 1, 1, 2),
                Charges = Pick(1, 1, 1, 2),
                ServiceDistance = Pick(1, 1, 1, 0.5),
            },
        };

    private IReadOnlyList<VehicleType> WithFuel(IReadOnlyList<VehicleType> types)
    {
        if (!Chance(0.4))
            return types;
        var diesel = types.Count > 1 ? types[^1] : types[0] with { Id = "diesel", MaxCount = Pick<int?>(1, 2, null) };
        var fuel = new FuelUse(PerKm: 0.4, Price: Pick(0.5, 1.5, 3), Co2Kg: 2.6);
        return [types[0], diesel with { Fuel = fuel, ChargingCurve = [] }];
    }

    private VehicleType WithRules(VehicleType type) =>
        type with
        {
            AuxiliaryKw = Pick<AuxiliaryPoint[]>([], [], [new(0, 4)], [new(-10, 12), new(15, 2), new(30, 8)]),
            Costs = type.Costs with
            {
                PerLineChange = Sometimes(0.5, 2, 15),
                PerPlugIn = Sometimes(0.4, 1, 8),
                ServicePerKm = Sometimes(0.3, 0.1, 0.5),
            },
        };

    private Trip WithRules(Trip trip) =>
        trip with
        {
            Line = Pick("X", "X", "Y", "Y", null),
            EnergyFactor = Pick(1, 1, 1, 1, 0.5, 1.25),
        };

    /// <summary>The main depot admits every type and mostly has room, so that most cases have a plan.</summary>
    private Site WithRules(Site site, IReadOnlyList<VehicleType> types, bool isMain)
    {
        var from = AfterFirstTrip(random.Next(48));
        var to = new ClockTime(ClockTime.WithinDay(from.Seconds + Pick(2, 9, 24) * HalfHour));
        return site with
        {
            Efficiency = Pick(1, 1, 0.8),
            ChangeoverMinutes = Sometimes(0.35, 2, 30, 30),
            SitePerDay = Sometimes(0.3, 5, 30),
            Types = !isMain && Chance(0.3) ? [Pick([.. types]).Id] : null,
            MaxVehicles = site.Depot && Chance(0.3) ? (isMain ? drawn.Trips.Count / 2 + 1 : Pick(0, 1, 1)) : null,
            Tariff = Chance(0.25) ? Tariff() : null,
            DemandCharges = Chance(0.3) ? [new DemandCharge(from, to, Pick(0.1, 0.5))] : [],
            DemandWindowMinutes = Pick(0, 0, 15, 60, 120),
        };
    }

    private DailyProfile Tariff()
    {
        int[] halfHours = [random.Next(0, 6), random.Next(6, 14), random.Next(18, 32), random.Next(32, 44)];
        var negative = hasNegativePrices ? random.Next(halfHours.Length) : -1;
        return new DailyProfile(
            halfHours.Select(
                (count, i) =>
                    new DailyStep(AfterFirstTrip(count), i == negative ? Pick(-0.02, -0.1) : Pick(0.1, 0.2, 0.4))
            )
        );
    }

    /// <summary>Links trips to later ones, which are often moved so that the vehicle goes straight on.</summary>
    private List<Trip> WithLinks(List<Trip> trips, IReadOnlyList<VehicleType> types, double share)
    {
        var mayJoin = types.All(type => type.Coupling != Coupling.None);
        var linkedTo = new HashSet<int>();
        trips = [.. trips.OrderBy(trip => trip.Departure)];
        for (var i = 0; i < trips.Count - 1; i++)
        {
            var (trip, j) = (trips[i], Math.Min(i + Pick(1, 1, 2), trips.Count - 1));
            var next = trips[j];
            var isFirstLink = !linkedTo.Contains(j);
            if (!Chance(share) || !(isFirstLink || mayJoin))
                continue;
            if (isFirstLink && Chance(0.6))
                next = next with { From = trip.To, Departure = trip.Arrival, Arrival = trip.Arrival + next.Duration };
            if (!LeavesTime(trip, next) || (next.VehicleType ?? trip.VehicleType) != trip.VehicleType)
                continue;
            var through = Math.Min(trip.Passengers, next.Passengers) * Pick(0, 0.5, 1, 1);
            trips[i] = trip with { NextTripId = next.Id, ThroughPassengers = through };
            trips[j] = next;
            linkedTo.Add(j);
        }

        return trips;
    }

    /// <summary>Most links that no vehicle can keep are left out, as they end a case before its search.</summary>
    private static bool LeavesTime(Trip trip, Trip next)
    {
        var halfHoursNeeded = trip.To == next.From ? 0 : 3;
        return (next.Departure - trip.Arrival).TotalSeconds >= halfHoursNeeded * HalfHour;
    }

    private ClockTime AfterFirstTrip(int halfHours) =>
        new(ClockTime.WithinDay(drawn.Trips.Min(trip => trip.Departure).Seconds + halfHours * HalfHour));

    private bool Chance(double probability) => random.NextDouble() < probability;

    private T Pick<T>(params T[] values) => values[random.Next(values.Length)];

    private double Sometimes(double probability, params double[] values) => Chance(probability) ? Pick(values) : 0;
}
