using System.Text.Json;
using static System.FormattableString;

namespace SimOpt.Tests.Exact;

/// <summary>
/// Draws a scenario of 3 to 7 trips on the <see cref="Grid"/>, and writes it as a user would. Energies and powers are
/// round numbers, so that the best charges often fill whole steps.
/// </summary>
internal sealed class RandomTimetable
{
    /// <summary>The trips leave within so many steps.</summary>
    private const int ServiceSteps = 14;

    private static readonly JsonSerializerOptions Indented = new() { WriteIndented = true };

    private readonly Random random;
    private readonly int firstStep;
    private readonly string[] types;
    private readonly string[] depots;
    private readonly string[] termini;
    private readonly string[] stations;
    private readonly int tripCount;

    private RandomTimetable(int seed)
    {
        // Neighbouring seeds start with related numbers, so the seed's own generator only seeds the one that is used.
        random = new Random(new Random(seed).Next());
        firstStep = Pick(6, 6, 19) * Grid.StepsPerHour;
        types = Chance(0.3) ? ["bus", "midi"] : ["bus"];
        depots = Chance(0.3) ? ["D", "E"] : ["D"];
        termini = Pick<string[]>(["A", "B"], ["A", "B"], ["A", "D"], ["A", "B", "D"]);
        stations = Pick<string[]>([], ["A"], ["A"], ["S"], ["A", "S"]);

        // Each further type or depot multiplies the model, so it costs a trip.
        tripCount = random.Next(3, 10 - types.Length - depots.Length);
    }

    /// <summary>Writes a seed's files to a folder, and reads them as a scenario.</summary>
    public static Scenario Write(int seed, string folder)
    {
        var draw = new RandomTimetable(seed);
        Directory.CreateDirectory(folder);
        File.WriteAllLines(Path.Combine(folder, "trips.csv"), draw.Trips());
        File.WriteAllLines(Path.Combine(folder, "deadheads.csv"), draw.Deadheads());

        // JSON is YAML, and a null is the same as an absent key.
        File.WriteAllText(Path.Combine(folder, "scenario.yaml"), JsonSerializer.Serialize(draw.Keys(), Indented));
        return Study.Load(folder);
    }

    private IEnumerable<string> Trips()
    {
        yield return "trip_id,from,to,departure,arrival,distance_km,passengers,vehicle_type";
        for (var i = 0; i < tripCount; i++)
        {
            var departure = firstStep + i * ServiceSteps / tripCount + random.Next(-2, 3);
            var times = $"{Grid.Time(departure)},{Grid.Time(departure + Pick(1, 2, 2, 3))}";
            var onlyType = types.Length > 1 && Chance(0.2) ? Pick(types) : "";
            yield return $"{i + 1},{Pick(termini)},{Pick(termini)},{times},{Pick(20, 30, 40)},{Pick(0, 40)},{onlyType}";
        }
    }

    /// <summary>
    /// Times and lengths are drawn apart, so a detour is often quicker or shorter than the direct way.
    /// </summary>
    private IEnumerable<string> Deadheads()
    {
        string Row(string from, string to) =>
            Invariant($"{from},{to},{Pick(1, 1, 1, 1, 2, 3) * Grid.StepMinutes},{Pick(5, 5, 10, 10, 20)}");

        yield return "from,to,minutes,distance_km";
        var places = depots.Union(termini).Union(stations).ToList();
        foreach (var (i, from) in places.Index())
        {
            foreach (var to in places.Skip(i + 1).Where(_ => from == depots[0] || Chance(0.8)))
            {
                yield return Row(from, to);
                if (Chance(0.2))
                    yield return Row(to, from);
            }
        }
    }

