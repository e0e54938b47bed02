using System.Diagnostics;
using System.Text.Json;

namespace SimOpt.Benchmarks;

/// <summary>
/// One thing to measure. It runs in a process of its own, so that its peak memory is its own and no case warms up
/// another.
/// </summary>
/// <param name="Scenario">A scenario's path, or the name of a bundled one.</param>
internal sealed record Job(string Scenario)
{
    /// <summary>The first argument with which the program measures one job, given as JSON.</summary>
    public const string Command = "measure";

    public JobKind Kind { get; init; }

    public bool IsBundled { get; init; }

    /// <summary>Changes to the scenario, as for <c>--set</c>.</summary>
    public string[] Settings { get; init; } = [];

    public PlanMethod Method { get; init; }

    /// <summary>The time limit of a search; null to let it stop by itself.</summary>
    public double? Seconds { get; init; }

    public int Seed { get; init; } = 1;

    public int? Threads { get; init; }

    public int Days { get; init; }

    /// <summary>The plan or the blocks to read, or the folder in which to save the plan that is found.</summary>
    public string? Plan { get; init; }

    public static Job Bundled(string name, params string[] settings) =>
        new(name) { IsBundled = true, Settings = settings };

    public Scenario Load() => IsBundled ? Study.LoadExample(Scenario, Settings) : Study.Load(Scenario, Settings);

    /// <summary>
    /// Runs the job in a new process. If that fails, the figures are empty and its complaint is on standard error.
    /// </summary>
    public Measurement Measure()
    {
        Console.Error.WriteLine($"{Kind} {Scenario} {string.Join(' ', Settings)} ({Method})");
        var program = Environment.ProcessPath!;
        string[] assembly =
            Path.GetFileNameWithoutExtension(program) == "dotnet" ? [typeof(Job).Assembly.Location] : [];
        var start = new ProcessStartInfo(program, [.. assembly, Command, JsonSerializer.Serialize(this)])
        {
            RedirectStandardOutput = true,
        };
        using var process = Process.Start(start)!;
        var lines = process.StandardOutput.ReadToEnd().Split('\n', StringSplitOptions.RemoveEmptyEntries);
        process.WaitForExit();
        if (process.ExitCode == 0)
            return JsonSerializer.Deserialize<Measurement>(lines[^1])!;
        Environment.ExitCode = 1;
        return new Measurement();
    }
}
