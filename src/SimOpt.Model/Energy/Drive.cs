namespace SimOpt;

/// <summary>What an energy model needs to know about one run of a vehicle or platoon.</summary>
internal readonly record struct Drive(
    double Km,
    double Minutes,
    double Celsius,
    double BatteryKwh,
    double Passengers = 0,
    int Units = 1
);
