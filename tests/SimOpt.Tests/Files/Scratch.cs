using System.Text;
using SimOpt.Files;

namespace SimOpt.Tests.Files;

/// <summary>A temporary folder for a test's files, with a small scenario to vary.</summary>
internal sealed class Scratch : IDisposable
{
    public const string Yaml = """
        format: 1
        trips: trips.csv
        vehicle_types:
          - id: bus
            battery_kwh: 100
            soc: {min: 0.2, max: 0.9}
            energy: {model: per-km, kwh: 1}
        sites:
          - {id: A, depot: true, chargers: 2, power_kw: 50}

        """;

    public const string Header = "trip_id,from,to,departure,arrival,distance_km\n";
    public const string Trips = Header + "1,A,B,06:10,07:00,12.5\n2,B,A,18:10,19:00,12.5\n";

    public string Folder { get; } = Directory.CreateTempSubdirectory("simopt-files-").FullName;

    public string this[string name] => Path.Combine(Folder, name);

    public string Write(string name, string text) => Write(name, Encoding.UTF8.GetBytes(text));

    public string Write(string name, byte[] bytes)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(this[name])!);
        File.WriteAllBytes(this[name], bytes);
        return this[name];
    }

    public Scenario Read(string yaml = Yaml, string? trips = Trips, params string[] overrides)
    {
        Write("scenario.yaml", yaml);
        if (trips is not null)
            Write("trips.csv", trips);
        return ScenarioReader.Read(Folder, overrides);
    }

    public IReadOnlyList<InputProblem> Problems(string yaml = Yaml, string? trips = Trips, params string[] overrides) =>
        Assert.Throws<InputException>(() => Read(yaml, trips, overrides)).Problems;

    public void Dispose() => Directory.Delete(Folder, recursive: true);
}
