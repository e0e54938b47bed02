using SimOpt.Planning.Connections;
using SimOpt.Planning.Problem;

namespace SimOpt.Planning.Rematching;

/// <summary>One vehicle's seat on a trip, as a link in the chain of its duty.</summary>
internal sealed class TripNode(Seat seat)
{
    public Seat Seat => seat;

    public TimedTrip Trip { get; } = seat.Trip;

    /// <summary>The number of its fleet.</summary>
    public int Fleet { get; } = seat.Fleet.Number;

    /// <summary>The trip alone.</summary>
    public Segment Alone => new(this, this, EnergySummary.Drive(seat.Kwh, seat.Fleet.Usable));

    /// <summary>The vehicle's next trip, if it has one.</summary>
    public TripNode? Next { get; set; }

    /// <summary>Whether the timetable binds whichever vehicle has this seat to go on to that trip.</summary>
    public bool IsBound { get; init; }

    /// <summary>By fleet, the node in which its vehicle would run the same trip; null where it cannot.</summary>
    public required TripNode?[] StandIns { get; init; }

    /// <summary>How it gets there.</summary>
    public Way Way { get; set; } = null!;

    /// <summary>
    /// This trip and all after it, as they were when the sweep began; empty if its fleet cannot run them.
    /// </summary>
    public Segment Rest { get; set; }

    /// <summary>What those trips and the connections between them cost its fleet.</summary>
    public double RestCost { get; set; }

    /// <summary>The node from which a vehicle of some fleet would run the same rest; null if it cannot.</summary>
    public TripNode? For(int fleet) => StandIns[fleet] is { Rest.First: not null } standIn ? standIn : null;
}
