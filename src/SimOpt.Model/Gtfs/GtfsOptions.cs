namespace SimOpt;

/// <summary>What to take from a GTFS feed, and what is known beyond it.</summary>
public sealed record GtfsOptions
{
    /// <summary>The service day; null for the busiest of the usual weekdays.</summary>
    public DateOnly? Date { get; init; }

    /// <summary>
    /// Whether to import a weekday, a Saturday and a Sunday with the same vehicles, sites and places, and a
    /// <c>year.yaml</c> that joins them. <see cref="Date"/> then stands for its own day type, and picks the timetable.
    /// </summary>
    public bool Week { get; init; }

    /// <summary>The routes to keep, each by <c>route_id</c> or name; empty for all.</summary>
    public IReadOnlyList<string> Routes { get; init; } = [];

    /// <summary>The agencies to keep, each by <c>agency_id</c> or name; empty for all.</summary>
    public IReadOnlyList<string> Agencies { get; init; } = [];

    /// <summary>The <c>route_type</c>s to keep; empty for buses, coaches and trolleybuses.</summary>
    public IReadOnlyList<int> RouteTypes { get; init; } = [];

    /// <summary>
    /// Whether to leave out the trips of other routes that share a block with those kept. A block that is cut in this
    /// way is left out of the agency's blocks.
    /// </summary>
    public bool CutBlocks { get; init; }

    /// <summary>
    /// The depots, each a <c>stop_id</c>, a stop's name or <c>latitude,longitude</c>; empty to have them proposed.
    /// </summary>
    public IReadOnlyList<string> Depots { get; init; } = [];

    /// <summary>
    /// Charging sites beside the depots, named as they are; null to have them proposed, empty for none.
    /// </summary>
    public IReadOnlyList<string>? ChargingSites { get; init; }

    /// <summary>End stops within this many metres of a busier one are the same terminal.</summary>
    public double MergeMetres { get; init; } = 250;

    /// <summary>The code page of a feed that is not in Unicode, such as <c>gbk</c>; null to detect it.</summary>
    public string? Encoding { get; init; }

    /// <summary>
    /// Stops the import, or the saving of it, with <see cref="OperationCanceledException"/> and nothing written.
    /// </summary>
    public CancellationToken Cancellation { get; init; }
}
