using SimOpt.Tests.Simulation;
using static SimOpt.Tests.Feedback.Shuttles;

namespace SimOpt.Tests.Feedback;

public class StoppedRunTests
{
    private static readonly Scenario Pair = Of(10, "06:00", "07:05").Punctual(0.97);

    [Fact]
    public void An_interruption_ends_the_simulation_of_cars_and_prices_them_all_by_formula()
    {
        var window = new CarWindow
        {
            From = Bench.At("11:00"),
            To = Bench.At("13:00"),
            PerHour = 6,
            KwhMean = 5,
        };
        var cars = new CarDemand
        {
            PowerKw = 30,
            FeePerKwh = 1,
            Windows = [window],
        };
        var scenario = Pair with { Sites = [Bench.Charger with { Cars = cars, Chargers = Choice.Between(1, 8) }] };

        var (result, steps) = RunUntil(scenario, step =>
            step.Detail.EndsWith(", 2 chargers", StringComparison.Ordinal)
        );

        Assert.Equal(2, steps.Count(step => step.Stage == "Simulating cars"));
        Assert.Empty(result.Estimates!.CarWindows);
        Assert.Equal(Study.Check(scenario, result.Plan).Cost.Total, result.Cost.Total, 1e-6);
        Assert.Contains(result.Provenance.Notes, note => note.Contains("priced by formula", StringComparison.Ordinal));
    }

    [Fact]
    public void Days_after_an_interruption_confirm_nothing()
    {
        var (result, _) = RunUntil(Pair.Punctual(0.5), _ => true);

        Assert.Equal(StopReason.Cancelled, result.Stop);
        Assert.Null(Assert.Single(result.Rounds).IsConfirmed);
    }

    [Fact]
    public void With_no_time_at_all_there_is_still_a_checked_plan()
    {
        var result = Study.Run(Pair, new RunOptions { TimeLimit = TimeSpan.Zero });

        Assert.Equal((StopReason.TimeLimit, 1), (result.Stop, result.Rounds.Count));
        Assert.Empty(Study.Check(Pair, result.Plan).Violations);
    }

    private static (Result Result, List<StageProgress> Steps) RunUntil(
        Scenario scenario,
        Func<StageProgress, bool> stops
    )
    {
        using var interrupt = new CancellationTokenSource();
        var steps = new List<StageProgress>();
        var progress = new Listener(step =>
        {
            steps.Add(step);
            if (stops(step))
                interrupt.Cancel();
        });
        return (Study.Run(scenario, Quick with { Progress = progress, Cancellation = interrupt.Token }), steps);
    }
}
