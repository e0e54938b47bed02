namespace SimOpt.Tests.Reports;

/// <summary>
/// A scenario of any size with a plan that is right by construction, so that reports can be tested without a planner.
/// Each platoon runs ten 50-minute loops of 10 km, an hour apart, at 1 kWh a km for each unit, and refills at 50 kW
/// afterwards.
/// </summary>
internal static class Shuttle
{
    public const int Loops = 10;
    public const double KwhPerLoop = 10;
    public const double VehiclePerDay = 200;
    public const double PricePerKwh = 0.5;

    private const int Hour = 3600;

    public static (Scenario Scenario, Plan Plan) Build(int platoons = 2, int units = 1, string name = "hub")
    {
        var type = new VehicleType
        {
            Id = name,
            BatteryKwh = 150,
            Soc = new(0.2, 0.9),
            Energy = new PerKmEnergy(1),
            Capacity = 20,
            Coupling = units > 1 ? Coupling.SelfPowered : Coupling.None,
            Costs = new() { VehiclePerDay = VehiclePerDay },
        };
        var blocks = Enumerable.Range(0, platoons).Select(platoon => Trips(platoon, units, name)).ToList();
        var scenario = new Scenario
        {
            Name = name,
            Currency = "EUR",
            Trips = [.. blocks.SelectMany(trips => trips)],
            VehicleTypes = [type],
            Sites =
            [
                new Site
                {
                    Id = name,
                    Depot = true,
                    Chargers = platoons * units,
                    PowerKw = 50,
                },
            ],
            Tariff = DailyProfile.Constant(PricePerKwh),
            Uncertainty = new() { TravelTime = new(0.1, 0.03), Energy = new(0.1, 0.03) },
        };
        var duties = blocks.SelectMany(
            (trips, platoon) =>
                Enumerable
                    .Range(1, units)
                    .Select(position => new Duty($"{name}{platoon * units + position}", name, Rows(trips, position)))
        );
        var design = new Design
        {
            BatteryKwh = new Dictionary<string, double> { [name] = 150 },
            Chargers = new Dictionary<string, int> { [name] = platoons * units },
        };
        return (scenario, new Plan([.. duties], design));
    }

    public static Result Checked(int platoons = 2, int units = 1, string name = "hub")
    {
        var (scenario, plan) = Build(platoons, units, name);
        return Study.Check(scenario, plan);
    }

    public static Result Simulated(int platoons = 2, int units = 1, string name = "hub", int days = 20) =>
        Study.Simulate(Checked(platoons, units, name), new SimulationOptions { Days = days });

    private static List<Trip> Trips(int platoon, int units, string place) =>
        [
            .. Enumerable
                .Range(0, Loops)
                .Select(loop => new ClockTime((6 + loop) * Hour + platoon * 60))
                .Select(
                    (departure, loop) =>
                        new Trip
                        {
                            Id = $"{place}{platoon}-{loop}",
                            From = place,
                            To = place,
                            Departure = departure,
                            Arrival = departure + TimeSpan.FromMinutes(50),
                            DistanceKm = KwhPerLoop,
                            Passengers = 15 * units,
                        }
                ),
        ];

    private static List<Activity> Rows(List<Trip> trips, int position)
    {
        var rows = trips.ConvertAll(trip => new Activity
        {
            Kind = ActivityKind.Trip,
            Start = trip.Departure,
            End = trip.Arrival,
            From = trip.From,
            To = trip.To,
            TripId = trip.Id,
            Position = position,
            EnergyKwh = -KwhPerLoop,
        });
        var last = rows[^1];
        var night = last with
        {
            Kind = ActivityKind.Charge,
            TripId = null,
            Position = null,
            EnergyKwh = Loops * KwhPerLoop,
        };
        return [.. rows, night with { Start = last.End, End = last.End + TimeSpan.FromHours(2) }];
    }
}
