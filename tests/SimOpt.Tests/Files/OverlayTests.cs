using SimOpt.Files;
using SimOpt.Tests.Cli;

namespace SimOpt.Tests.Files;

public sealed class OverlayTests : IDisposable
{
    private const string SecondType = """
        vehicle_types:
          - {id: van, battery_kwh: 50, soc: {min: 0, max: 1}, energy: {model: per-km, kwh: 0.5}}
        """;

    private const string FittedEnergy = "energy: {model: per-minute, kwh: 0.3}\nuncertainty: {energy: {cv: 0.1}}";

    private readonly Scratch scratch = new();

    public OverlayTests()
    {
        scratch.Write("scenario.yaml", Scratch.Yaml + "uncertainty: {travel_time: {cv: 0.1}, passengers: poisson}\n");
        scratch.Write("trips.csv", Scratch.Trips);
    }

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void Keys_merge_in_order_and_settings_come_last()
    {
        var first = scratch.Write("a.yaml", "name: a\ncurrency: a\nuncertainty: {travel_time: {mean: 1.1}}");
        var second = scratch.Write("b.yaml", "name: b\ncurrency: b\nuncertainty: {passengers: null}");

        var scenario = Study.LoadWith(scratch.Folder, [first, second], "currency=set");

        Assert.Equal(("b", "set"), (scenario.Name, scenario.Currency));
        Assert.Equal(new Uncertainty { TravelTime = new(0.1, 0), TravelTimeMean = 1.1 }, scenario.Uncertainty);
    }

    [Fact]
    public void Items_merge_by_id_and_a_new_id_is_added_with_a_note()
    {
        var scenario = Load(SecondType + "\n  - {id: bus, soc: {min: 0.3}}");

        Assert.Equal(
            [("bus", new SocRange(0.3, 0.9)), ("van", new SocRange(0, 1))],
            scenario.VehicleTypes.Select(type => (type.Id, type.Soc))
        );
        Assert.Contains("adds to vehicle_types: 'van'", Assert.Single(scenario.Source!.Notes));
    }

    [Fact]
    public void A_table_is_found_beside_the_file_that_names_it()
    {
        scratch.Write("other/trips.csv", Scratch.Header + "9,A,A,6:00,7:00,5\n");
        Assert.Equal("9", Assert.Single(Load("trips: trips.csv").Trips).Id);
        Assert.Equal(2, Load("name: x").Trips.Count);
    }

    [Fact]
    public void A_fit_goes_to_the_only_type_or_site()
    {
        var scenario = Load(
            FittedEnergy + "\ncars: {power_kw: 30, windows: [{from: '5:00', to: '9:00', per_hour: 2, kwh_mean: 9}]}"
        );

        Assert.Equal(new PerMinuteEnergy(0.3), scenario.VehicleTypes[0].Energy);
        Assert.Equal(2, scenario.Sites[0].Cars!.Windows[0].PerHour);
        Assert.Equal((0.1, 0.1), (scenario.Uncertainty.Energy.Cv, scenario.Uncertainty.TravelTime.Cv));
    }

    [Fact]
    public void Among_several_types_a_fit_goes_to_each_with_a_note()
    {
        var (types, fit) = (scratch.Write("types.yaml", SecondType), scratch.Write("fit.yaml", FittedEnergy));

        var scenario = Study.LoadWith(scratch.Folder, [types, fit]);

        Assert.All(scenario.VehicleTypes, type => Assert.Equal(new PerMinuteEnergy(0.3), type.Energy));
        Assert.Contains("each vehicle type of: bus, van", scenario.Source!.Notes[^1]);
    }

