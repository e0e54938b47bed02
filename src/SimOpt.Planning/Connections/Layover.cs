using SimOpt.Planning.Problem;

namespace SimOpt.Planning.Connections;

/// <summary>
/// All that a vehicle drives between two trips, before its first or after its last. A <see cref="Connection"/> is the
/// usual kind, with one site at most; a layover may call at any number.
/// </summary>
/// <param name="Last">The trip before it; null at the start of a duty.</param>
/// <param name="Deadheads">Its deadheads, in order.</param>
/// <param name="Next">The trip after it; null at the end of a duty.</param>
internal sealed record Layover(TimedTrip? Last, Step[] Deadheads, TimedTrip? Next)
{
    /// <summary>When it begins. Before a first trip, that is when the vehicle's 24 hours do.</summary>
    public int Start => Last?.Arrival ?? (Deadheads is [var first, ..] ? first.Start : Next!.Departure);

    /// <summary>The seconds beyond driving, recovery and turning; null unless it lies between two trips.</summary>
    public int? Slack =>
        Last is null || Next is null ? null : Last.SpareUntil(Next) - Deadheads.Sum(deadhead => deadhead.Seconds);

    /// <summary>What the estimates charge for so little slack.</summary>
    public double SlackPrice => Slack is { } seconds ? Last!.SlackPrice(seconds) : 0;

    /// <summary>
    /// Where the vehicle stands, in order. A duty starts without a stop, and ends with one at its depot.
    /// </summary>
    /// <param name="waiting">The rules on standing.</param>
    /// <param name="deadline">When the stop at the depot ends; null if it takes no time.</param>
    public IEnumerable<Stop> Stops(WaitingRules waiting, int? deadline)
    {
        var arrives = Start;
        var recovery = Last?.Recovery ?? 0;
        for (var after = Last is null ? 1 : 0; after <= Deadheads.Length; after++)
        {
            var isFinal = after == Deadheads.Length;
            var place = after == 0 ? Last!.To : Deadheads[after - 1].To;
            arrives = after == 0 ? arrives : Deadheads[after - 1].End;
            var leaves = isFinal ? Next?.Departure ?? deadline ?? arrives : Deadheads[after].Start;
            var turn = isFinal ? Turn(waiting, leaves - arrives) : 0;
            yield return new Stop
            {
                After = after,
                Place = place,
                Arrives = arrives,
                Leaves = leaves,
                FreeFrom = arrives + recovery,
                FreeUntil = leaves - turn,
                ByDay = Next is not null,
                LongestWait = waiting.Longest(place),
                JoinsAwayFromDepot = after > 0 && !isFinal && !waiting.IsDepot(place),
            };
            recovery = Math.Max(0, recovery - (leaves - arrives));
        }
    }

    /// <summary>
    /// The end of the last stop that is kept for the turn. A vehicle that goes straight on needs none.
    /// </summary>
    private int Turn(WaitingRules waiting, int stands)
    {
        if (Next is null)
            return 0;
        if (Last is null)
            return waiting.BeforeFirst(Next);
        return Deadheads.Length == 0 && Last.GoesStraightOnTo(Next) ? Math.Min(Next.Turn, stands) : Next.Turn;
    }
}
