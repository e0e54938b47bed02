using SimOpt.Tests.Planning;

namespace SimOpt.Tests.Exact;

/// <summary>
/// What must hold on random scenarios that are beyond the exact model: odd times, curves, cars, padding and battery
/// choices, together with the operating rules. <see cref="SeededCase"/> says how to try other seeds.
/// </summary>
public class RandomRulePropertyTests
{
    private const double Rounding = 1e-3;

    private static readonly PlanOptions Briefly = new() { IterationLimit = 1, Threads = 1 };

    public static TheoryData<int> Seeds(string quickSet) => SeededCase.Seeds(quickSet);

    [Theory]
    [MemberData(nameof(Seeds), "1,6,9,11,14,18,22,24,39,40")]
    public void Each_search_gives_a_legal_plan_that_no_bound_exceeds_and_that_simulates_to_itself(int seed)
    {
        using var files = new SeededCase($"everything-{seed}");
        var drawn = RandomScenarios.WithEverything(seed);
        var roomy = drawn.VehicleTypes.Select(type =>
            type with
            {
                Capacity = type.Coupling == Coupling.None ? 60 : type.Capacity,
            }
        );
        var scenario = files.RoundTrip(RandomRules.AddTo(drawn with { VehicleTypes = [.. roomy] }, seed));

        var auto = files.Plan(scenario, Briefly, "planned");
        var dive = files.Plan(scenario, Briefly with { Method = PlanMethod.Diving, Seed = 2 }, "dived");

        Assert.Empty(Study.Check(scenario, auto.Plan).Violations);
        Assert.Empty(Study.Check(scenario, dive.Plan).Violations);
        Assert.InRange(dive.LowerBound!.Value, double.MinValue, auto.Objective + Rounding);
        Assert.InRange(auto.LowerBound!.Value, double.MinValue, dive.Objective + Rounding);
        AssertSimulatesToItself(scenario, auto.Plan);
    }

    /// <summary>Cars come at random and may hold a charger late, so they are left out.</summary>
    internal static void AssertSimulatesToItself(Scenario scenario, Plan plan)
    {
        scenario = scenario with { Sites = [.. scenario.Sites.Select(site => site with { Cars = null })] };
        plan = plan with { Design = plan.Design with { CarWindows = new Design().CarWindows } };
        var options = new SimulationOptions
        {
            Days = 2,
            ConsecutiveDays = 2,
            Threads = 1,
            Traces = false,
        };

        var result = Study.Simulate(scenario, plan, options);

        double Mean(string metric) => result.Simulation!.Metrics.GetValueOrDefault(metric).Mean;
        Assert.Equal(1, Mean(Metric.CleanDayShare));
        Assert.Equal(0, Mean(Metric.DelayMinutes), Rounding);
        Assert.Equal(0, Mean(Metric.NightShortfallKwh), Tolerance.Kwh);
        Assert.Equal(plan.EnergyKwh, Mean(Metric.EnergyKwh), Tolerance.Kwh);
        Assert.Equal(result.Cost.Electricity, Mean(Metric.ElectricityCost), Tolerance.Kwh);
        Assert.Equal(result.Cost.DemandCharge, Mean(Metric.DemandCharge), Tolerance.Kw);
        Assert.Equal(result.Cost.Fuel, Mean(Metric.FuelCost), Rounding);
    }
}
