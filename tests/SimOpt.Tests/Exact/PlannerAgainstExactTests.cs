using SimOpt.Tests.Bounds;
using Xunit.Abstractions;

namespace SimOpt.Tests.Exact;

/// <summary>
/// Sets the planner against the <see cref="ExactModel"/> on random timetables: its bound is never above the optimum,
/// and its plan is close to the best that has no petty plug-in. <see cref="SeededCase"/> says how to try other seeds.
/// </summary>
public class PlannerAgainstExactTests(ITestOutputHelper output)
{
    /// <summary>The share by which the planner's plan may be dearer than the model's.</summary>
    private const double AllowedExcess = 0.02;

    /// <summary>The solvers' rounding in an objective.</summary>
    private const double Rounding = 1e-3;

    private static readonly PlanOptions Options = new() { Threads = 1, IterationLimit = 30 };

    public static TheoryData<int> Seeds(string quickSet) => SeededCase.Seeds(quickSet);

    [Theory]
    [MemberData(nameof(Seeds), "1-12,335")]
    public void On_plain_timetables(int seed)
    {
        using var files = new SeededCase($"plain-{seed}");
        Compare(files.RoundTrip(RandomTimetable.Write(seed, files.Drafts)), files);
    }

    [Theory]
    [MemberData(nameof(Seeds), "3,7,14,20,27,31,46,47")]
    public void With_operating_rules_fuel_and_site_prices(int seed)
    {
        using var files = new SeededCase($"rules-{seed}");
        var scenario = RandomRules.AddTo(RandomTimetable.Write(seed, files.Drafts), seed);
        Compare(files.RoundTrip(scenario), files);
    }

    [Theory]
    [MemberData(nameof(Seeds), "3,7,12,23,24")]
    public void With_units_that_join_and_leave_at_links(int seed)
    {
        using var files = new SeededCase($"sections-{seed}");
        var scenario = RandomRules.AsSections(RandomTimetable.Write(seed, files.Drafts), seed);
        Compare(files.RoundTrip(scenario), files);
    }

    private void Compare(Scenario scenario, SeededCase files)
    {
        var witness = CheckedWitness(scenario, files, PettyPlugIns.Allowed);
        var exact = $"{files.Name}: exact {Describe(witness)}";
        if (witness is { Objective: var optimum })
        {
            // The planner uses this bound only on large timetables.
            var flowBound = LowerBounds.EnergyFlow(scenario, optimum, mostSteps: 70);
            Assert.False(flowBound > optimum + Rounding, $"{exact}: the energy-flow bound is {flowBound:0.000}.");
        }

        Result planned;
        try
        {
            planned = files.Plan(scenario, Options, "planned");
        }
        catch (NoPlanException failure)
        {
            Assert.True(witness is null, $"{exact}, planned none: {failure.Message}");
            output.WriteLine($"{exact}, planned none.");
            return;
        }

        var figures = $"{exact}, planned {planned.Objective:0.000}, bound {planned.LowerBound:0.000}";
        Assert.Empty(Study.Check(scenario, planned.Plan).Violations);
        Assert.False(planned.LowerBound > witness?.Objective + Rounding, $"{figures}: the bound is wrong.");
        RandomRulePropertyTests.AssertSimulatesToItself(scenario, planned.Plan);
        if (IsTooDear(planned, witness) && !WastePays(scenario))
        {
            var restrained = CheckedWitness(scenario, files, PettyPlugIns.Forbidden);
            figures += $", exact without petty plug-ins {Describe(restrained)}";
            Assert.False(IsTooDear(planned, restrained), $"{figures}: the plan is too dear.");
        }

        output.WriteLine($"{figures}.");
    }

    private static bool IsTooDear(Result planned, Witness? witness) =>
        witness is { Objective: var optimum } && planned.Objective > optimum + AllowedExcess * Math.Abs(optimum);

    /// <summary>
    /// Whether a negative price may pay for a deadhead that is driven only to burn energy. The planner looks for no
    /// such drives, though its bound must allow for them.
    /// </summary>
    private static bool WastePays(Scenario scenario)
    {
        var index = new ScenarioIndex(scenario);
        var weights = scenario.Weights;
        var leastPrice = scenario.Sites.Min(site =>
            index.TariffAt(site.Id).Steps.Min(step => step.Value) / site.Efficiency
        );
        var gains =
            from type in scenario.VehicleTypes
            from run in index.Deadheads
            from weather in scenario.TemperatureC!.Steps
            let kwh = type.Kwh(new Drive(run.DistanceKm, run.Minutes, weather.Value, type.BatteryKwh.Max))
            let cost = weights.Time * type.Costs.DeadheadPerHour * run.Minutes / 60
                + weights.DeadheadDistance * type.Costs.DeadheadPerKm * run.DistanceKm
            select -weights.Electricity * leastPrice * kwh - cost;
        return gains.Any(gain => gain > 0);
    }

    private static string Describe(Witness? witness) =>
        witness is null ? "none" : $"{witness.Objective:0.000}{(witness.IsProven ? "" : " (not proven)")}";

    /// <summary>The model's solution counts only as a plan that keeps every rule and costs what it says.</summary>
    private static Witness? CheckedWitness(Scenario scenario, SeededCase files, PettyPlugIns petty)
    {
        if (ExactModel.Solve(scenario, petty) is not { } witness)
            return null;
        files.Save(witness.Plan, petty == PettyPlugIns.Allowed ? "witness" : "restrained");
        var result = Study.Check(scenario, witness.Plan);
        Assert.Empty(result.Violations);
        Assert.Equal(witness.Objective, result.Objective, Rounding);
        return witness;
    }
}