    [Fact]
    public void Run_time_factors_multiply_into_the_trips_of_their_line_and_hours()
    {
        scratch.Write(
            "trips.csv",
            "trip_id,from,to,departure,arrival,distance_km,line,run_time_factor\n"
                + "1,A,A,6:00,7:00,1,x,\n2,A,A,9:00,9:30,1,x,2\n3,A,A,24:30,25:00,1,y,\n4,A,A,12:00,13:00,1,,\n"
        );

        var scenario = Load(
            """
            uncertainty:
              travel_time:
                factors:
                  - {line: x, factor: 1.5}
                  - {from: "22:00", to: "9:00", factor: 0.5}
                  - {line: z, factor: 3}
            """
        );

        Assert.Equal([0.75, 3, 0.5, 1], scenario.Trips.Select(trip => trip.RunTimeFactor));
        Assert.Contains("no effect: 'z'", Assert.Single(scenario.Source!.Notes));
    }

    [Fact]
    public void A_default_counts_only_where_the_scenario_is_silent()
    {
        var scenario = Load("defaults: {temperature_c: 7, trips: absent.csv}");
        Assert.Equal((7, 2), (scenario.TemperatureC!.At(default), scenario.Trips.Count));
    }

    [Theory]
    [InlineData("name: x\nrulez: {}", 2, "Did you mean 'rules'")]
    [InlineData("vehicle_types:\n  - id: bus\n    battery_kwh: -1", 3, "battery_kwh of vehicle type 'bus'")]
    [InlineData("vehicle_types:\n  - id: bus\n    soc: {min: 0.95}", 3, "min less than max")]
    [InlineData("vehicle_types:\n  - id: bus\n    soc: null", 3, "has no soc")]
    [InlineData("sites:\n  - {power_kw: 9}", 2, "no id")]
    [InlineData("sites:\n  - {id: A}\n  - {id: A}", 3, "twice")]
    [InlineData("name: x\ntrips: absent.csv", 2, "does not exist beside with.yaml")]
    [InlineData("sites: [{id: B, chargers: 1}]\ncars: {}", 2, "any site of: A, B")]
    [InlineData("name: x\nuncertainty: {travel_time: {factors: [{factor: 110}]}}", 2, "factor is 110")]
    [InlineData("format: 2", 1, "newer SimOpt")]
    [InlineData("# Nothing.", null, "holds no keys")]
    public void A_fault_is_traced_to_the_file_and_its_line(string yaml, int? line, string expected)
    {
        var problem = Assert.Single(Assert.Throws<InputException>(() => Load(yaml)).Problems);
        Assert.Contains(expected, problem.ToString());
        Assert.Equal((scratch["other/with.yaml"], line), (problem.File, problem.Line));
    }

    [Fact]
    public void A_fault_of_the_scenario_stays_in_its_own_file()
    {
        scratch.Write("scenario.yaml", Scratch.Yaml.Replace("100", "-100"));
        var refusal = Assert.Throws<InputException>(() => Load("vehicle_types: [{id: bus, capacity: 9}]"));
        Assert.Equal((scratch["scenario.yaml"], 5), (refusal.Problems[0].File, refusal.Problems[0].Line));
    }

    [Fact]
    public void The_tool_records_the_file_and_never_writes_over_it()
    {
        var file = scratch.Write("out/design.json", """{"format": 1, "name": "Laid over"}""");

        var refused = Tool.Run("plan", scratch.Folder, "--with", file, "--out", scratch["out"]);
        Tool.Run("plan", scratch.Folder, "--with", file, "--out", scratch["elsewhere"]);

        Assert.Contains("would overwrite this input", refused.Error);
        var report = File.ReadAllText(scratch["elsewhere/report.html"]);
        Assert.Contains("Laid over", report);
        Assert.Contains(Manifest.Hash(file)[..16], report);
    }

    [Fact]
    public void A_sweep_file_lays_its_files_under_every_point()
    {
        scratch.Write("sweeps/dear.yaml", "vehicle_types: [{id: bus, costs: {vehicle_per_day: 70}}]");
        var file = scratch.Write("sweeps/sweep.yaml", "scenario: ..\nwith: [dear.yaml]\nvary: ['tariff=0']");

        var point = Assert.Single(Study.Sweep(Study.LoadSweep(file)).Points);

        Assert.Equal(70, point.Figures["objective"], tolerance: 1e-6);
    }

    private Scenario Load(string yaml) => Study.LoadWith(scratch.Folder, [scratch.Write("other/with.yaml", yaml)]);
}
