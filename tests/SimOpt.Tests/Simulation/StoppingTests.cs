using SimOpt.Tests.Files;

namespace SimOpt.Tests.Simulation;

/// <summary>
/// These cancel at a given day, not at a given time. Without the stop they would run for many minutes.
/// </summary>
public class StoppingTests
{
    private const int Endless = 2_000_000_000;

    private static readonly Bench Shuttle = new Bench { Basis = new() { Uncertainty = new() { Energy = new(0.1, 0) } } }
        .Vehicle("1")
        .Trip("a", "6:00", "7:00", 40)
        .Charge("7:00", "8:00", 40);

    [Theory]
    [InlineData(1, Endless)]
    [InlineData(3, Endless / 3)]
    [InlineData(3, 10_000)]
    [InlineData(3, 1)]
    public void A_cancelled_simulation_keeps_its_first_days_without_a_gap(int threads, int consecutiveDays)
    {
        using var stop = new CancellationTokenSource();
        var options = new SimulationOptions
        {
            Days = Endless,
            ConsecutiveDays = consecutiveDays,
            Threads = threads,
            Cancellation = stop.Token,
            OnDay = _ => stop.Cancel(),
        };

        var result = Study.Simulate(Shuttle.Scenario, Shuttle.Plan, options);

        var days = result.Simulation!.Days;
        var whole = Shuttle.Simulate(
            new()
            {
                Days = days,
                ConsecutiveDays = consecutiveDays,
                Traces = false,
            }
        );
        Assert.Equal(Enumerable.Range(1, days), result.Days.Select(day => day.Day));
        Assert.Equal(whole.Metrics, result.Simulation.Metrics);
        Assert.Contains("stopped early", result.ToString(), StringComparison.Ordinal);
    }

    [Fact]
    public void Long_runs_pass_their_days_on_in_order_on_any_number_of_threads()
    {
        var options = new SimulationOptions
        {
            Days = 30_000,
            ConsecutiveDays = 10_000,
            Threads = 3,
            Traces = false,
        };

        var result = Study.Simulate(Shuttle.Scenario, Shuttle.Plan, options);

        Assert.Equal(Enumerable.Range(1, options.Days), result.Days.Select(day => day.Day));
        Assert.Equal(Shuttle.Simulate(options with { Threads = 1 }).Metrics, result.Simulation!.Metrics);
    }

    [Fact]
    public void After_the_cutoff_a_result_is_saved_with_a_shorter_table_of_days_and_says_so()
    {
        using var scratch = new Scratch();
        var result = Study.Simulate(Shuttle.Scenario, Shuttle.Plan, new SimulationOptions { Days = 25_000 });

        var note = Assert.Single(result.Save(scratch.Folder, new CancellationToken(canceled: true)));

        Assert.Contains("per_day.csv holds only the first 20,000 days", note, StringComparison.Ordinal);
        Assert.StartsWith("20000,", File.ReadLines(scratch["per_day.csv"]).Last(), StringComparison.Ordinal);
        Assert.Contains(note, File.ReadAllText(scratch["summary.json"]), StringComparison.Ordinal);
        Assert.Contains(
            "before this chart was drawn",
            File.ReadAllText(scratch["report.html"]),
            StringComparison.Ordinal
        );
        Assert.Empty(result.Save(scratch.Folder, CancellationToken.None));
        Assert.Equal(1 + 25_000, File.ReadLines(scratch["per_day.csv"]).Count());
    }

    [Fact]
    public void A_replay_late_in_a_long_run_is_given_up()
    {
        var options = new SimulationOptions
        {
            ConsecutiveDays = Endless,
            ReplayDay = Endless,
            Cancellation = new CancellationToken(canceled: true),
        };

        Assert.Null(Study.Simulate(Shuttle.Scenario, Shuttle.Plan, options).Simulation!.Replay);
    }

    [Fact]
    public void A_cancelled_queue_study_does_not_go_on_to_the_other_policy()
    {
        var route = Study.Load(Repository.Scenario("shared-chargers"));
        var design = new Design { Chargers = new Dictionary<string, int> { [route.Sites[0].Id] = 6 } };
        var options = new QueueOptions
        {
            Plan = new Plan([], design),
            Simulation = new()
            {
                CarPolicy = CarPolicy.BusPriority,
                Cancellation = new CancellationToken(canceled: true),
            },
        };

        var result = Study.Queue(route, options);

        Assert.Null(result.WithWindows);
        Assert.Equal("bus-priority", (string?)result.Summary()["policy"]);
    }
}
