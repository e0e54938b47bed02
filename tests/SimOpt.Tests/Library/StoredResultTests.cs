using System.Text.Json;
using System.Text.Json.Nodes;
using SimOpt.Files;
using SimOpt.Tests.Cli;
using SimOpt.Tests.Files;

namespace SimOpt.Tests.Library;

/// <summary>
/// What the first release wrote must open in every later one, and programs that read it must find the same names.
/// </summary>
public sealed class StoredResultTests
{
    private static readonly string Folder = Path.Combine(
        Repository.Root,
        "tests",
        "SimOpt.Tests",
        "Library",
        "Format1"
    );

    private static readonly Scenario Depot = Study.Load(Stored("depot"));
    private static readonly Scenario Line = Study.Load(Stored("corridor"));

    [Theory]
    [InlineData("run", "run ./depot --days 200 --iteration-limit 0")]
    [InlineData("line", "run ./corridor --days 200")]
    [InlineData("blocks", "check ./depot --plan ./depot/blocks.csv")]
    [InlineData("queue", "queue ./depot --days 20 --max-wait 30")]
    [InlineData("stress", "stress ./depot --plan ./written/run --stress congestion --days 50")]
    [InlineData("sweep", "sweep ./depot/sweep.yaml --days 20")]
    [InlineData("compare", "compare ./written/run ./written/blocks")]
    public void A_command_still_writes_every_key_and_column(string name, string command)
    {
        using var scratch = new Scratch();
        var words = command
            .Split(' ')
            .Select(word => word.StartsWith("./", StringComparison.Ordinal) ? Stored(word[2..]) : word);
        Assert.Equal(0, Tool.Run([.. words, "--out", scratch.Folder]).Exit);

        var stored = Stored($"written/{name}");
        Assert.Empty(
            Keys(ReadJson(stored, "summary.json"), "").Except(Keys(ReadJson(scratch.Folder, "summary.json"), ""))
        );
        Assert.All(Directory.GetFiles(stored, "*.csv"), table =>
            Assert.Empty(Header(table).Except(Header(scratch[Path.GetFileName(table)])))
        );
    }

    [Fact]
    public void A_corridor_opens_whole()
    {
        var (c, costs, weights) = (Line.Corridor!, Line.Corridor!.Costs, Line.Weights);
        Assert.Equal(
            [new("Harbour", 0, 60, 0), new("Market", 2, 30, 40), new CorridorStop("Station", 5, 0, 50)],
            c.Stops
        );
        Assert.Equal(
            ("06:00–06:40", Choice.Between(2, 9), Choice.Between(15, 20)),
            ($"{c.Service}", c.StopCount, c.HeadwayMinutes)
        );
        Assert.Equal([0.5, 12, 0.25, 21, 4], [c.DemandFactor, c.TodayHeadwayMinutes, c.GridKm, c.BusKmh, c.WalkKmh]);
        Assert.Equal(
            [0.005, 0.02, 0.03, 1.5, 200],
            [c.DwellHours, c.ChargingDwellHours, c.TerminalHours, c.KwhPerKm, c.ChargerKw]
        );
        Assert.Equal((0.2, 8, 70, 2), (c.SocMin, c.BatteryKwh, c.Capacity, c.BoardingSeconds));
        Assert.Equal([0, 2.5, 5], c.StopsKm);
        Assert.Equal([1, 2, 3, 4], [costs.PassengerPerHour, costs.StopPerHour, costs.ChargerPerHour, costs.PerKm]);
        Assert.Equal([5, 6, 7], [costs.OperatingPerHour, costs.VehiclePerHour, costs.BatteryPerKwhHour]);
        Assert.Equal([2, 3, 4], [weights.Stops, weights.ServiceDistance, weights.PassengerTime]);
    }

    [Fact]
    public void A_table_of_amounts_opens_whole() => Assert.Equal([10, 20, 45], Depot.Sites[0].Cars!.AmountsKwh);

