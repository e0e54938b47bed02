namespace SimOpt;

/// <summary>The ways in which a block can fail.</summary>
public enum BlockFaultKind
{
    /// <summary>The battery falls below its floor, even with every charger to itself.</summary>
    Battery,

    /// <summary>The battery cannot be full again by the next day, even with every charger to itself.</summary>
    Night,

    /// <summary>The block would work alone, but the others leave it too few chargers.</summary>
    Chargers,

    /// <summary>The vehicle cannot be ready for a trip in time.</summary>
    Connection,

    /// <summary>The scenario has no deadhead for a drive between two trips, or between a depot and a trip.</summary>
    Deadhead,

    /// <summary>The vehicle stands away from a depot for longer than allowed.</summary>
    Standing,

    /// <summary>A trip has the wrong type of vehicle, or too few or too many vehicles.</summary>
    Trip,

    /// <summary>Some other rule is broken.</summary>
    Rule,

    /// <summary>The block would work alone, but the others leave it too little of a site's grid limit.</summary>
    GridLimit,
}
