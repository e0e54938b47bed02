using static SimOpt.Benchmarks.Markdown;

namespace SimOpt.Benchmarks;

/// <summary>Generated cities of growing size.</summary>
internal static class CityTable
{
    public static void Print(Settings settings, IEnumerable<int> sizes)
    {
        Header(
            "times Anting",
            "trips",
            "vehicles",
            "chargers",
            "objective",
            "gap",
            "first plan (s)",
            "in all (s)",
            "peak MB"
        );
        foreach (var times in sizes)
        {
            using var folder = new TemporaryFolder();
            CityGenerator.Write(folder.Path, times, settings.Seed);
            var found = settings.Measure(new Job(folder.Path));
            Row(
                Number(times),
                Number(found.Trips),
                Number(found.Vehicles),
                Number(found.Chargers),
                Number(found.Objective),
                Percent(found.Gap),
                Number(found.FirstPlanSeconds, 1),
                Number(found.Seconds, 1),
                Number(found.PeakMegabytes)
            );
        }
    }
}
