namespace SimOpt.Planning;

/// <summary>One vehicle's seat on a trip, as a link in the chain of its day.</summary>
internal sealed class Job(Seat seat)
{
    public Seat Seat => seat;

    public TimedTrip Trip { get; } = seat.Trip;

    /// <summary>The trip alone.</summary>
    public Stint Alone => new(this, this, Drain.Drive(seat.Kwh, seat.Fleet.Usable));

    /// <summary>The vehicle's next trip, if it has one.</summary>
    public Job? Next { get; set; }

    /// <summary>How it gets there.</summary>
    public Way Way { get; set; } = null!;

    /// <summary>This trip and all after it, as they were when the sweep began.</summary>
    public Stint Rest { get; set; }
}
