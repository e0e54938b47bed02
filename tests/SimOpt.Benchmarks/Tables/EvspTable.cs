using SimOpt.Files;
using static SimOpt.Benchmarks.Markdown;

namespace SimOpt.Benchmarks;

/// <summary>
/// Public electric vehicle scheduling instances, beside the values of Parmentier, Martinelli and Vidal (2023).
/// </summary>
internal static class EvspTable
{
    /// <summary>The instances whose optima are published have this many trips.</summary>
    public const int SmallTrips = 100;

    private static readonly Column Instance = new("instance");
    private static readonly Column Trips = new("trips");
    private static readonly Column Cost = new("best_cost");
    private static readonly Column Vehicles = new("best_vehicles");
    private static readonly Column Seconds = new("published_seconds");

    /// <summary>
    /// Prints a row for each instance of the table that has a scenario in the folder, under its name. It shows the
    /// dearest of some runs, and that of an older tool if one is given.
    /// </summary>
    public static void Print(
        Settings settings,
        string folder,
        string bestKnown,
        double smallSeconds,
        int runs,
        Tool? older
    )
    {
        var reading = new Reading();
        var known = Table
            .Read(bestKnown, [Instance, Trips, Cost, Vehicles, Seconds], reading)
            .Rows.Select(row =>
                (
                    Name: row.Text(Instance),
                    Trips: row.Number(Trips),
                    Cost: row.Number(Cost),
                    Vehicles: row.Number(Vehicles),
                    Seconds: row.Number(Seconds)
                )
            )
            .Where(best => Directory.Exists(Path.Combine(folder, best.Name)))
            .ToList();
        reading.Problems.ThrowIfAny();
        if (known.Count == 0)
            throw new InputException(
                folder,
                null,
                "The folder holds none of the table's instances.",
                "Give each a scenario folder of its name."
            );

        Header(
            "instance",
            "vehicles",
            "best known",
            "cost",
            "best known",
            "above it",
            "proven gap",
            "in all (s)",
            "published (s)",
            "peak MB",
            "older tool's cost"
        );
        foreach (var best in known.Where(best => settings.Includes(best.Name)))
        {
            var limited = best.Trips <= SmallTrips ? settings with { Seconds = smallSeconds } : settings;
            var scenario = Path.Combine(folder, best.Name);
            var found = Worst(runs, () => limited.Measure(new Job(scenario)));
            var before = older is null ? null : Worst(runs, () => PlanWith(older, scenario, limited));
            Row(
                best.Name,
                Number(found.Vehicles),
                Number(best.Vehicles),
                Number(found.Objective, 1),
                Number(best.Cost, 1),
                Above(found.Objective, best.Cost, 3),
                Percent(found.Gap, 3),
                Number(found.Seconds, 1),
                Number(best.Seconds),
                Number(found.PeakMegabytes),
                Number(before?.Objective, 1)
            );
        }
    }

    /// <summary>The dearest of some runs. One without a plan is the worst of all.</summary>
    private static Measurement Worst(int runs, Func<Measurement> measure) =>
        Enumerable.Range(0, runs).Select(_ => measure()).MaxBy(run => run.Objective ?? double.PositiveInfinity)!;

    private static Measurement PlanWith(Tool tool, string scenario, Settings settings)
    {
        using var results = new TemporaryFolder();
        return tool.Measure(["plan", scenario], settings, results.Path);
    }
}
