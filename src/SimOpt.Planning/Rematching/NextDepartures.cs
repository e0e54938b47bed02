using SimOpt.Planning.Problem;

namespace SimOpt.Planning.Rematching;

/// <summary>Finds the few seats that a vehicle is likely to take after a trip.</summary>
/// <param name="trips">The trip of each seat, by its number.</param>
/// <param name="seats">The numbers of the seats on offer, in order of departure.</param>
internal sealed class NextDepartures(TimedTrip[] trips, int[] seats)
{
    private static readonly RematchingTuning Tuning = RematchingTuning.Default;

    private readonly Dictionary<int, int[]> byPlace = By(seats, seat => trips[seat].From);
    private readonly Dictionary<int, int[]> byLine = By(seats, seat => trips[seat].Line);

    /// <summary>The mean size of a platoon. Each departure on offer takes that many seats.</summary>
    private readonly int perTrip = Math.Max(
        1,
        seats.Length / Math.Max(1, seats.DistinctBy(seat => trips[seat].Index).Count())
    );

    /// <summary>
    /// The first that it can reach at all, the first on its line, and the first at each place nearby.
    /// </summary>
    public IEnumerable<int> After(TimedTrip last, RouteMap routes)
    {
        var (soonest, own, nearby) = Tuning.Successors;
        long ReadyAt(int place) => (long)last.Arrival + last.Recovery + routes.Seconds(last.To, place);
        IEnumerable<int> Reached(int[] some) =>
            From(some, ReadyAt(last.To)).Where(seat => ReadyAt(trips[seat].From) <= trips[seat].ReadyBy);
        IEnumerable<int> At(int place) =>
            From(byPlace[place], ReadyAt(place)).Take(perTrip * (place == last.To ? own : nearby));

        var places = routes.NearestTo(last.To).Where(byPlace.ContainsKey).Take(Tuning.SuccessorPlaces);
        var onLine = Reached(byLine.GetValueOrDefault(last.Line, [])).Take(perTrip * own);
        return Reached(seats).Take(perTrip * soonest).Concat(onLine).Concat(places.SelectMany(At));
    }

    private static Dictionary<int, int[]> By(int[] seats, Func<int, int> key) =>
        seats.GroupBy(key).ToDictionary(group => group.Key, group => group.ToArray());

    /// <summary>Those of some seats for which a vehicle need not be ready before a moment.</summary>
    private ArraySegment<int> From(int[] some, long moment)
    {
        var (low, high) = (0, some.Length);
        while (low < high)
        {
            var middle = (low + high) / 2;
            if (trips[some[middle]].ReadyBy < moment)
                low = middle + 1;
            else
                high = middle;
        }

        return new ArraySegment<int>(some, low, some.Length - low);
    }
}
