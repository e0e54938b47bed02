using System.Text.Json.Nodes;
using SimOpt.Tests.Cli;
using SimOpt.Tests.Files;

namespace SimOpt.Tests.Feedback;

public class RunCommandTests
{
    private static readonly string[] Lines =
    [
        Repository.Scenario("modular-lines"),
        "--set",
        "trips=trips-10.csv",
        "--iteration-limit",
        "0",
        "--json",
    ];

    [Fact]
    public void WritesRoundsAndEstimatesThatPlanReads()
    {
        using var scratch = new Scratch();
        var run = Tool.Run(["run", .. Lines, "--days", "1000", "--out", scratch["run"]]);
        var again = Tool.Run([
            "plan",
            .. Lines,
            "--estimates",
            scratch["run/estimates.json"],
            "--out",
            scratch["plan"],
        ]);
        var (summary, rounds) = (JsonNode.Parse(run.Out)!, File.ReadAllLines(scratch["run/per_round.csv"]));

        Assert.Equal((0, 0), (run.Exit, again.Exit));
        Assert.Equal(301.42, (double)summary["feedback"]!["deterministic"]!["objective"]!, 0.01);
        Assert.InRange((double)JsonNode.Parse(again.Out)!["objective"]!, 301.41, (double)summary["objective"]! + 0.01);
        Assert.Equal((int)summary["feedback"]!["rounds"]!, rounds.Length - 1);
        Assert.Single(rounds, row => row.EndsWith(",true,true", StringComparison.Ordinal));
        Assert.Contains(
            "Cost against clean days",
            File.ReadAllText(scratch["run/report.html"]),
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void ExitsWith1AndKeepsThePlanIfTheTargetIsOutOfReach()
    {
        using var scratch = new Scratch();
        var small = scratch.Read(overrides: "vehicle_types.bus.battery_kwh=40");
        var run = Tool.Run(
            "run",
            scratch.Folder,
            "--set",
            "uncertainty={energy: {cv: 0.3}}",
            "--set",
            "reliability={clean_day_share: 0.99}",
            "--set",
            "vehicle_types.bus.battery_kwh=40",
            "--iteration-limit",
            "0",
            "--days",
            "200",
            "--out",
            scratch["run"]
        );

        Assert.Equal(1, run.Exit);
        Assert.Contains("The limit is", run.Out, StringComparison.Ordinal);
        Assert.Empty(Study.Check(small, Study.LoadPlan(small, scratch["run"])).Violations);
    }
}
