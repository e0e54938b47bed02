namespace SimOpt;

/// <summary>What an energy model is told about one run of a vehicle or platoon, in service or empty.</summary>
/// <param name="Km">The distance.</param>
/// <param name="Minutes">The run time; on a simulated day, the one that was drawn.</param>
/// <param name="Celsius">The mean air temperature over the run.</param>
/// <param name="BatteryKwh">The rated size of each unit's battery.</param>
/// <param name="Passengers">The load of the whole platoon on the fullest section; 0 on a deadhead.</param>
/// <param name="Units">The number of vehicles that are coupled.</param>
public readonly record struct Drive(
    double Km,
    double Minutes,
    double Celsius,
    double BatteryKwh,
    double Passengers = 0,
    int Units = 1
);
