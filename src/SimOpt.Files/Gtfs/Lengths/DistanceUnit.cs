namespace SimOpt.Files;

/// <summary>A unit that <c>shape_dist_traveled</c> may be in. GTFS does not say which.</summary>
internal sealed record DistanceUnit(string Name, double Km)
{
    private static readonly DistanceUnit[] SmallestFirst =
    [
        new("millimetres", 0.000001),
        new("centimetres", 0.00001),
        new("feet", 0.0003048),
        new("metres", 0.001),
        new("km", 1),
        new("miles", 1.609344),
    ];

    /// <summary>
    /// The smallest unit in which the middle trip is about as long as it is known to be, or longer. Null if no unit
    /// gives it a likely length.
    /// </summary>
    /// <param name="trips">Each trip's figure in the column, and the km that it is known to cover at least.</param>
    public static DistanceUnit? Infer(IEnumerable<(double Travelled, double KnownKm)> trips)
    {
        var unitsPerKm = Medians.Of(
            trips.Where(trip => trip is { Travelled: > 0, KnownKm: > 0 }).Select(trip => trip.Travelled / trip.KnownKm)
        );
        return Array.Find(SmallestFirst, unit =>
            unitsPerKm * unit.Km is >= TripLengths.LeastDetour and <= TripLengths.MostDetour
        );
    }
}
