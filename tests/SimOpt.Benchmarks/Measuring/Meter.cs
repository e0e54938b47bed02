using System.Diagnostics;

namespace SimOpt.Benchmarks;

/// <summary>Does a job in this process, and measures it.</summary>
internal sealed class Meter(Job job) : IProgress<StageProgress>
{
    private readonly Stopwatch clock = new();
    private double? firstPlanSeconds;

    public Measurement Run()
    {
        var scenario = job.Load();
        var given = job.Kind == JobKind.Simulate ? Study.LoadPlan(scenario, job.Plan!) : null;
        var options = new PlanOptions
        {
            Method = job.Method,
            TimeLimit = job.Seconds is { } seconds ? TimeSpan.FromSeconds(seconds) : null,
            Seed = job.Seed,
            Threads = job.Threads,
            Progress = this,
        };

        clock.Start();
        var lines = job.Kind == JobKind.CompareLines ? Study.CompareLines(scenario, options) : null;
        var result = lines?.Network
            ?? job.Kind switch
            {
                JobKind.CheckBlocks => Study.Check(scenario, Study.LoadPlan(scenario, job.Plan!)),
                JobKind.Simulate => Study.Simulate(
                    scenario,
                    given!,
                    new SimulationOptions
                    {
                        Days = job.Days,
                        Seed = job.Seed,
                        Threads = job.Threads,
                    }
                ),
                _ => Study.Plan(scenario, options),
            };
        clock.Stop();

        using var process = Process.GetCurrentProcess();
        var measured = Figures(result) with
        {
            LinesAlone = lines is null ? null : Figures(lines.LinesAlone),
            FirstPlanSeconds = scenario.Corridor is null ? firstPlanSeconds : null,
            Seconds = clock.Elapsed.TotalSeconds,
            PeakMegabytes = process.PeakWorkingSet64 / 1e6,
        };
        if (job is { Kind: JobKind.Plan, Plan: { } folder })
            result.Save(folder);
        return measured;
    }

    /// <summary>A timetable's planner says nothing until it holds a checked plan.</summary>
    public void Report(StageProgress value) => firstPlanSeconds ??= clock.Elapsed.TotalSeconds;

    /// <summary>The most spans that are open at once.</summary>
    public static int Peak(IEnumerable<(ClockTime From, ClockTime To)> spans)
    {
        var open = 0;
        return spans
            .SelectMany(span => new[] { (span.From, Change: 1), (span.To, Change: -1) })
            .Order()
            .Max(edge => open += edge.Change);
    }

    private static Measurement Figures(Result result) =>
        new()
        {
            Trips = result.Scenario.Corridor is null ? result.Scenario.Trips.Count : null,
            Objective = result.Objective,
            LowerBound = result.LowerBound,
            Gap = result.Gap,
            Vehicles = result.Vehicles,
            Chargers = result.Plan.Design.Corridor?.ChargersKm.Count ?? result.Plan.Design.Chargers.Values.Sum(),
            FailingBlocks = result.Blocks.Count(block => !block.Works),
            PeakVehicles = Peak(result.Plan.Duties.Select(duty => (duty.Trips.First().Start, duty.Trips.Last().End))),
        };
}
