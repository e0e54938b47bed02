using System.Text.Json.Nodes;
using SimOpt.Tests.Cli;
using SimOpt.Tests.Files;

namespace SimOpt.Tests.Simulation;

public sealed class SimulationCommandTests : IDisposable
{
    private const string Station = "queue --chargers 2 --queue-places 0 --per-hour 2 --power-kw 30";
    private readonly Scratch scratch = new();

    public SimulationCommandTests()
    {
        scratch.Write("scenario.yaml", Scratch.Yaml + "uncertainty: {energy: {cv: 0.2}}\n");
        scratch.Write("trips.csv", Scratch.Header + "1,A,A,06:00,07:00,60\n");
        scratch.Write("plan/design.json", """{"format": 1, "battery_kwh": {"bus": 100}, "chargers": {"A": 2}}""");
        scratch.Write(
            "plan/plan.csv",
            """
            vehicle,type,activity,start,end,from,to,trip_id,position,energy_kwh
            1,bus,trip,06:00:00,07:00:00,A,A,1,1,-60
            1,bus,charge,22:00:00,24:00:00,A,A,,,60
            """
        );
        scratch.Write("amounts.csv", "kwh\n10\n50\n");
        scratch.Write("negative.csv", "kwh\n10\n-5\n");
    }

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("--kwh-mean 30 --kwh-variance 10")]
    [InlineData("--amounts-table @amounts.csv")]
    public void One_station_reports_its_metrics_beside_the_formulas(string amounts)
    {
        var summary = Json($"{Station} {amounts}");

        // Erlang's loss formula for two chargers and an offered load of 2.
        Assert.Equal(0.4, (double)summary["simulation"]!["metrics"]!["turned_away_share"]!["mean"]!, 0.01);
        Assert.Equal(0.4, (double)summary["formulas"]![0]!["mmck"]!["turned_away_share"]!, 1e-6);
    }

    [Fact]
    public void A_simulation_under_stress_names_it_and_logs_the_day_asked_for()
    {
        var simulation = Json(
            "simulate @ --plan @plan --stress site-outage=1 --outage-from 22:30 --replay 7 --days 50"
        )["simulation"]!;

        Assert.Equal(
            ("A", "22:30", 7),
            (
                (string?)simulation["stress"]!["site"],
                (string?)simulation["stress"]!["from"],
                (int)simulation["replayed_day"]!
            )
        );
        Assert.Contains(
            "7,22:30:00,23:30:00,outage,,,A,,2 chargers are out",
            File.ReadAllLines(scratch["out/events.csv"])
        );
        Assert.StartsWith(
            "vehicle,1,06:00:00,",
            File.ReadAllLines(scratch["out/causes.csv"])[1],
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void The_stress_command_tries_what_it_is_given()
    {
        var tests = Json(
            "stress @ --plan @plan --stress aged-batteries --stress congestion=0.3 --set uncertainty=null --days 2"
        )["stress_tests"]!.AsArray();

        Assert.Equal(
            [("aged-batteries", 0.1), ("congestion", 0.3)],
            tests.Select(test => ((string)test!["name"]!, (double)test["level"]!))
        );
        Assert.Equal(1 / 7.0, (double)tests[0]!["limit"]!, 0.002);
    }

    [Theory]
    [InlineData("queue", "--chargers, --queue-places, --per-hour, --kwh-mean, --power-kw")]
    [InlineData("queue @", "no cars")]
    [InlineData("queue @ --chargers 3", "--set")]
    [InlineData(Station + " --kwh-mean 0", "mean amount")]
    [InlineData(Station + " --kwh-mean 30 --policy bus-priority", "no buses")]
    [InlineData(Station + " --kwh-mean 30 --max-turned-away 5", "0 to 1")]
    [InlineData(Station + " --amounts-table @negative.csv", "negative.csv:3")]
    [InlineData("simulate @ --plan @plan --stress flood", "cold-snap")]
    [InlineData("simulate @ --plan @plan --outage-site A", "there is none")]
    [InlineData("simulate @ --plan @plan --spares 2", "responsive")]
    [InlineData("simulate @ --plan @plan --until lateness=1", "on_time_share")]
    public void Bad_input_says_what_to_do(string command, string words)
    {
        var tool = Run(command);

        Assert.Equal(2, tool.Exit);
        Assert.Contains(words, tool.Error, StringComparison.Ordinal);
    }

    /// <summary>An <c>@</c> stands for the scratch folder.</summary>
    private Tool Run(string command) =>
        Tool.Run([
            .. $"{command} --out @out --json".Split(' ').Select(word => word[0] == '@' ? scratch[word[1..]] : word),
        ]);

    private JsonNode Json(string command)
    {
        var tool = Run(command);
        Assert.True(tool.Exit == 0, tool.Error);
        return JsonNode.Parse(tool.Out)!;
    }
}
