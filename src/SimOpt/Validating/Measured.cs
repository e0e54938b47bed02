namespace SimOpt;

/// <summary>The kinds of value that are both measured and simulated.</summary>
internal enum Measured
{
    /// <summary>The delay of a departure, in minutes.</summary>
    Delay,

    /// <summary>A trip's run time, in minutes.</summary>
    RunTime,

    /// <summary>A trip's energy, in kWh.</summary>
    TripEnergy,

    /// <summary>The energy of all the measured trips of one bus on one day, in kWh.</summary>
    BusDayEnergy,
}
