using static SimOpt.Benchmarks.Markdown;

namespace SimOpt.Benchmarks;

/// <summary>The method <c>auto</c> beside a paper's own, on that paper's case.</summary>
internal static class BaselineTable
{
    public static void Print(Settings settings, string example, PlanMethod baseline, double timeFactor)
    {
        Header(
            "method",
            "limit (s)",
            "objective",
            "above auto",
            "vehicles",
            "chargers",
            "first plan (s)",
            "in all (s)",
            "peak MB"
        );
        double? reference = null;
        foreach (
            var (method, seconds) in new[]
            {
                (PlanMethod.Auto, settings.Seconds),
                (baseline, settings.Seconds * timeFactor),
            }
        )
        {
            var found = (settings with { Seconds = seconds }).Measure(Job.Bundled(example) with { Method = method });
            Row(
                $"`{SummaryJson.Name(method)}`",
                Number(seconds),
                Number(found.Objective, 2),
                Above(found.Objective, reference),
                Number(found.Vehicles),
                Number(found.Chargers),
                Number(found.FirstPlanSeconds, 1),
                Number(found.Seconds, 1),
                Number(found.PeakMegabytes)
            );
            reference = found.Objective;
        }
    }
}
