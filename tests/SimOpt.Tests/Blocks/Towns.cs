namespace SimOpt.Tests.Blocks;

/// <summary>
/// Small random scenarios that mix the rules: platoons, slots, curves, waits, grid limits, car windows and several
/// types.
/// </summary>
internal static class Towns
{
    private static readonly string[] Places = ["A", "B", "C", "D"];

    public static Scenario Draw(int seed)
    {
        var random = new Random(seed);
        bool Sometimes() => random.Next(3) == 0;
        var coupling =
            Sometimes() ? Coupling.LeadPowered
            : Sometimes() ? Coupling.SelfPowered
            : Coupling.None;
        var bus = new VehicleType
        {
            Id = "bus",
            BatteryKwh = Sometimes() ? Choice.Between(60, 64) : 60,
            Soc = new SocRange(0.1, 0.9),
            Energy = new PerKmEnergy(coupling == Coupling.LeadPowered ? 0.5 : 1),
            Coupling = coupling,
            Capacity = coupling == Coupling.None ? null : 10,
            ChargingCurve = Sometimes() ? [new ChargingStep(0, 90), new ChargingStep(0.7, 30)] : [],
            Costs = new VehicleCosts
            {
                VehiclePerDay = 100,
                BatteryPerKwhDay = 0.1,
                DeadheadPerKm = 1,
                ServicePerHour = 3,
                WaitingPerHour = random.Next(3),
                ChargingPerHour = random.Next(3),
                PerCharge = random.Next(2),
            },
        };
        var cars = new CarDemand
        {
            PowerKw = 40,
            FeePerKwh = 0.3,
            Windows =
            [
                new CarWindow
                {
                    From = ClockTime.Parse("9:00"),
                    To = ClockTime.Parse("11:00"),
                    PerHour = 2,
                    KwhMean = 20,
                    Use = WindowUse.Choose,
                },
            ],
        };
        return new Scenario
        {
            Trips = [.. Enumerable.Range(1, random.Next(4, 13)).Select(number => DrawTrip(random, number))],
            Deadheads =
            [
                .. from one in Places
                from other in Places.SkipWhile(place => place != one).Skip(1)
                select DrawDeadhead(random, one, other),
            ],
            VehicleTypes = Sometimes()
                ?
                [
                    bus with
                    {
                        MaxCount = 3,
                    },
                    bus with
                    {
                        Id = "big",
                        BatteryKwh = 90,
                        Costs = new() { VehiclePerDay = 130 },
                    },
                ]
                : [bus],
            Sites =
            [
                new Site
                {
                    Id = "A",
                    Depot = true,
                    Chargers = Choice.Between(1, 6),
                    PowerKw = 60,
                    ChargerPerDay = 5,
                    GridLimitKw = Sometimes() ? 200 : null,
                },
                new Site
                {
                    Id = "B",
                    Depot = Sometimes(),
                    Chargers = 2,
                    PowerKw = 100,
                    Cars = Sometimes() ? cars : null,
                },
            ],
            Tariff = new DailyProfile([
                new DailyStep(ClockTime.Parse("6:00"), 0.5),
                new DailyStep(ClockTime.Parse("23:00"), 0.2),
            ]),
            Rules = new Rules
            {
                MinTurnMinutes = random.Next(4),
                MaxWaitMinutes = Sometimes() ? 25 : null,
                MinChargeMinutes = Sometimes() ? 5 : 0,
                ChargeSlots = Sometimes() ? new ChargeSlots(20, 10) : null,
                RepeatsDaily = !Sometimes(),
            },
        };
    }

    /// <summary>The same town with losses, tariffs and demand charges of its sites' own.</summary>
    public static Scenario WithSitePrices(Scenario town, int seed)
    {
        var random = new Random(seed);
        bool Sometimes() => random.Next(2) == 0;
        var morning = new DemandCharge(ClockTime.Parse("7:10"), ClockTime.Parse("11:50"), 0.2);
        var night = new DemandCharge(ClockTime.Parse("22:00"), ClockTime.Parse("2:20"), 0.1);
        Site Priced(Site site) =>
            site with
            {
                Efficiency = Sometimes() ? 0.9 : 1,
                SitePerDay = Sometimes() ? 8 : 0,
                Tariff = Sometimes() ? Sketch.Steps(("05:00", 0.4), ("12:00", -0.05), ("14:00", 0.3)) : null,
                DemandChargePerKwDay = Sometimes() ? 0.1 : 0,
                DemandCharges = Sometimes() ? [morning, night] : [],
                DemandWindowMinutes = Sometimes() ? 30 : 0,
            };

        return town with
        {
            Sites = [.. town.Sites.Select(Priced)],
        };
    }

    /// <summary>
    /// The same town with those prices, changeovers, a first turn, a fee for plug-ins, and perhaps fuel.
    /// </summary>
    public static Scenario WithOperatingRules(Scenario town, int seed)
    {
        var random = new Random(seed + 1);
        var bus = town.VehicleTypes[0];
        VehicleType[] burners =
            random.Next(3) == 0
                ? [bus with { Id = "diesel", Fuel = new FuelUse(1, 2, 0), MaxCount = null, ChargingCurve = [] }]
                : [];
        var types = town.VehicleTypes.Select(type =>
            type with
            {
                Costs = type.Costs with { PerPlugIn = random.Next(3) },
            }
        );
        var sites = WithSitePrices(town, seed)
            .Sites.Select(site => site with { ChangeoverMinutes = 15 * random.Next(4) });
        return town with
        {
            VehicleTypes = [.. types, .. burners],
            Sites = [.. sites],
            Rules = town.Rules with { FirstTurnMinutes = 5 * random.Next(2) },
        };
    }

    private static Deadhead DrawDeadhead(Random random, string from, string to) =>
        new(from, to, 5 + random.Next(20) / 2.0, random.Next(3, 8));

    private static Trip DrawTrip(Random random, int number)
    {
        var departure = new ClockTime(6 * 3600 + 30 * random.Next(1000));
        return new Trip
        {
            Id = $"t{number}",
            Line = $"line {number % 2}",
            From = Places[random.Next(Places.Length)],
            To = Places[random.Next(Places.Length)],
            Departure = departure,
            Arrival = departure + TimeSpan.FromMinutes(random.Next(20, 60)),
            DistanceKm = random.Next(8, 22),
            Passengers = random.Next(25),
        };
    }
}
