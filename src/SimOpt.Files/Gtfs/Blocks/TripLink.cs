namespace SimOpt.Files;

/// <summary>A row of <c>transfers.txt</c> which says that the vehicle of one trip goes on to another.</summary>
internal sealed record TripLink(string From, string To)
{
    public const string FileName = "transfers.txt";
    public const string FromColumn = "from_trip_id";
    public const string ToColumn = "to_trip_id";

    private const string TypeColumn = "transfer_type";

    public static List<TripLink> ReadAll(Feed feed)
    {
        using var table = feed.OpenTable(FileName);
        if (table is null)
            return [];
        if (table.Find(TypeColumn) < 0)
            feed.Log.Notes.Add($"{FileName} has no column {TypeColumn}, so no linked trips were read from it.");
        var (from, to) = (table.Find(FromColumn), table.Find(ToColumn));
        var links = new List<TripLink>();
        while (table.Next())
        {
            if (IsLink(table))
                links.Add(new TripLink(table.Text(from), table.Text(to)));
        }

        return [.. links.Distinct()];
    }

    /// <summary>
    /// Whether the current row is one: passengers stay on board in type 4, and must alight in type 5.
    /// </summary>
    public static bool IsLink(FeedTable transfers) => transfers.Number(transfers.Find(TypeColumn)) is 4 or 5;
}
