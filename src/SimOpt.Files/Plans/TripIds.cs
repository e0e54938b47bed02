namespace SimOpt.Files;

/// <summary>Matches the trip ids in a plan or a table of blocks to a scenario's.</summary>
internal sealed class TripIds(IEnumerable<string> ids)
{
    private readonly HashSet<string> known = [.. ids];

    public TripIds(IEnumerable<Trip> trips)
        : this(trips.Select(trip => trip.Id)) { }

    /// <summary>
    /// The scenario's spelling. A data frame reads a column of numbers with gaps as floats, and writes 17 back as 17.0.
    /// </summary>
    public string Match(string id) =>
        !known.Contains(id) && id.EndsWith(".0", StringComparison.Ordinal) && known.Contains(id[..^2]) ? id[..^2] : id;
}
