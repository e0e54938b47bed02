namespace SimOpt.Simulation;

/// <summary>How a trip went on one day. The default is a trip that never left.</summary>
internal struct TripOutcome
{
    public bool Left;
    public bool Arrived;
    public bool IsShort;
    public double DelaySeconds;
    public double ArrivalDelaySeconds;
    public double Kwh;
    public double PassengersLeft;
}
