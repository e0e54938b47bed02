namespace SimOpt.Simulation.Ledgers;

/// <summary>How a trip went on one day. The default is a trip that never left.</summary>
internal struct TripOutcome
{
    public bool Left;
    public bool Arrived;
    public bool IsShort;

    /// <summary>The lag that it drew, whether or not it left.</summary>
    public double LagSeconds;

    /// <summary>How late it left; 0 if it left early.</summary>
    public double DelaySeconds;

    /// <summary>The run time that it drew; set only on a timetable.</summary>
    public double RunSeconds;

    public double ArrivalDelaySeconds;
    public double Kwh;
    public double PassengersLeft;

    /// <summary>The passengers whom linked trips have brought to it.</summary>
    public double ThroughPassengers;

    public readonly bool IsOnTime(double lateAfterSeconds) => Arrived && DelaySeconds <= lateAfterSeconds;
}
