namespace SimOpt.Tests.Planning;

/// <summary>Small seeded scenarios.</summary>
internal static class RandomScenarios
{
    private static readonly string[] Places = ["A", "B", "C"];

    /// <summary>One that <see cref="BruteForce"/> can solve.</summary>
    public static Scenario InTicks(int seed)
    {
        const int Tick = BruteForce.Tick;
        var random = new Random(seed);
        var coupling = (Coupling)(seed % 4 % 3);
        var places = coupling == Coupling.LeadPowered ? 1 : random.Next(1, 4);
        var stationB = places > 1 && random.Next(3) == 0;
        double Sometimes(int most) => random.Next(2) * random.Next(1, most + 1);
        var type = Sketch.Bus with
        {
            Coupling = coupling,
            Capacity = 10,
            BatteryKwh = random.Next(4) == 0 ? Choice.Between(4, 8) : random.Next(5, 9),
            Costs = new VehicleCosts
            {
                VehiclePerDay = random.Next(5, 40),
                BatteryPerKwhDay = Sometimes(2),
                ServicePerHour = Sometimes(4),
                DeadheadPerHour = Sometimes(4),
                DeadheadPerKm = Sometimes(2),
                WaitingPerHour = stationB ? 0 : Sometimes(3),
                ChargingPerHour = Sometimes(3),
                PerCharge = seed % 3 == 0 ? Sometimes(3) : 0,
            },
        };
        var site = Sketch.Depot with { Chargers = 30, PowerKw = 3600.0 / Tick };
        return new Scenario
        {
            Trips =
            [
                .. Enumerable
                    .Range(1, random.Next(2, coupling == Coupling.None ? 7 : 5))
                    .Select(id =>
                    {
                        var departs = random.Next(12, 36) * Tick;
                        return new Trip
                        {
                            Id = $"t{id}",
                            From = Places[random.Next(places)],
                            To = Places[random.Next(places)],
                            Departure = new ClockTime(departs),
                            Arrival = new ClockTime(departs + random.Next(1, 4) * Tick),
                            DistanceKm = random.Next(1, coupling == Coupling.LeadPowered ? 3 : 5),
                            Passengers = coupling == Coupling.None ? 0 : random.Next(1, 31),
                        };
                    }),
            ],
            Deadheads =
            [
                .. new Deadhead[]
                {
                    new("A", "B", Tick / 60, 1),
                    new("A", "C", Tick / 60 * random.Next(1, 3), 1),
                    new("B", "C", Tick / 60, 1),
                }.Take(places == 3 ? 3 : places - 1),
            ],
            VehicleTypes =
                seed % 8 == 3
                    ?
                    [
                        type,
                        type with
                        {
                            Id = "big",
                            BatteryKwh = 11,
                            Costs = type.Costs with { VehiclePerDay = type.Costs.VehiclePerDay + 4 },
                        },
                    ]
                    : [type],
            Sites = stationB ? [site, site with { Id = "B", Depot = random.Next(2) == 0 }] : [site],
            Tariff = Sketch.Steps(
                ("06:00", random.Next(1, 5)),
                ("12:00", random.Next(1, 5)),
                ("22:00", random.Next(0, 3))
            ),
            Rules = new Rules
            {
                MinTurnMinutes = random.Next(2) * Tick / 60,
                MaxWaitMinutes = !stationB && random.Next(3) == 0 ? Tick / 30 : null,
                RepeatsDaily = random.Next(4) > 0,
            },
        };
    }

