using SimOpt.Files;
using static SimOpt.Benchmarks.Markdown;

namespace SimOpt.Benchmarks;

/// <summary>Scenarios that <c>import-gtfs</c> wrote: the agency's blocks where it has any, and the planner's.</summary>
internal static class ImportedFeedTable
{
    public static void Print(Settings settings, IEnumerable<string> folders)
    {
        Header(
            "feed",
            "trips",
            "peak trips",
            "blocks",
            "peak blocks",
            "failing",
            "to judge (s)",
            "planned vehicles",
            "gap",
            "first plan (s)",
            "in all (s)",
            "peak MB"
        );
        foreach (var folder in folders)
        {
            var (job, table) = (new Job(folder), Path.Combine(folder, BlockTable.FileName));
            var trips = job.Load().Trips;
            var blocks = File.Exists(table)
                ? settings.Measure(job with { Kind = JobKind.CheckBlocks, Plan = table })
                : new Measurement();
            var found = settings.Measure(job);
            Row(
                new DirectoryInfo(folder).Name,
                Number(trips.Count),
                Number(Meter.Peak(trips.Select(trip => (trip.Departure, trip.Arrival)))),
                Number(blocks.Vehicles),
                Number(blocks.PeakVehicles),
                Number(blocks.FailingBlocks),
                Number(blocks.Seconds, 1),
                Number(found.Vehicles),
                Percent(found.Gap),
                Number(found.FirstPlanSeconds, 1),
                Number(found.Seconds, 1),
                Number(found.PeakMegabytes)
            );
        }
    }
}
