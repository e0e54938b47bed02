namespace SimOpt.Files;

/// <summary>A row of <c>stop_times.txt</c>. A large feed has millions, so it is kept small.</summary>
/// <param name="Sequence">Its place in the trip.</param>
/// <param name="Stop">The stop; null for an on-demand zone, or a stop with no position.</param>
/// <param name="Arrival">In seconds, or <see cref="Blank"/>. On demand, the start of the window.</param>
/// <param name="Departure">In seconds, or <see cref="Blank"/>. On demand, the end of the window.</param>
/// <param name="Travelled">Its <c>shape_dist_traveled</c>, in the feed's own unit; NaN if not given.</param>
/// <param name="IsOnDemand">Whether the times are a window within which the bus comes if it is asked for.</param>
internal readonly record struct Call(
    double Sequence,
    FeedStop? Stop,
    int Arrival,
    int Departure,
    float Travelled,
    bool IsOnDemand
)
{
    public const int Blank = -1;

    public bool IsTimed => !IsOnDemand && Departure != Blank;

    /// <summary>The sum of the straight lines between those of the calls that have a position.</summary>
    public static double StraightKm(IEnumerable<Call> calls)
    {
        var km = 0.0;
        FeedStop? previous = null;
        foreach (var call in calls)
        {
            if (previous is not null && call.Stop is not null)
                km += previous.Position.KmTo(call.Stop.Position);
            previous = call.Stop ?? previous;
        }

        return km;
    }
}
