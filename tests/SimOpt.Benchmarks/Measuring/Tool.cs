using System.ComponentModel;
using System.Diagnostics;
using System.Text.Json;

namespace SimOpt.Benchmarks;

/// <summary>A build of the command-line tool, of this version or any other. It is measured as its users meet it.</summary>
/// <param name="Assembly">The path of its <c>SimOpt.Cli.dll</c>.</param>
internal sealed record Tool(string Assembly)
{
    private static readonly TimeSpan PollInterval = TimeSpan.FromMilliseconds(100);

    /// <summary>Runs a command with its results in a folder. If it leaves no summary, the figures are empty.</summary>
    public Measurement Measure(string[] command, Settings settings, string folder)
    {
        if (!File.Exists(Assembly))
            throw new InputException(Assembly, null, "There is no such file.", "Name a built SimOpt.Cli.dll.");

        List<string> arguments = [Assembly, .. command, "--seed", $"{settings.Seed}", "--out", folder, "--quiet"];
        if (settings.Seconds is { } seconds)
            arguments.AddRange(["--time-limit", $"{seconds}"]);
        if (settings.Threads is { } threads)
            arguments.AddRange(["--threads", $"{threads}"]);
        Console.Error.WriteLine(string.Join(' ', arguments));

        var clock = Stopwatch.StartNew();
        using var process = Process.Start(new ProcessStartInfo("dotnet", arguments) { RedirectStandardOutput = true })!;
        process.BeginOutputReadLine();
        long peakBytes = 0;
        while (!process.WaitForExit(PollInterval))
            peakBytes = Math.Max(peakBytes, PeakBytes(process));
        clock.Stop();

        var summary = Path.Combine(folder, "summary.json");
        if (!File.Exists(summary))
            return new Measurement();
        return Read(summary) with { Seconds = clock.Elapsed.TotalSeconds, PeakMegabytes = peakBytes / 1e6 };
    }

    private static long PeakBytes(Process process)
    {
        try
        {
            process.Refresh();
            return process.PeakWorkingSet64;
        }
        catch (Exception failure) when (failure is InvalidOperationException or Win32Exception)
        {
            // It has just ended.
            return 0;
        }
    }

    private static Measurement Read(string path)
    {
        using var document = JsonDocument.Parse(File.ReadAllText(path));
        var summary = document.RootElement;
        double? Number(string key) =>
            summary.GetProperty(key) is { ValueKind: JsonValueKind.Number } value ? value.GetDouble() : null;

        return new Measurement
        {
            Objective = Number("objective"),
            LowerBound = Number("lower_bound"),
            Gap = Number("gap"),
            Vehicles = (int?)Number("vehicles"),
            Chargers = (int?)Number("chargers"),
            HoldsTargets = HoldsTargets(summary.GetProperty("simulation")),
        };
    }

    private static bool? HoldsTargets(JsonElement simulation)
    {
        if (simulation.ValueKind != JsonValueKind.Object)
            return null;
        var targets = simulation.GetProperty("targets").EnumerateObject().ToList();
        return targets.Count > 0
            ? targets.All(target => target.Value.GetProperty("holds").ValueKind == JsonValueKind.True)
            : null;
    }
}
