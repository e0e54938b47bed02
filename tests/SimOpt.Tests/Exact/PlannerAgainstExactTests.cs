using System.Globalization;
using SimOpt.Files;
using SimOpt.Tests.Files;
using Xunit.Abstractions;

namespace SimOpt.Tests.Exact;

/// <summary>
/// Sets the planner against the <see cref="ExactModel"/> on random timetables. <c>SIMOPT_EXACT_SEEDS</c> chooses other
/// seeds than the quick set, such as <c>1-500</c> or <c>7,40-45</c>. <c>SIMOPT_EXACT_FOLDER</c> names a folder that
/// keeps each seed's scenario, with the plans in <c>witness</c> and <c>planned</c>.
/// </summary>
public class PlannerAgainstExactTests(ITestOutputHelper output)
{
    private const string QuickSeeds = "1-12,335";

    /// <summary>The share by which the planner's plan may be dearer than the model's.</summary>
    private const double AllowedExcess = 0.02;

    /// <summary>The solvers' rounding in an objective.</summary>
    private const double Rounding = 1e-3;

    private static readonly PlanOptions Options = new() { Threads = 1, IterationLimit = 30 };

    public static TheoryData<int> Seeds =>
        [.. (Environment.GetEnvironmentVariable("SIMOPT_EXACT_SEEDS") ?? QuickSeeds).Split(',').SelectMany(Range)];

    [Theory]
    [MemberData(nameof(Seeds))]
    public void The_bound_is_never_above_the_exact_optimum_and_the_plan_is_close_to_it(int seed)
    {
        using var scratch = new Scratch();
        var folder = Path.Combine(
            Environment.GetEnvironmentVariable("SIMOPT_EXACT_FOLDER") ?? scratch.Folder,
            $"{seed}"
        );
        var scenario = RandomTimetable.Write(seed, folder);
        var witness = CheckedWitness(scenario, folder);
        var exact = witness is null
            ? $"Seed {seed}: exact none"
            : $"Seed {seed}: exact {witness.Objective:0.000}{(witness.IsProven ? "" : " (not proven)")}";

        Result planned;
        try
        {
            planned = Study.Plan(scenario, Options);
        }
        catch (NoPlanException failure)
        {
            Assert.True(witness is null, $"{exact}, planned none: {failure.Message}");
            output.WriteLine($"{exact}, planned none.");
            return;
        }

        Save(planned.Plan, Path.Combine(folder, "planned"));
        var figures = $"{exact}, planned {planned.Objective:0.000}, bound {planned.LowerBound:0.000}";
        var optimum = witness?.Objective ?? double.PositiveInfinity;
        Assert.Empty(Study.Check(scenario, planned.Plan).Violations);
        Assert.False(planned.LowerBound > optimum + Rounding, $"{figures}: the bound is wrong.");
        Assert.True(planned.Objective <= optimum * (1 + AllowedExcess), $"{figures}: the plan is too dear.");
        output.WriteLine($"{figures}.");
    }

    /// <summary>The model's solution counts only as a plan that keeps every rule and costs what it says.</summary>
    private static Witness? CheckedWitness(Scenario scenario, string folder)
    {
        if (ExactModel.Solve(scenario) is not { } witness)
            return null;
        Save(witness.Plan, Path.Combine(folder, "witness"));
        var result = Study.Check(scenario, witness.Plan);
        Assert.Empty(result.Violations);
        Assert.Equal(witness.Objective, result.Objective, Rounding);
        return witness;
    }

    private static void Save(Plan plan, string folder)
    {
        var files = new OutputFolder(folder, inputs: []);
        PlanFiles.Write(plan, files);
        files.Commit();
    }

    private static IEnumerable<int> Range(string text)
    {
        var ends = text.Split('-').Select(end => int.Parse(end, CultureInfo.InvariantCulture)).ToList();
        return Enumerable.Range(ends[0], ends[^1] - ends[0] + 1);
    }
}