    private object Keys() =>
        new
        {
            format = 1,
            trips = "trips.csv",
            deadheads = "deadheads.csv",
            vehicle_types = types.Select(VehicleType).ToList(),
            sites = depots.Select(Depot).Concat(stations.Select(Station)).ToList(),
            tariff = Chance(0.7)
                ? Changes().Select(from => new { from, price = Pick(0.05, 0.1, 0.2, 0.4) }).ToList()
                : (object)0.2,
            temperature_c = Changes().Select(from => new { from, value = Pick(-15, 0, 20, 35) }).ToList(),
            rules = new
            {
                min_turn_minutes = Sometimes(0.25, 30),
                max_wait_minutes = Sometimes(0.35, 30, 60, 90),
                min_charge_minutes = Sometimes(0.3, 30, 60),
                charge_slots = Chance(0.2) ? new { minutes = Pick(30, 60), every_minutes = Pick(30, 60) } : null,
                repeats_daily = Chance(0.65),
            },
            weights = new { time = Sometimes(0.1, 0.5, 2), electricity = Sometimes(0.1, 0.5, 2) },
        };

    private object VehicleType(string id) =>
        new
        {
            id,
            battery_kwh = Pick(100, 100, 125, 150),
            soc = Pick(new { min = 0.2, max = 1.0 }, new { min = 0.1, max = 0.9 }, new { min = 0.2, max = 0.8 }),
            energy = Energy(),
            max_count = Sometimes(0.25, 2, 3),
            costs = new
            {
                vehicle_per_day = Pick(30, 60, 100, 200),
                battery_per_kwh_day = Sometimes(0.2, 0.1),
                service_per_hour = Sometimes(0.2, 10),
                deadhead_per_hour = Sometimes(0.5, 6, 20),
                deadhead_per_km = Sometimes(0.4, 0.2, 1),
                waiting_per_hour = Sometimes(0.5, 4, 12, 24),
                charging_per_hour = Sometimes(0.4, 4, 12, 24),
                per_charge = Sometimes(0.35, 2, 8),
            },
        };

    private object Energy() =>
        Pick<object>(
            new { model = "per-km", kwh = 1 },
            new { model = "per-minute", kwh = Pick(1 / 3.0, 0.5) },
            new
            {
                model = "regression",
                intercept = -3.9,
                log_km = 0.7,
                log_mass = 0.4,
                log_minutes = 0.2,
                per_degree = Pick(0.008, 0.02),
                best_temperature_c = 20,
                body_kg = 10_000,
                battery_wh_per_kg = 140,
                passenger_kg = 65,
                mean_load_share = 0.6,
            }
        );

    private object Depot(string id) =>
        Site(id, depot: true, Pick<object>(1, 1, 2, new { min = id == depots[0] ? 1 : 0, max = 3 }), Pick(20, 40, 60));

    private object Station(string id) =>
        Site(id, depot: false, Pick<object>(1, 1, new { min = 0, max = 2 }), Pick(40, 60, 120));

    private object Site(string id, bool depot, object chargers, double powerKw) =>
        new
        {
            id,
            depot,
            chargers,
            power_kw = powerKw,
            charger_per_day = Sometimes(0.6, 3, 10, 25),
            grid_limit_kw = Sometimes(0.3, 0.5 * powerKw, powerKw, 1.5 * powerKw),
            demand_charge_per_kw_day = Sometimes(0.3, 0.1, 0.5),
        };

    /// <summary>
    /// The times at which a daily profile steps: twice in the hours of service, and twice after them.
    /// </summary>
    private IEnumerable<string> Changes()
    {
        int[] steps = [random.Next(-1, 6), random.Next(6, 14), 2 * random.Next(9, 16), 2 * random.Next(16, 22)];
        return steps.Select(step => (firstStep + step) % Grid.StepsPerDay).Order().Select(step => $"{Grid.Time(step)}");
    }

    private bool Chance(double probability) => random.NextDouble() < probability;

    private T Pick<T>(params T[] values) => values[random.Next(values.Length)];

    private double? Sometimes(double probability, params double[] values) => Chance(probability) ? Pick(values) : null;
}
