using SimOpt.Files;

namespace SimOpt;

/// <summary>Tells trips in service from the other rows of a record, by TIDES' columns for that.</summary>
internal static class TripStatuses
{
    /// <summary>Words in the kinds of run that carry no passengers, as several versions of TIDES name them.</summary>
    private static readonly string[] EmptyRuns =
    [
        "deadhead",
        "pull",
        "not in service",
        "en route",
        "travel",
        "returning",
    ];

    public static TripStatus[] Read(MeasuredTable table)
    {
        var (types, relationships) = (table.Texts(Quantity.TripType), table.Texts(Quantity.Relationship));
        return table.Each(row => StatusOf(types[row], relationships[row]));
    }

    /// <summary>Leaves out the rows that are no trips in service.</summary>
    public static void KeepInService(RowTally rows, TripStatus[] statuses)
    {
        rows.Omit("a cancelled trip", row => statuses[row] == TripStatus.Cancelled);
        rows.Omit("no trip in service", row => statuses[row] != TripStatus.InService);
    }

    private static TripStatus StatusOf(string? type, string? relationship)
    {
        if (Has(relationship, "cancel"))
            return TripStatus.Cancelled;

        // "Deadhead From Layover" is a deadhead, so the empty runs are looked for first.
        if (Array.Exists(EmptyRuns, words => Has(type, words)))
            return TripStatus.Deadhead;
        return Has(type, "layover") ? TripStatus.Layover : TripStatus.InService;
    }

    private static bool Has(string? text, string words) =>
        text is not null
        && text.Replace('_', ' ').Replace('-', ' ').Contains(words, StringComparison.OrdinalIgnoreCase);
}
