using SimOpt.Planning.Connections;
using SimOpt.Planning.Problem;

namespace SimOpt.Planning.Rematching;

/// <summary>One vehicle's seat on a trip, as a link in the chain of its duty.</summary>
internal sealed class TripNode(Seat seat)
{
    public Seat Seat => seat;

    public TimedTrip Trip { get; } = seat.Trip;

    /// <summary>The trip alone.</summary>
    public Segment Alone => new(this, this, EnergySummary.Drive(seat.Kwh, seat.Fleet.Usable));

    /// <summary>The vehicle's next trip, if it has one.</summary>
    public TripNode? Next { get; set; }

    /// <summary>How it gets there.</summary>
    public Way Way { get; set; } = null!;

    /// <summary>This trip and all after it, as they were when the sweep began.</summary>
    public Segment Rest { get; set; }
}
