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

    /// <summary>The factor on its energy that it drew; set only on a timetable.</summary>
    public double EnergyFactor;

    /// <summary>
    /// Those who want to ride on it; set only on a timetable. Whoever an earlier section left behind is not among them.
    /// </summary>
    public double Load;

    public readonly bool IsOnTime(double lateAfterSeconds) => Arrived && DelaySeconds <= lateAfterSeconds;
}
