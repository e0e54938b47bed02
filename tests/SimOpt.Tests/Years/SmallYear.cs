using SimOpt.Tests.Files;
using static System.FormattableString;

namespace SimOpt.Tests.Years;

/// <summary>
/// A year's folder for tests that are worked by hand. A bus has 400 kWh, of which 320 may be used, takes 1 kWh a km,
/// and charges at 50 kW at the depot A.
/// </summary>
internal sealed class SmallYear : IDisposable
{
    public const string EveryDay = "days: {weekday: weekday, saturday: weekday, sunday: weekday}";

    /// <summary>Heating that takes 0.5 kW for each degree below 20 °C.</summary>
    public const string Heating = "vehicle_types.bus.auxiliary_kw=[{celsius: -20, kw: 20}, {celsius: 20, kw: 0}]";

    private const string Yaml = """
        format: 1
        trips: trips.csv
        temperature_c: 20
        vehicle_types:
          - id: bus
            battery_kwh: 400
            soc: {min: 0.2, max: 1}
            energy: {model: per-km, kwh: 1}
            costs: {vehicle_per_day: 100}
        sites:
          - {id: A, depot: true, chargers: {min: 1, max: 4}, power_kw: 50, charger_per_day: 10}
        tariff: [{from: "02:00", price: 0.3}, {from: "22:00", price: 0.1}]

        """;

    public Scratch Scratch { get; } = new();

    public string Folder => Scratch.Folder;

    /// <summary>Writes a day type whose trips, each given as <c>departure,arrival,km</c>, are a block each.</summary>
    public SmallYear Day(string name, params string[] trips)
    {
        var numbers = Enumerable.Range(1, trips.Length).ToList();
        Scratch.Write($"{name}/scenario.yaml", Yaml);
        Scratch.Write(
            $"{name}/trips.csv",
            Scratch.Header + string.Concat(numbers.Select(n => $"{n},A,A,{trips[n - 1]}\n"))
        );
        Scratch.Write($"{name}/blocks.csv", "vehicle,trip_id\n" + string.Concat(numbers.Select(n => $"b{n},{n}\n")));
        return this;
    }

    /// <summary>Writes <c>year.yaml</c>, with these lines after the year.</summary>
    public SmallYear Year(int year, params string[] lines)
    {
        Scratch.Write("year.yaml", string.Join('\n', [Invariant($"year: {year}"), .. lines]));
        return this;
    }

    /// <summary>Writes a table with a value for each hour of a year.</summary>
    public SmallYear Hourly(string file, string column, int year, Func<DateTime, double> value)
    {
        var hours = Enumerable
            .Range(0, 24 * CalendarYear.Days(year))
            .Select(hour => new DateTime(year, 1, 1).AddHours(hour));
        Scratch.Write(
            file,
            $"time,{column}\n"
                + string.Concat(hours.Select(hour => Invariant($"{hour:yyyy-MM-dd HH:mm},{value(hour)}\n")))
        );
        return this;
    }

    /// <summary>Lives through the year with its blocks.</summary>
    public YearOutcome Judge(params string[] settings)
    {
        var year = ServiceYear.Read(Folder, [], settings);
        return YearStudy.Run(year, new YearOptions { Threads = 1 }, YearStudy.AgencyBlocks(year));
    }

    public InputProblem Problem() =>
        Assert.Single(Assert.Throws<InputException>(() => ServiceYear.Read(Folder, [], [])).Problems);

    public void Dispose() => Scratch.Dispose();
}
