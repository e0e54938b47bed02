using SimOpt.Tests.Files;

namespace SimOpt.Tests.Transitions;

/// <summary>
/// Three buses that leave the depot at once on loops of 100, 50 and 20 km. Nothing varies, so every figure of a
/// transition can be worked by hand.
/// </summary>
internal sealed class Shuttles : IDisposable
{
    public const string Prices = """
        fuel_vehicle: diesel.yaml
        discount_rate: 0
        vehicle_types:
          - {id: bus, price: 400000, life_years: 10, battery_price_per_kwh: 100, battery_life_years: 5}
          - {id: diesel, price: 200000, life_years: 10}
        sites:
          - {id: depot, charger_price: 50000, opening_price: 20000, life_years: 10}
        """;

    public Shuttles()
    {
        Files.Write(
            "trips.csv",
            "trip_id,line,from,to,departure,arrival,distance_km\n"
                + "long,1,depot,depot,8:00,12:00,100\nmiddle,2,depot,depot,8:00,12:00,50\n"
                + "short,3,depot,depot,8:00,12:00,20\n"
        );
        Files.Write("blocks.csv", "vehicle,trip_id\nL,long\nM,middle\nS,short\n");
        Files.Write(
            "scenario.yaml",
            """
            trips: trips.csv
            vehicle_types:
              - id: bus
                battery_kwh: 150
                soc: {min: 0, max: 1}
                energy: {model: per-km, kwh: 1}
                auxiliary_kw: [{celsius: 0, kw: 20}, {celsius: 10, kw: 0}]
                costs: {vehicle_per_day: 100}
            sites:
              - {id: depot, depot: true, chargers: {min: 0, max: 3}, power_kw: 40, efficiency: 0.8, charger_per_day: 10}
            tariff: 0.1
            temperature_c: 15
            grid_co2_kg_per_kwh: 0.2
            """
        );
        Files.Write(
            "diesel.yaml",
            "vehicle_types: [{id: diesel, fuel: {per_km: 0.5, price: 2, co2_kg: 3}, costs: {vehicle_per_day: 50}}]"
        );
        Files.Write("transition.yaml", Prices);
    }

    public static YearOptions Quick { get; } = new() { IterationLimit = 0, Threads = 1 };

    public Scratch Files { get; } = new();

    public TransitionResult Run(int[] electric, YearOptions? year = null) =>
        Run(new TransitionOptions { Electric = electric, Year = year ?? Quick });

    public TransitionResult Run(TransitionOptions options) => Study.Transition(Files.Folder, options);

    /// <summary>Writes a year of weather that is mild but for a freezing January.</summary>
    public string Winter()
    {
        var hours = Enumerable.Range(0, 365 * 24).Select(hour => new DateTime(2027, 1, 1).AddHours(hour));
        var rows = hours.Select(time =>
            FormattableString.Invariant($"{time:yyyy-MM-dd HH:mm},{(time.Month == 1 ? 0 : 15)}\n")
        );
        return Files.Write("weather.csv", "time,temperature_c\n" + string.Concat(rows));
    }

    public void Dispose() => Files.Dispose();
}
