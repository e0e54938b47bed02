using SimOpt.Planning.Duties;
using SimOpt.Planning.Instances;
using SimOpt.Planning.Problem;

namespace SimOpt.Planning.LocalSearch;

/// <summary>Draws changes to which vehicle runs which trips, and to a vehicle's type or depot.</summary>
internal sealed class Reassignments(Instance instance, Random random)
{
    /// <summary>The duties to take out and the drafts to put in their place; none if no change was found.</summary>
    public (List<ChargedDuty> Removed, List<DutyDraft> Added) Draw(Schedule schedule)
    {
        for (var draw = 0; draw < LocalSearchTuning.Default.MostDraws; draw++)
        {
            // A vehicle that is paired with itself is paired with a new one.
            var one = random.OneOf(schedule.Duties);
            var other = random.OneOf(schedule.Duties);
            Seat[] first = one.Itinerary.Seats;
            Seat[] second = other == one ? [] : other.Itinerary.Seats;
            var (newFirst, newSecond) = random.Next(4) switch
            {
                0 => SwapTails(first, second),
                1 => SwapRuns(first, second),
                2 => Deal(first, second),
                _ => (first, second),
            };

            var isSameWork = newFirst == first;
            DutyDraft?[] drafts =
            [
                .. Drafts(newFirst, one.Itinerary, changesHome: isSameWork || IsRare()),
                .. Drafts(newSecond, other.Itinerary, changesHome: other == one || IsRare()),
            ];
            if (Array.TrueForAll(drafts, draft => draft is { IsInOrder: true, BreaksLink: false }))
                return (other == one ? [one] : [one, other], [.. drafts.OfType<DutyDraft>()]);
        }
        return ([], []);
    }

    private static Seat[] InOrder(IEnumerable<Seat> seats) => [.. seats.OrderBy(seat => seat.Trip.Index)];

    /// <summary>The two lists after each has given the other those of its seats that a test picks.</summary>
    private static (Seat[], Seat[]) Swap(
        Seat[] first,
        Seat[] second,
        Func<Seat, bool> fromFirst,
        Func<Seat, bool> fromSecond
    )
    {
        var (one, other) = (first.ToLookup(fromFirst), second.ToLookup(fromSecond));
        return (InOrder(one[false].Concat(other[true])), InOrder(other[false].Concat(one[true])));
    }

    private bool IsRare() => random.Next(4) == 0;

    private (Seat[], Seat[]) SwapTails(Seat[] first, Seat[] second)
    {
        var cut = random.OneOf(first).Trip.Index;
        var takesAll = IsRare();
        return Swap(first, second, seat => seat.Trip.Index >= cut, seat => !takesAll && seat.Trip.Index >= cut);
    }

    /// <summary>Moves a run of trips across, in exchange for those that are in its way.</summary>
    private (Seat[], Seat[]) SwapRuns(Seat[] first, Seat[] second)
    {
        var start = random.Next(first.Length);
        var from = first[start].Trip;
        var to = first[random.Toss() ? start : random.Next(start, first.Length)].Trip;
        bool IsInRun(Seat seat) => seat.Trip.Index >= from.Index && seat.Trip.Index <= to.Index;
        bool IsInTheWay(Seat seat) => seat.Trip.SpareUntil(from) < 0 && to.SpareUntil(seat.Trip) < 0;
        return Swap(first, second, IsInRun, IsInTheWay);
    }

    /// <summary>Deals the trips out afresh, each to either vehicle that is back in time.</summary>
    private (Seat[], Seat[]) Deal(Seat[] first, Seat[] second)
    {
        List<Seat>[] hands =
        [
            [],
            [],
        ];
        foreach (var seat in InOrder(first.Concat(second)))
        {
            var hand = random.Next(2);
            var isBusy = hands[hand] is [.., var last] && last.Trip.SpareUntil(seat.Trip) < 0;
            hands[isBusy ? 1 - hand : hand].Add(seat);
        }
        return ([.. hands[0]], [.. hands[1]]);
    }

    /// <summary>No draft for no seats, and a null one if the vehicle's type cannot take them.</summary>
    private DutyDraft?[] Drafts(Seat[] seats, Itinerary before, bool changesHome)
    {
        if (seats.Length == 0)
            return [];
        var fleet = changesHome ? random.OneOf(instance.Fleets) : before.Fleet;
        Seat[] own = [.. seats.Select(seat => instance.StandIn(seat, fleet)).OfType<Seat>()];
        if (own.Length < seats.Length)
            return [null];
        return [new DutyDraft(own, changesHome ? random.OneOf(fleet.Depots) : before.Depot)];
    }
}
