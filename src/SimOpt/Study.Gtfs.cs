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

    /// <inheritdoc cref="ExportGtfs(string, SimOpt.Plan, GtfsExportOptions)"/>
    public static GtfsExport ExportGtfs(string feed, Plan plan) => ExportGtfs(feed, plan, new GtfsExportOptions());

    /// <summary>
    /// Gives each trip of a plan its vehicle as <c>block_id</c>, in a copy of a GTFS feed. Other days than the plan's
    /// keep their blocks. A platoon's trip goes to its lead unit.
    /// </summary>
    /// <param name="feed">The zip or folder that the plan's scenario was imported from.</param>
    /// <param name="plan">The plan.</param>
    /// <param name="options">The plan's day, where its trips do not show it.</param>
    /// <exception cref="InputException">
    /// The feed cannot be read or lacks a trip of the plan, or a vehicle's trips overlap.
    /// </exception>
    public static GtfsExport ExportGtfs(string feed, Plan plan, GtfsExportOptions options)
    {
        ArgumentNullException.ThrowIfNull(feed);
        ArgumentNullException.ThrowIfNull(plan);
        ArgumentNullException.ThrowIfNull(options);
        return new GtfsExport(FeedPlan.Read(feed, LedTrips(plan), options), [], expands: false, options.Cancellation);
    }

    /// <inheritdoc cref="ExportGtfs(string, string, GtfsExportOptions)"/>
    public static GtfsExport ExportGtfs(string feed, string plan) => ExportGtfs(feed, plan, new GtfsExportOptions());

    /// <summary>Puts a plan's folder, or a table of <c>vehicle, trip_id</c>, into a copy of a GTFS feed.</summary>
    /// <inheritdoc cref="ExportGtfs(string, SimOpt.Plan, GtfsExportOptions)"/>
    public static GtfsExport ExportGtfs(string feed, string plan, GtfsExportOptions options)
    {
        ArgumentNullException.ThrowIfNull(feed);
        ArgumentNullException.ThrowIfNull(plan);
        ArgumentNullException.ThrowIfNull(options);
        var reading = new Reading();
        var blocks = PlanFiles.IsPlan(plan) ? LedTrips(PlanFiles.Read(plan, reading)) : BlockTable.Read(plan, reading);
        return new GtfsExport(
            FeedPlan.Read(feed, blocks, options),
            reading.Files,
            expands: false,
            options.Cancellation
        );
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
