using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using SimOpt.Files;
using SimOpt.Tests.Files;

namespace SimOpt.Tests.Cli;

public sealed class CommandTests : IDisposable
{
    private const string Uncertain = "uncertainty={travel_time: {cv: 0.2}}";

    private readonly Scratch scratch = new();

    public CommandTests() => scratch.Read();

    private string Out => scratch["out"];

    [Fact]
    public void A_plan_is_written_checked_and_simulated()
    {
        var plan = Tool.Run("plan", scratch.Folder, "--out", Out, "--json");
        Assert.Equal((0, File.ReadAllText(scratch["out/summary.json"])), (plan.Exit, plan.Out));
        Assert.Equal(25, (double)JsonNode.Parse(plan.Out)!["energy_kwh"]!);

        Assert.Equal(0, Tool.Run("check", scratch.Folder, "--plan", Out).Exit);
        var simulated = Tool.Run(
            "simulate",
            scratch.Folder,
            "--plan",
            Out,
            "--out",
            Out,
            "--days",
            "7",
            "--seed",
            "5",
            "--json"
        );
        Assert.Equal(
            "7 5",
            JsonNode.Parse(simulated.Out)!["simulation"] is { } days ? $"{days["days"]} {days["seed"]}" : null
        );
    }

    [Fact]
    public void Results_that_their_folder_refuses_are_kept_elsewhere()
    {
        var own = scratch.Write("out/plan.csv", "my,own\n");

        var refused = Tool.Run("plan", scratch.Folder, "--out", Out);

        var refuge = Regex.Match(refused.Error, Regex.Escape(Path.GetTempPath()) + "simopt-results-[0-9a-f]+").Value;
        Assert.Equal((2, "my,own\n"), (refused.Exit, File.ReadAllText(own)));
        Assert.Equal(0, Tool.Run("check", scratch.Folder, "--plan", refuge).Exit);
        Directory.Delete(refuge, recursive: true);
    }

    [Fact]
    public void A_broken_rule_is_exit_1_and_still_simulated()
    {
        Tool.Run("plan", scratch.Folder, "--out", Out);
        const string slower = "sites.A.power_kw=0.01";

        Assert.Equal(1, Tool.Run("check", scratch.Folder, "--plan", Out, "--set", slower).Exit);
        Assert.Equal(
            1,
            Tool.Run(
                "simulate",
                scratch.Folder,
                "--plan",
                Out,
                "--set",
                slower,
                "--days",
                "2",
                "--out",
                scratch["days"]
            ).Exit
        );
        Assert.True(File.Exists(scratch["days/per_day.csv"]));
    }

    [Theory]
    [InlineData("vehicle_types.bus.battery_kwh=5", 1)]
    [InlineData("vehicle_types.bus.battery_kwh=-5", 2)]
    public void A_failure_leaves_earlier_results_alone(string setting, int exit)
    {
        Tool.Run("plan", scratch.Folder, "--out", Out);
        var before = Contents(Out);
        var tool = Tool.Run("plan", scratch.Folder, "--out", Out, "--set", setting, "--quiet");

        Assert.Equal((exit, ""), (tool.Exit, tool.Out));
        Assert.Contains("battery", tool.Error, StringComparison.Ordinal);
        Assert.Equal(before, Contents(Out));
    }

    [Fact]
    public void An_unwritable_folder_is_found_before_the_work()
    {
        var tool = Tool.Run("run", scratch.Folder, "--out", scratch["trips.csv/results"]);
        Assert.Equal(2, tool.Exit);
        Assert.Contains("cannot be written", Assert.Single(tool.Error.Trim().Split('\n')), StringComparison.Ordinal);
    }

    [Fact]
    public void Results_can_go_beside_the_scenario_and_a_hand_written_plan()
    {
        Tool.Run("plan", scratch.Folder, "--out", scratch.Folder);
        var plan = File.ReadAllText(scratch["plan.csv"]).ReplaceLineEndings("\r\n");
        scratch.Write("plan.csv", plan);

        Assert.Equal(
            0,
            Tool.Run("simulate", scratch.Folder, "--plan", scratch.Folder, "--out", scratch.Folder, "--days", "2").Exit
        );
        Assert.Equal(
            (Scratch.Trips, plan),
            (File.ReadAllText(scratch["trips.csv"]), File.ReadAllText(scratch["plan.csv"]))
        );
    }

    [Fact]
    public void Every_file_is_the_same_on_any_number_of_threads()
    {
        Tool.Run("plan", scratch.Folder, "--out", Out);
        List<string> Simulated(string threads)
        {
            Tool.Run(
                "simulate",
                scratch.Folder,
                "--plan",
                Out,
                "--set",
                Uncertain,
                "--days",
                "300",
                "--threads",
                threads,
                "--out",
                scratch[threads]
            );
            return Contents(scratch[threads]);
        }

        Assert.Equal(Simulated("1"), Simulated("3"));
    }

