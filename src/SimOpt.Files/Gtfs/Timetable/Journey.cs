namespace SimOpt.Files;

/// <summary>What <c>stop_times.txt</c> says of one trip.</summary>
/// <param name="Trip">The trip.</param>
/// <param name="Calls">Its calls at stops that have a position, in order; at least two.</param>
/// <param name="Departure">When it leaves, in seconds.</param>
/// <param name="Arrival">When it arrives, in seconds.</param>
/// <param name="Travelled">Its length by <c>shape_dist_traveled</c>, in the feed's own unit; NaN if not given.</param>
internal sealed record Journey(FeedTrip Trip, IReadOnlyList<Call> Calls, int Departure, int Arrival, double Travelled)
{
    public FeedStop First => Calls[0].Stop!;

    public FeedStop Last => Calls[^1].Stop!;

    public int Seconds => Arrival - Departure;

    /// <summary>The sum of the straight lines between its stops.</summary>
    public double StraightKm { get; } = Call.StraightKm(Calls);

    /// <summary>The straight line from its first stop to its last.</summary>
    public double DirectKm => First.Position.KmTo(Last.Position);
}
