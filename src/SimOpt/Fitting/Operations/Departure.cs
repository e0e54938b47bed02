namespace SimOpt;

/// <summary>A measured departure. Both its times are in minutes after the timetabled one.</summary>
/// <param name="Delay">When the bus left.</param>
/// <param name="Arrival">When it came in from the run before; minus infinity for its first.</param>
/// <param name="Cluster">The departures of which it is not independent.</param>
internal readonly record struct Departure(double Delay, double Arrival, int Cluster)
{
    /// <summary>
    /// For each trip, when its bus came in from the run before, in minutes after the trip's timetabled start. It is
    /// null where the record does not show that.
    /// </summary>
    public static Dictionary<ObservedTrip, double?> Arrivals(IEnumerable<ObservedTrip> record)
    {
        var blocks = ObservedBlocks.Of(record).ToList();
        var arrivals = new Dictionary<ObservedTrip, double?>(ReferenceEqualityComparer.Instance);
        foreach (var block in blocks)
        {
            arrivals[block[0]] = double.NegativeInfinity;
            foreach (var (before, trip) in block.Zip(block.Skip(1)))
                arrivals[trip] = trip.ScheduledStart is { } due ? before.End?.MinutesAfter(due) : null;
        }

        foreach (var trip in ObservedBlocks.AfterMissingRuns(blocks))
            arrivals[trip] = null;
        return arrivals;
    }
}
