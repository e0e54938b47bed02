using SimOpt.Files;

namespace SimOpt.Benchmarks;

/// <summary>
/// Makes one city with a multiple of the Anting network's lines, trips, terminals and depots, at the same density.
/// The terminals lie on a jittered grid, lines link them across the whole map, and every pair has a deadhead.
/// </summary>
internal sealed class CityGenerator
{
    private const int TerminalsEach = 12;
    private const int DepotsEach = 5;
    private const double GridKm = 3.3;
    private const double Detour = 1.3;
    private const double DeadheadKmPerHour = 27;

    /// <summary>A line winds: it is about this much longer than the way between its ends.</summary>
    private const double Winding = 1.4;

    /// <summary>Anting's lines (Li 2020, Table 5): trips, first and last departure, length and run time.</summary>
    private static readonly (int Trips, string First, string Last, double Km, int Minutes)[] Patterns =
    [
        (206, "5:05", "23:20", 15, 49),
        (126, "5:00", "19:00", 18.7, 52),
        (97, "6:00", "20:00", 9.5, 34),
        (66, "5:30", "19:00", 18, 54),
        (48, "6:30", "19:00", 11.9, 42),
        (168, "5:35", "22:30", 7.9, 30),
        (66, "5:15", "19:35", 14.6, 53),
        (90, "5:20", "20:00", 15.5, 50),
    ];

    private readonly int times;
    private readonly Random random;
    private readonly (double X, double Y)[] terminals;

    private CityGenerator(int times, int seed)
    {
        (this.times, random) = (times, new Random(seed));
        var side = (int)Math.Ceiling(Math.Sqrt(TerminalsEach * times));
        double Near(int cell) => GridKm * (cell + 0.7 * random.NextDouble());
        terminals =
        [
            .. Enumerable.Range(0, TerminalsEach * times).Select(cell => (Near(cell % side), Near(cell / side))),
        ];
    }

    /// <summary>Writes the scenario's three files. The same size and seed give the same city.</summary>
    public static void Write(string folder, int times, int seed)
    {
        if (times < 1)
            throw new InputException(
                null,
                null,
                $"A city cannot be {times} times Anting's size.",
                "Give a whole number from 1."
            );
        var city = new CityGenerator(times, seed);
        var output = new OutputFolder(folder, [], OutputKind.Inputs);
        output.AddTable(
            "trips.csv",
            ["trip_id", "line", "from", "to", "departure", "arrival", "distance_km"],
            city.Trips()
        );
        output.AddTable("deadheads.csv", ["from", "to", "minutes", "distance_km"], city.Deadheads());
        output.Add("scenario.yaml", city.Yaml(seed));
        output.Commit();
    }

    private static string Name(int terminal) => $"T{terminal + 1}";

    /// <summary>Spreads the depots evenly along the grid's rows.</summary>
    private static bool IsDepot(int terminal) => terminal * DepotsEach % TerminalsEach < DepotsEach;

    private double Km(int from, int to) =>
        Detour * double.Hypot(terminals[from].X - terminals[to].X, terminals[from].Y - terminals[to].Y);

    private List<object?[]> Trips()
    {
        var (rows, served) = (new List<object?[]>(), new int[terminals.Length]);
        var all = Enumerable.Range(0, terminals.Length).ToList();
        for (var line = 0; line < Patterns.Length * times; line++)
        {
            // One end is a least-served terminal, so that lines cover the map; the other may be a hub.
            var pattern = Patterns[line % Patterns.Length];
            var one = all.MinBy(terminal => served[terminal] + random.NextDouble());
            var other = all.Where(terminal => terminal != one)
                .MinBy(terminal =>
                    Math.Abs(Winding * Km(one, terminal) / pattern.Km - 1)
                    + 0.2 * random.NextDouble()
                    + (IsDepot(terminal) ? 0 : 0.1)
                );
            served[one]++;
            served[other]++;

            var stretch = Math.Max(0.9 + 0.2 * random.NextDouble(), Km(one, other) / pattern.Km);
            var (first, last) = (ClockTime.Parse(pattern.First).Minutes, ClockTime.Parse(pattern.Last).Minutes);
            foreach (
                var (from, to, count) in new[]
                {
                    (one, other, (pattern.Trips + 1) / 2),
                    (other, one, pattern.Trips / 2),
                }
            )
            {
                var shift = random.Next(-10, 11);
                for (var run = 0; run < count; run++)
                {
                    var departure = new ClockTime(60 * (int)(first + shift + (last - first) * run / (count - 1)));
                    var arrival = departure + TimeSpan.FromMinutes(Math.Round(pattern.Minutes * stretch));
                    rows.Add([
                        rows.Count + 1,
                        line + 1,
                        Name(from),
                        Name(to),
                        departure,
                        arrival,
                        Math.Round(pattern.Km * stretch, 1),
                    ]);
                }
            }
        }

        return rows;
    }

    private IEnumerable<object?[]> Deadheads() =>
        from one in Enumerable.Range(0, terminals.Length)
        from other in Enumerable.Range(one + 1, terminals.Length - one - 1)
        select new object?[]
        {
            Name(one),
            Name(other),
            Math.Ceiling(60 * Km(one, other) / DeadheadKmPerHour),
            Math.Round(Km(one, other), 1),
        };

    private string Yaml(int seed)
    {
        var sites = Enumerable
            .Range(0, terminals.Length)
            .Where(IsDepot)
            .Select(depot =>
                $"  - {{id: {Name(depot)}, depot: true, chargers: {{min: 0, max: 20}}, power_kw: 108, charger_per_day: 410.959}}"
            );
        return $$"""
            # Generated with seed {{seed}}. The vehicle, chargers and prices are those of the Anting network.
            format: 1
            name: Generated city, {{times}} times Anting
            currency: CNY
            trips: trips.csv
            deadheads: deadheads.csv
            vehicle_types:
              - id: k9
                battery_kwh: 324
                soc: {min: 0.25, max: 0.95}
                energy: {model: per-minute, kwh: 0.65}
                costs: {vehicle_per_day: 1369.863, service_per_hour: 25, deadhead_per_hour: 25, charging_per_hour: 25}
            sites:
            {{string.Join('\n', sites)}}
            tariff:
              - {from: "06:00", price: 0.55}
              - {from: "08:00", price: 0.90}
              - {from: "11:00", price: 0.55}
              - {from: "18:00", price: 0.90}
              - {from: "21:00", price: 0.55}
              - {from: "22:00", price: 0.25}
            uncertainty:
              travel_time: {cv: 0.06, day_cv: 0.03}
              energy: {cv: 0.10, day_cv: 0.04}
            reliability: {on_time_share: 0.95, late_after_minutes: 3, clean_day_share: 0.95}

            """;
    }
}
