using SimOpt.Planning.Duties;
using SimOpt.Planning.Problem;

namespace SimOpt.Planning.LocalSearch;

/// <summary>The seats and the depot of a duty that is yet to be routed and charged.</summary>
internal sealed record DutyDraft(Seat[] Seats, int Depot)
{
    public Fleet Fleet => Seats[0].Fleet;

    /// <summary>Whether each trip starts after the one before is over, deadheads aside.</summary>
    public bool IsInOrder =>
        Seats
            .Zip(Seats.Skip(1), (seat, next) => (Last: seat.Trip, Next: next.Trip))
            .All(pair => pair.Last.Index < pair.Next.Index && pair.Last.SpareUntil(pair.Next) >= 0);

    /// <summary>Whether it is a lone vehicle's that leaves a link.</summary>
    public bool BreaksLink =>
        Fleet.Type.LargestPlatoon == 1
        && Seats
            .Index()
            .Any(own =>
                own.Item.Through > 0 && !(own.Index + 1 < Seats.Length && own.Item.IsLinkedTo(Seats[own.Index + 1]))
            );

    public static DutyDraft Of(ChargedDuty duty) => new(duty.Itinerary.Seats, duty.Itinerary.Depot);
}
