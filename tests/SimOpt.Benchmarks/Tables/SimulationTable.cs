using static SimOpt.Benchmarks.Markdown;

namespace SimOpt.Benchmarks;

/// <summary>
/// The simulator's speed and memory against days and threads, on a plan that is made first and not timed.
/// </summary>
internal static class SimulationTable
{
    private static readonly string[] Examples = ["shared-chargers", "modular-route", "anting-network", "corridor"];

    public static void Print(Settings settings, IReadOnlyList<int> dayCounts)
    {
        Header(
            "case",
            "days",
            "threads",
            "seconds",
            "days a second",
            "against one thread",
            "peak MB",
            "against the fewest days"
        );
        foreach (var example in Examples.Where(settings.Includes))
        {
            using var folder = new TemporaryFolder();
            var job = Job.Bundled(example) with { Plan = folder.Path };
            settings.Measure(job);
            var runs = new Dictionary<(int Days, int Threads), Measurement>();
            foreach (var days in dayCounts.Distinct().Order())
            {
                foreach (var threads in new[] { 1, settings.Threads ?? Environment.ProcessorCount }.Distinct())
                {
                    var run = runs[(days, threads)] = (settings with { Threads = threads }).Measure(
                        job with
                        {
                            Kind = JobKind.Simulate,
                            Days = days,
                        }
                    );
                    Row(
                        example,
                        Number(days),
                        Number(threads),
                        Number(run.Seconds, 2),
                        Number(days / run.Seconds),
                        Times(runs[(days, 1)].Seconds / run.Seconds),
                        Number(run.PeakMegabytes),
                        Times(run.PeakMegabytes / runs[(dayCounts.Min(), threads)].PeakMegabytes)
                    );
                }
            }
        }
    }

    private static string Times(double? ratio) => Number(ratio, 2) + (ratio is null ? "" : "×");
}
