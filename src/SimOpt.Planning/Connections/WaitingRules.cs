using SimOpt.Planning.Common;
using SimOpt.Planning.Problem;

namespace SimOpt.Planning.Connections;

/// <summary>
/// The rule on standing away from a depot, <c>max_wait_minutes</c>. The rest of the planner asks this class.
/// </summary>
internal sealed class WaitingRules
{
    /// <summary>Longer than any timetable, and small enough to be added to a moment.</summary>
    public const int NoLimit = 100 * Timetable.Day;

    private readonly Timetable timetable;
    private readonly int[] longest;

    public WaitingRules(Timetable timetable)
    {
        this.timetable = timetable;
        var minutes = timetable.Scenario.Rules.MaxWaitMinutes ?? double.PositiveInfinity;
        var limit = (int)Math.Min(Math.Floor(minutes * Timetable.Minute + Epsilon.Whole), NoLimit);
        IsLimited = limit < NoLimit;
        longest = [.. Enumerable.Range(0, timetable.Places.Count).Select(p => timetable.IsDepot(p) ? NoLimit : limit)];
    }

    /// <summary>Whether standing is limited anywhere.</summary>
    public bool IsLimited { get; }

    /// <summary>The seconds for which a vehicle may stand at a place without holding a charger.</summary>
    public int Longest(int place) => longest[place];

    /// <summary>Whether standing at a place is free, and deadheads may meet there.</summary>
    public bool IsDepot(int place) => timetable.IsDepot(place);

    /// <summary>
    /// The seconds for which a vehicle that has driven to its first trip stands there: the first turn, and as much of
    /// the estimates' slack as the limit allows.
    /// </summary>
    public int BeforeFirst(TimedTrip trip) =>
        Math.Max(trip.FirstTurn, Math.Min(trip.FirstTurn + trip.PullOutSlack, longest[trip.From]));

    /// <summary>Whether a vehicle may stand through the first turn. If not, the trip cannot start a duty.</summary>
    public bool AllowsFirstTurn(TimedTrip trip) => trip.FirstTurn <= longest[trip.From];

    public bool IsLimitedAt(int place) => longest[place] < NoLimit;

    /// <summary>
    /// Whether a vehicle may stand through the turn before a trip. If not, the trip can only start a duty.
    /// </summary>
    public bool AllowsTurn(TimedTrip trip) => trip.Turn <= longest[trip.From];
}
