namespace SimOpt.Tests.Corridors;

/// <summary>Corridors to test with.</summary>
internal static class Lines
{
    public static Scenario Line10 { get; } = Study.Load(Repository.Scenario("corridor"));

    /// <summary>The best design that simulated annealing found for line 10, apart from this product.</summary>
    public static CorridorDesign BestKnown { get; } =
        new()
        {
            StopsKm =
            [
                0,
                0.2,
                0.7,
                1.2,
                1.8,
                2.4,
                3.0,
                3.6,
                4.4,
                5.2,
                6.0,
                6.8,
                7.6,
                8.2,
                8.8,
                9.5,
                10.1,
                10.9,
                11.7,
                12.4,
                13.1,
                13.8,
                14.4,
                14.7,
            ],
            ChargersKm = [3.6, 7.6, 10.9],
            HeadwayMinutes = 10,
            BatteryKwh = 8.0775,
        };

    public static Scenario Changed(this Scenario scenario, Func<Corridor, Corridor> change) =>
        scenario with
        {
            Corridor = change(scenario.Corridor!),
        };

    /// <summary>
    /// A line with up to eight places for a stop, whose length is seldom a multiple of its grid, and any mix of limits.
    /// </summary>
    public static Scenario Small(int seed)
    {
        var random = new Random(seed);
        double Between(double low, double high) => Math.Round(low + (high - low) * random.NextDouble(), 3);
        bool OneIn(int cases) => random.Next(cases) == 0;

        var stops = RandomStops(random);
        var length = stops[^1].Km - stops[0].Km;
        var fewest = OneIn(3) ? random.Next(2, 7) : 2;
        return new Scenario
        {
            Weights = OneIn(3)
                ? new()
                {
                    Batteries = Between(0, 3),
                    PassengerTime = Between(0, 3),
                    Stops = Between(0, 3),
                    Time = Between(0, 2),
                }
                : new(),
            Corridor = Line10.Corridor! with
            {
                Stops = stops,
                Service = new(ClockTime.Parse("6:00"), ClockTime.Parse("7:30")),
                GridKm = OneIn(3) ? length / random.Next(1, 8) : Between(length / 6.9, length / 4),
                StopCount = Choice.Between(fewest, OneIn(3) ? fewest + random.Next(3) : 50),
                HeadwayMinutes = OneIn(4) ? Between(3, 12) : Choice.Between(random.Next(2, 8), 9),
                ChargingDwellHours = Between(0.004, 0.04),
                TerminalHours = OneIn(2) ? 0 : Between(0, 0.1),
                ChargerKw = OneIn(10) ? 0 : Between(20, 400),
                StopsKm = OneIn(6) ? [.. stops.Select(stop => stop.Km)] : null,
                BatteryKwh = OneIn(4) ? Between(0.3, 1.5) * length : null,
                Capacity = OneIn(4) ? Between(5, 60) : null,
                Costs = Line10.Corridor!.Costs with
                {
                    BatteryPerKwhHour = Between(0, 80),
                    ChargerPerHour = Between(0, 50),
                },
            },
        };
    }

    /// <summary>The bus often empties on the way, which is where journeys within one stop's catchment matter.</summary>
    private static List<CorridorStop> RandomStops(Random random)
    {
        var stops = new List<CorridorStop>();
        var (count, km, load) = (random.Next(2, 8), random.Next(3) * 1.25, 0);
        for (var i = 0; i < count; i++)
        {
            var boardings = random.Next(4) == 0 ? 0 : random.Next(300);
            var alightings = i == count - 1 || random.Next(3) == 0 ? load + boardings : random.Next(load + 1);
            stops.Add(new CorridorStop($"Stop {i}", km, boardings, alightings));
            (km, load) = (Math.Round(km + 0.3 + 2 * random.NextDouble(), 2), load + boardings - alightings);
        }

        return stops;
    }
}
