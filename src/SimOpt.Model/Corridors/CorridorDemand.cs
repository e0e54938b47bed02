namespace SimOpt;

/// <summary>Where the passengers of one direction start and end, in an hour. Everyone uses the nearest stop.</summary>
internal sealed class CorridorDemand
{
    public CorridorDemand(Corridor corridor)
    {
        var stops = corridor.Stops;
        double[] edges = [corridor.StartKm, .. stops.Zip(stops.Skip(1), (a, b) => (a.Km + b.Km) / 2), corridor.EndKm];
        Boardings = new SpreadCounts(edges, [.. stops.Select(stop => stop.BoardingsPerHour * corridor.DemandFactor)]);
        Alightings = new SpreadCounts(edges, [.. stops.Select(stop => stop.AlightingsPerHour * corridor.DemandFactor)]);
        PeakLoad = edges.Max(km => Load(km, km));
    }

    public SpreadCounts Boardings { get; }

    public SpreadCounts Alightings { get; }

    /// <summary>
    /// The passengers an hour who pass the line's busiest point. No choice of stops loads a link more.
    /// </summary>
    public double PeakLoad { get; }

    /// <summary>The passengers on one bus at that point.</summary>
    public double PeakBusLoad(double headwayMinutes) => PeakLoad * headwayMinutes / 60;

    /// <summary>The passengers an hour between two neighbouring stops.</summary>
    public double Load(double from, double to) => Through(from, to, from, to);

    /// <summary>The passengers an hour who are aboard on arrival at a stop and do not alight there.</summary>
    public double Through(double before, double stop, double after) => Through(before, stop, stop, after);

    /// <summary>
    /// The km walked in an hour to and from two neighbouring stops, by those who start or end between them.
    /// </summary>
    public double WalkKm(double from, double to) => Boardings.WalkKm(from, to) + Alightings.WalkKm(from, to);

    // Where stops are far apart, more may end near one than arrive at it, since some journeys lie within its catchment.
    private double Through(double inFrom, double inTo, double outFrom, double outTo) =>
        Math.Max(0, Boardings.UpTo((inFrom + inTo) / 2) - Alightings.UpTo((outFrom + outTo) / 2));
}
