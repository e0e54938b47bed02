using SimOpt.Planning;

namespace SimOpt.Tests.Planning;

public class RandomScenarioTests
{
    private static readonly PlanOptions Briefly = new() { IterationLimit = 1, Threads = 1 };

    public static TheoryData<int> Seeds(int count) => [.. Enumerable.Range(1, count)];

    [Theory]
    [MemberData(nameof(Seeds), 48)]
    public void The_planner_equals_brute_force(int seed)
    {
        var scenario = RandomScenarios.InTicks(seed);
        var optimum = new BruteForce(scenario).Optimum();
        var options = Briefly with
        {
            IterationLimit = 4,
            Method = seed % 2 == 0 ? PlanMethod.Auto : PlanMethod.BranchAndPrice,
        };

        if (double.IsInfinity(optimum))
        {
            Assert.Throws<NoPlanException>(() => Planner.Solve(scenario, options));
            return;
        }

        var solution = Planner.Solve(scenario, options);
        Assert.Equal(optimum, solution.Objective, 1e-3);
        Assert.InRange(solution.LowerBound!.Value, 0.8 * optimum, optimum + 1e-6);
    }

    [Theory]
    [MemberData(nameof(Seeds), 24)]
    public void Any_mix_of_options_gives_a_legal_plan_that_no_other_search_s_bound_exceeds(int seed)
    {
        var scenario = RandomScenarios.WithEverything(seed);
        scenario = scenario with
        {
            VehicleTypes = [scenario.VehicleTypes[0] with { Capacity = 60 }, .. scenario.VehicleTypes.Skip(1)],
        };

        var (auto, dive) = (
            Planner.Solve(scenario, Briefly),
            Planner.Solve(scenario, Briefly with { Method = PlanMethod.Diving, Seed = 2 })
        );

        Assert.Empty(PlanChecker.Check(new ScenarioIndex(scenario), auto.Plan));
        Assert.InRange(dive.LowerBound!.Value, double.MinValue, auto.Objective + 1e-3);
        Assert.InRange(auto.LowerBound!.Value, double.MinValue, dive.Objective + 1e-3);
    }
}