    /// <summary>
    /// One with odd times and any mix of options. Its trips and chargers grow with <paramref name="size"/>.
    /// </summary>
    public static Scenario WithEverything(int seed, int size = 1)
    {
        var random = new Random(seed);
        bool Chance(int oneIn) => random.Next(oneIn) == 0;
        double Between(double low, double high) => Math.Round(low + (high - low) * random.NextDouble(), 2);
        double Sometimes(double most) => Chance(2) ? Between(0, most) : 0;
        VehicleType Type(string id) =>
            new()
            {
                Id = id,
                Coupling =
                    Chance(2) ? Coupling.None
                    : Chance(2) ? Coupling.LeadPowered
                    : Coupling.SelfPowered,
                Capacity = random.Next(25, 60),
                BatteryKwh = Chance(5) ? Choice.Between(70, 100) : Between(70, 120),
                Soc = new SocRange(Between(0, 0.2), Between(0.85, 1)),
                Energy =
                    Chance(3) ? new PerMinuteEnergy(Between(0.1, 0.3))
                    : Chance(2) ? new PerKmEnergy(Between(0.4, 1))
                    : Regression,
                ChargingCurve = Chance(4) ? [new(0.6, Between(30, 60)), new(0.8, Between(15, 30))] : [],
                Costs = new VehicleCosts
                {
                    VehiclePerDay = Between(20, 200),
                    BatteryPerKwhDay = Sometimes(0.5),
                    ServicePerHour = Sometimes(10),
                    DeadheadPerHour = Sometimes(10),
                    DeadheadPerKm = Sometimes(1),
                    WaitingPerHour = Sometimes(5),
                    ChargingPerHour = Sometimes(5),
                    PerCharge = Sometimes(3),
                },
            };
        Site Site(string id, bool depot) =>
            new()
            {
                Id = id,
                Depot = depot,
                Chargers = Chance(2) ? Choice.Between(0, 4 * size) : size * random.Next(1, 4),
                PowerKw = Between(30, 120),
                ChargerPerDay = Sometimes(30),
                GridLimitKw = Chance(4) ? size * Between(50, 150) : null,
                DemandChargePerKwDay = Chance(4) ? Between(0, 0.5) : 0,
                Cars = depot && Chance(5) ? Cars : null,
            };
        Trip Trip(int id)
        {
            var departs =
                random.Next(seed % 7 == 0 ? 0 : 5 * 3600, (seed % 5 == 0 ? 26 : 20) * 3600)
                / (seed % 2 * 59 + 1)
                * (seed % 2 * 59 + 1);
            var (from, to) = (Places[random.Next(3)], Places[random.Next(3)]);
            return Sketch.Trip($"t{id}", "0:00", "0:00", Between(5, 25), from, to) with
            {
                Departure = new ClockTime(departs),
                Arrival = new ClockTime(departs + 60 * random.Next(20, 90)),
                Passengers = random.Next(0, seed % 3 == 0 ? 60 : 26),
            };
        }

        return new Scenario
        {
            Trips = [.. Enumerable.Range(1, size * random.Next(3, 14)).Select(Trip)],
            Deadheads =
            [
                new("A", "B", Between(5, 25), Between(2, 9)),
                new("A", "C", Between(5, 25), Between(2, 9)),
                .. Chance(4) ? [] : new[] { new Deadhead("B", "C", Between(5, 25), Between(2, 9)) },
            ],
            VehicleTypes = Chance(3)
                ? [Type("one"), Type("two") with { MaxCount = size * random.Next(1, 4) }]
                : [Type("one")],
            Sites = Chance(2) ? [Site("A", true), Site("B", Chance(2))] : [Site("A", true)],
            Tariff = Sketch.Steps(("06:00", Between(0.2, 1)), ("11:15", Between(0.2, 1)), ("22:00", Between(0, 0.4))),
            TemperatureC = Chance(2)
                ? DailyProfile.Constant(5)
                : Sketch.Steps(("00:00", -10), ("09:00", 5), ("13:00", 15)),
            Rules = new Rules
            {
                MinTurnMinutes = Sometimes(5),
                MaxWaitMinutes = Chance(4) ? Between(15, 60) : null,
                MinChargeMinutes = Chance(3) ? Between(1, 12) : 0,
                ChargeSlots = Chance(5) ? new ChargeSlots(20, 10) : null,
                RepeatsDaily = !Chance(5),
            },
            Padding = Chance(5)
                ? new Padding { RecoveryMinutes = Between(0, 5), EnergyReserveShare = Between(0, 0.1) }
                : new(),
            Weights = Chance(4)
                ? new Weights
                {
                    Electricity = 2,
                    Vehicles = 0.5,
                    Time = 0.3,
                }
                : new(),
        };
    }

    private static RegressionEnergy Regression =>
        new()
        {
            Intercept = -8.091,
            LogKm = 0.553,
            LogMass = 0.78,
            LogMinutes = 0.353,
            PerDegree = 0.008,
            BestTemperatureC = 23.7,
            BodyKg = 7300,
            BatteryWhPerKg = 140,
            PassengerKg = 60,
            MeanLoadShare = 0.5,
        };

    private static CarDemand Cars =>
        new()
        {
            PowerKw = 30,
            QueuePlaces = 2,
            FeePerKwh = 0.3,
            WaitingPerHour = 5,
            MinPeriodMinutes = 120,
            Windows =
            [
                .. Enumerable
                    .Range(0, 3)
                    .Select(window => 8 + 3 * window)
                    .Select(hour => new CarWindow
                    {
                        From = new(hour * 3600),
                        To = new(hour * 3600 + 10_800),
                        PerHour = hour / 8.0,
                        KwhMean = 20,
                        KwhVariance = 9,
                    }),
            ],
        };
}
