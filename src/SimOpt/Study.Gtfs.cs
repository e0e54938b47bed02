using SimOpt.Files;

namespace SimOpt;

public static partial class Study
{
    /// <summary>Makes a scenario of the bus trips on a usual weekday of a GTFS feed.</summary>
    /// <inheritdoc cref="ImportGtfs(string, GtfsOptions)"/>
    public static GtfsImport ImportGtfs(string feed) => ImportGtfs(feed, new GtfsOptions());

    /// <summary>Makes a scenario of one day's trips in a GTFS feed.</summary>
    /// <param name="feed">A zip or a folder.</param>
    /// <param name="options">The day, the routes, and the sites that are known.</param>
    /// <exception cref="InputException">The feed cannot be read, or has no such trips.</exception>
    public static GtfsImport ImportGtfs(string feed, GtfsOptions options)
    {
        ArgumentNullException.ThrowIfNull(feed);
        ArgumentNullException.ThrowIfNull(options);
        return new GtfsImport(ImportedFeed.Read(feed, options));
    }

    /// <summary>
    /// Gives each trip of a plan its vehicle as <c>block_id</c>, in a copy of a GTFS feed. A platoon's trip goes to its
    /// lead unit.
    /// </summary>
    /// <param name="feed">The zip or folder that the plan's scenario was imported from.</param>
    /// <param name="plan">The plan.</param>
    /// <exception cref="InputException">The feed cannot be read, or lacks a trip of the plan.</exception>
    public static GtfsExport ExportGtfs(string feed, Plan plan)
    {
        ArgumentNullException.ThrowIfNull(feed);
        ArgumentNullException.ThrowIfNull(plan);
        return new GtfsExport(new BlockExport(feed, LedTrips(plan)), []);
    }

    /// <summary>The same for a plan's folder, or a table of <c>vehicle, trip_id</c>.</summary>
    /// <inheritdoc cref="ExportGtfs(string, SimOpt.Plan)"/>
    public static GtfsExport ExportGtfs(string feed, string plan)
    {
        ArgumentNullException.ThrowIfNull(feed);
        ArgumentNullException.ThrowIfNull(plan);
        var reading = new Reading();
        var blocks = PlanFiles.IsPlan(plan) ? LedTrips(PlanFiles.Read(plan, reading)) : BlockTable.Read(plan, reading);
        return new GtfsExport(new BlockExport(feed, blocks), reading.Files);
    }

    private static List<AssignedTrips> LedTrips(Plan plan) =>
        [
            .. plan.Duties.Select(duty => new AssignedTrips(
                duty.Vehicle,
                duty.Type,
                [.. duty.Trips.Where(t => t.Position is null or 1).Select(t => t.TripId ?? "")]
            )),
        ];
}
