using System.Globalization;
using SimOpt.Files;
using SimOpt.Tests.Files;

namespace SimOpt.Tests;

/// <summary>
/// The files of one random case. <c>SIMOPT_EXACT_SEEDS</c> chooses other seeds than a test's quick set, such as
/// <c>1-500</c> or <c>7,40-45</c>. <c>SIMOPT_EXACT_FOLDER</c> names a folder that keeps each case's scenario and plans.
/// </summary>
internal sealed class SeededCase(string name) : IDisposable
{
    /// <summary>Far longer than any case should take, so that a search without end does not stop the others.</summary>
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(30);

    private readonly Scratch scratch = new();

    public string Name => name;

    public string Folder => Path.Combine(Root, name);

    /// <summary>A folder for files that are not kept.</summary>
    public string Drafts => scratch["drafts"];

    private string Root => Environment.GetEnvironmentVariable("SIMOPT_EXACT_FOLDER") ?? scratch.Folder;

    public static TheoryData<int> Seeds(string quickSet) =>
        [.. (Environment.GetEnvironmentVariable("SIMOPT_EXACT_SEEDS") ?? quickSet).Split(',').SelectMany(Range)];

    /// <summary>Writes a scenario as a user's files, and reads them again.</summary>
    public Scenario RoundTrip(Scenario scenario)
    {
        var files = new OutputFolder(Folder, inputs: []);
        ScenarioWriter.Add(scenario, files, "scenario");
        files.Commit();
        return Study.Load(Path.Combine(Folder, "scenario"));
    }

    /// <summary>Plans a scenario, and saves the plan.</summary>
    public Result Plan(Scenario scenario, PlanOptions options, string subfolder)
    {
        using var patience = new CancellationTokenSource(Patience);
        var planned = Study.Plan(scenario, options with { Cancellation = patience.Token });
        Save(planned.Plan, subfolder);
        return planned;
    }

    public void Save(Plan plan, string subfolder)
    {
        var files = new OutputFolder(Path.Combine(Folder, subfolder), inputs: []);
        PlanFiles.Write(plan, files);
        files.Commit();
    }

    public void Dispose() => scratch.Dispose();

    private static IEnumerable<int> Range(string text)
    {
        var ends = text.Split('-').Select(end => int.Parse(end, CultureInfo.InvariantCulture)).ToList();
        return Enumerable.Range(ends[0], ends[^1] - ends[0] + 1);
    }
}
