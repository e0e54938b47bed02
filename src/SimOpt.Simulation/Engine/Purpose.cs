namespace SimOpt.Simulation.Engine;

/// <summary>What a random stream is for. Add new ones at the end, or every seed's days change.</summary>
internal enum Purpose
{
    RunTime,
    Energy,
    Passengers,
    Temperature,
    ChargerFailure,
    Cars,
    DepartureLag,
    CarDemand,
    ThroughPassengers,
}
