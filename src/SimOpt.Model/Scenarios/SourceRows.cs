namespace SimOpt;

/// <summary>
/// Where each trip, vehicle type and site was written, as <c>file:line</c>, so that a conflict found after reading can
/// point to its rows.
/// </summary>
/// <param name="Trip">The row of a trip, by its id; null if the files had no such trip.</param>
/// <param name="VehicleType">The same for a vehicle type.</param>
/// <param name="Site">The same for a site.</param>
internal sealed record SourceRows(
    Func<string, string?> Trip,
    Func<string, string?> VehicleType,
    Func<string, string?> Site
)
{
    /// <summary>For a scenario that was built in code.</summary>
    public static SourceRows None { get; } = new(_ => null, _ => null, _ => null);

    /// <summary>How a message names it: <c>'7' (trips.csv:8)</c>.</summary>
    public string Name(Trip trip) => WithRow(trip.Id, Trip(trip.Id));

    public string Name(VehicleType type) => WithRow(type.Id, VehicleType(type.Id));

    public string Name(Site site) => WithRow(site.Id, Site(site.Id));

    private static string WithRow(string id, string? row) =>
        row is null ? Wording.Quote(id) : $"{Wording.Quote(id)} ({Wording.Printable(row)})";
}
