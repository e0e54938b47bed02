namespace SimOpt;

/// <summary>How to put a plan into a GTFS feed.</summary>
public sealed record GtfsExportOptions
{
    /// <summary>
    /// The day that the plan is for. It gets the plan's blocks, and so does every day with the same trips. Null to tell
    /// the days from the plan's trips.
    /// </summary>
    public DateOnly? Date { get; init; }

    /// <summary>
    /// Stops the export, or the saving of it, with <see cref="OperationCanceledException"/> and nothing written.
    /// </summary>
    public CancellationToken Cancellation { get; init; }
}
