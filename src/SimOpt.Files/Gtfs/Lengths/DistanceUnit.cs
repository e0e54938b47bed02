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
    /// The smallest unit that gives the middle trip a likely length; null if none does. A winding trip in miles looks
    /// like a straight one in km, so a unit is passed over if it makes most legs shorter than their straight lines.
    /// </summary>
    /// <param name="journeys">Journeys that share a unit.</param>
    /// <param name="knownKm">The km that a journey is known to cover at least.</param>
    public static DistanceUnit? Infer(IEnumerable<Journey> journeys, Func<Journey, double> knownKm)
    {
        var onTrips = UnitsPerKm(journeys.Select(journey => (journey.Travelled, knownKm(journey))));
        var onLegs = UnitsPerKm(journeys.DistinctBy(journey => (journey.First, journey.Last)).SelectMany(Legs));
        var likely = Array.FindAll(SmallestFirst, unit =>
            onTrips * unit.Km is >= TripLengths.LeastDetour and <= TripLengths.MostDetour
        );
        return Array.Find(likely, unit => onLegs * unit.Km >= TripLengths.LeastDetour) ?? likely.FirstOrDefault();
    }

    private static IEnumerable<(double Travelled, double Km)> Legs(Journey journey) =>
        journey.Calls.Zip(journey.Calls.Skip(1), (from, to) =>
            ((double)(to.Travelled - from.Travelled), from.Stop!.Position.KmTo(to.Stop!.Position))
        );

    private static double? UnitsPerKm(IEnumerable<(double Travelled, double Km)> stretches) =>
        Medians.Of(
            stretches.Where(each => each is { Travelled: > 0, Km: > 0 }).Select(each => each.Travelled / each.Km)
        );
}