    [Theory]
    [InlineData("depot", "blocks")]
    [InlineData("corridor", "line")]
    public void A_plan_keeps_the_rules_and_costs_what_it_did(string scenarioName, string name)
    {
        var (scenario, folder) = (Study.Load(Stored(scenarioName)), Stored($"written/{name}"));
        var result = Study.Check(scenario, Study.LoadPlan(scenario, folder));

        Assert.Empty(result.Violations);
        Assert.Equal((double)ReadJson(folder, "summary.json")["objective"]!, result.Objective, 1e-3);
        Assert.Empty(
            Values(ReadJson(folder, "design.json")).Except(Values(JsonNode.Parse(JsonFile.Write(result.Plan.Design))))
        );
    }

    [Fact]
    public void A_runs_estimates_open_whole_and_price_its_plan_as_they_did()
    {
        var folder = Stored("written/run");
        var estimates = Study.LoadEstimates(folder);
        var cost = PlanCost.Of(new ScenarioIndex(Depot), Study.LoadPlan(Depot, folder), estimates);

        Assert.Empty(
            Values(ReadJson(folder, "estimates.json")).Except(Values(JsonNode.Parse(JsonFile.Write(estimates))))
        );
        Assert.Equal((double)ReadJson(folder, "summary.json")["cost"]!["total"]!, cost.Total, 1e-3);
    }

    [Theory]
    [InlineData("run")]
    [InlineData("line")]
    public void A_result_is_compared_by_its_stored_figures(string name)
    {
        var summary = ReadJson(Stored($"written/{name}"), "summary.json");
        var onTime = summary["simulation"]!["metrics"]![Metric.OnTimeShare]!;
        var comparison = Study.Compare(Stored($"written/{name}"), Stored("written/blocks"));

        Assert.Equal((double)summary["cost"]!["total"]!, comparison["cost.total"].A!.Value.Mean);
        Assert.Equal(
            new Figure((double)onTime["mean"]!, (double)onTime["low"]!, (double)onTime["high"]!),
            comparison[Metric.OnTimeShare].A
        );
    }

    [Fact]
    public void A_sweeps_file_opens_whole()
    {
        var sweep = Study.LoadSweep(Stored("depot/sweep.yaml"));
        Assert.Equal(("Two batteries", SweepJob.Simulate, 0), (sweep.Name, sweep.Command, sweep.IterationLimit));
        Assert.Equal(["tariff=0.5", "vehicle_types.bus.battery_kwh=100"], sweep.Settings(sweep.Grid()[1]));
        Assert.Equal(["objective"], sweep.Show);
    }

    [Fact]
    public void A_sweeps_points_merge_into_the_table_that_they_gave() =>
        Assert.Equal(File.ReadAllText(Stored("written/sweep/sweep.csv")), Study.Merge(Stored("written/sweep")).ToCsv());

    private static string Stored(string name) => Path.Combine(Folder, name);

    private static JsonNode ReadJson(string folder, string name) =>
        JsonNode.Parse(File.ReadAllText(Path.Combine(folder, name)))!;

    private static string[] Header(string table) => File.ReadLines(table).First().Split(',');

    /// <summary>The path of each key, with the kind of its value. All the items of a list share one path.</summary>
    private static IEnumerable<string> Keys(JsonNode? node, string path) =>
        node switch
        {
            JsonObject keys => keys.SelectMany(pair =>
                Keys(pair.Value, $"{path}.{pair.Key}").Prepend($"{path}.{pair.Key}")
            ),
            JsonArray items => items.SelectMany(item => Keys(item, $"{path}[]")),
            JsonValue value when value.GetValueKind() is JsonValueKind.Number or JsonValueKind.String =>
            [
                $"{path}: {value.GetValueKind()}",
            ],
            _ => [],
        };

    private static IEnumerable<string> Values(JsonNode? node) =>
        node switch
        {
            JsonObject keys => keys.SelectMany(pair => Values(pair.Value)),
            JsonArray items => items.SelectMany(Values),
            _ => [$"{node?.GetPath()} = {node}"],
        };
}