    [Fact]
    public void An_interrupted_simulation_reports_the_days_that_it_did()
    {
        Tool.Run("plan", scratch.Folder, "--out", Out);
        var tool = Tool.Run(
            terminal => terminal with { Interrupted = new CancellationToken(canceled: true) },
            "simulate",
            scratch.Folder,
            "--plan",
            Out,
            "--days",
            "1000000000",
            "--out",
            scratch["days"]
        );

        Assert.Equal(0, tool.Exit);
        Assert.Contains("stopped early", File.ReadAllText(scratch["days/report.html"]), StringComparison.Ordinal);
    }

    [Fact]
    public void The_report_names_the_command_and_the_inputs()
    {
        Tool.Run("plan", scratch.Folder, "--set", Uncertain, "--seed", "9", "--out", Out);
        var report = System.Net.WebUtility.HtmlDecode(File.ReadAllText(scratch["out/report.html"]));
        var hash = Convert.ToHexStringLower(
            System.Security.Cryptography.SHA256.HashData(File.ReadAllBytes(scratch["trips.csv"]))
        );

        Assert.Contains($" --set '{Uncertain}' --seed 9\n", report, StringComparison.Ordinal);
        Assert.Contains(hash[..16], report, StringComparison.Ordinal);
        Assert.Contains(Tool.Run("--version").Out.Trim(), report, StringComparison.Ordinal);
    }

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void A_report_of_the_users_is_found_before_the_work()
    {
        scratch.Write("out/report.html", "<p>Mine");
        var tool = Tool.Run("plan", scratch.Folder, "--out", Out);
        Assert.Equal(2, tool.Exit);
        Assert.Contains("which you wrote", Assert.Single(tool.Error.Trim().Split('\n')), StringComparison.Ordinal);
    }

    [Fact]
    public void Results_that_were_copied_without_their_manifest_are_still_replaced()
    {
        Tool.Run("plan", scratch.Folder, "--out", Out);
        File.Delete(scratch["out/.simopt-results"]);
        Assert.Equal(0, Tool.Run("simulate", scratch.Folder, "--plan", Out, "--days", "2", "--out", Out).Exit);
    }

    [Fact]
    public void Estimates_that_were_named_by_their_folder_outlive_the_results_around_them()
    {
        var output = new OutputFolder(Out, []);
        EstimatesFile.Write(new Estimates(), output);
        output.Commit();
        Assert.Equal(0, Tool.Run("plan", scratch.Folder, "--estimates", Out, "--out", Out).Exit);
        Assert.True(File.Exists(scratch["out/estimates.json"]));
    }

    [Fact]
    public void A_design_with_a_billion_chargers_still_gets_its_report()
    {
        Tool.Run("plan", scratch.Folder, "--out", Out);
        scratch.Write("out/design.json", """{"battery_kwh": {"bus": 100}, "chargers": {"A": 1000000000}}""");
        Assert.Equal(1, Tool.Run("check", scratch.Folder, "--plan", Out, "--out", scratch["checked"]).Exit);
        Assert.True(File.Exists(scratch["checked/report.html"]));
    }

    [Fact]
    public void A_plan_is_found_by_either_file_and_its_rows_alone_get_a_note()
    {
        Tool.Run("plan", scratch.Folder, "--out", Out);
        Tool Check(string plan) => Tool.Run("check", scratch.Folder, "--plan", scratch[plan]);
        Assert.Equal(Check("out"), Check("out/design.json"));
        Assert.Contains("no plan.csv here", Check("").Error, StringComparison.Ordinal);
        File.Delete(scratch["out/design.json"]);
        Assert.Contains("charges are not used", Check("out/plan.csv").Error, StringComparison.Ordinal);
    }

    [Fact]
    public void Running_out_of_time_is_told_from_being_interrupted()
    {
        Tool.Run("plan", scratch.Folder, "--out", Out);
        string[] stress = ["stress", scratch.Folder, "--plan", Out, "--days", "1000000000", "--out", scratch["stress"]];
        Assert.Equal(1, Tool.Run([.. stress, "--time-limit", "0.001"]).Exit);
        Assert.Equal(
            130,
            Tool.Run(terminal => terminal with { Interrupted = new CancellationToken(canceled: true) }, stress).Exit
        );
    }

    [Theory]
    [InlineData("plan")]
    [InlineData("run")]
    public void A_search_that_is_stopped_before_its_first_plan_exits_as_interrupted(string command)
    {
        var tool = Tool.Run(
            terminal => terminal with { Interrupted = new CancellationToken(canceled: true) },
            command,
            Repository.Scenario("anting-network"),
            "--set",
            "vehicle_types.k9.max_count=53",
            "--out",
            Out
        );

        Assert.Equal(130, tool.Exit);
    }

    private static List<string> Contents(string folder) =>
        [.. Directory.GetFiles(folder).Order().Select(File.ReadAllText)];
}
