namespace SimOpt.Simulation.Cars;

/// <summary>
/// One day's sums for one period. Cars count in the period of their arrival, and time in the period in which it passes.
/// </summary>
internal struct CarCounts
{
    public int Arrived;
    public int TurnedAway;
    public int Served;
    public int GaveUp;

    /// <summary>The cars that have entered and left again, whose waits are therefore known.</summary>
    public int Left;
    public double WaitedSeconds;
    public double ChargedSeconds;
    public double OpenSeconds;

    /// <summary>The integral of the queue's length over time.</summary>
    public double QueueSeconds;

    /// <summary>The integral of the number of cars plugged in.</summary>
    public double PluggedSeconds;
}
