using SimOpt.Planning;

namespace SimOpt.Tests.Planning;

/// <summary>
/// The papers' cases, against answers that were computed apart from SimOpt. Iteration limits keep them independent of
/// the machine's speed.
/// </summary>
public class PublishedCaseTests
{
    [Fact]
    public void Route_203_takes_16_buses_and_gives_them_one_afternoon_window()
    {
        var solution = Solve("shared-chargers", 2);

        Assert.Equal(16, solution.Plan.Duties.Count);
        Assert.Equal(
            ["05:00–14:00", "16:00–23:00"],
            solution.Plan.Design.CarWindows["hailong-lake"].Select(span => span.ToString())
        );
        Assert.InRange(solution.Objective, 648.76, 649.1);
        Assert.InRange(solution.Gap!.Value, 0, 0.001);
    }

    [Fact]
    public void The_conventional_route_costs_no_more_than_published()
    {
        var solution = Solve("modular-route/conventional.yaml", 0);

        Assert.Equal(1155.68, solution.Plan.EnergyKwh, 0.01);
        Assert.InRange(solution.Objective, 5041, 5100);
    }

    [Fact]
    public void The_modular_route_takes_88_units_of_13_kwh()
    {
        var solution = Solve("modular-route", 1);

        Assert.Equal((88, 13), (solution.Plan.Duties.Count, solution.Plan.Design.BatteryKwh["unit"]));
        Assert.InRange(solution.Objective, 4194.97, 4225);
        Assert.InRange(solution.Gap!.Value, 0, 0.01);
    }

    [Theory]
    [InlineData("scenario.yaml", 10, 301.42)]
    [InlineData("scenario.yaml", 30, 838.90)]
    [InlineData("scenario.yaml", 60, 1664.53)]
    [InlineData("scenario.yaml", 90, 2234.17)]
    [InlineData("conventional.yaml", 10, 538.28)]
    [InlineData("conventional.yaml", 30, 1436.87)]
    public void The_modular_lines_reach_their_optima(string file, int trips, double optimum)
    {
        var solution = Solve($"modular-lines/{file}", 30, $"trips=trips-{trips}.csv");

        Assert.Equal(optimum, solution.Objective, optimum * 1e-4);
        Assert.InRange(solution.LowerBound!.Value, 0.999 * optimum, optimum + 0.005);
    }

    [Fact]
    public void Under_an_iteration_limit_a_seed_repeats_its_plan_on_any_number_of_threads()
    {
        var scenario = Study.Load(Repository.Scenario("anting-network"));
        scenario = scenario with
        {
            Trips = [.. scenario.Trips.Where(trip => trip.Line == "5")],
            Sites = [.. scenario.Sites.TakeLast(2)],
        };
        List<Activity> Rows(int threads) =>
            [
                .. Planner
                    .Solve(
                        scenario,
                        new PlanOptions
                        {
                            IterationLimit = 1,
                            Seed = 7,
                            Threads = threads,
                        }
                    )
                    .Plan.Duties.SelectMany(duty => duty.Activities),
            ];

        Assert.Equal(Rows(1), Rows(3));
    }

    [Fact]
    public void A_search_that_is_stopped_at_once_still_gives_a_checked_plan()
    {
        var scenario = Study.Load(Repository.Scenario("anting-network"));

        var solution = Planner.Solve(
            scenario,
            new PlanOptions { Cancellation = new CancellationToken(canceled: true) }
        );

        Assert.Equal(StopReason.Cancelled, solution.Stop);
        Assert.Empty(PlanChecker.Check(new ScenarioIndex(scenario), solution.Plan));
        Assert.InRange(solution.LowerBound!.Value, 0, 111_000);
    }

    private static Solution Solve(string name, int rounds, params string[] settings) =>
        Planner.Solve(Study.Load(Repository.Scenario(name), settings), new PlanOptions { IterationLimit = rounds });
}
