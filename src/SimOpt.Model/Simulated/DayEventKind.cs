namespace SimOpt;

/// <summary>What happens in a <see cref="DayEvent"/>.</summary>
public enum DayEventKind
{
    /// <summary>A vehicle runs a trip that leaves on time.</summary>
    Trip,

    /// <summary>A vehicle runs a trip that leaves late.</summary>
    LateTrip,

    /// <summary>A vehicle drives empty.</summary>
    Deadhead,

    /// <summary>A vehicle queues for a charger.</summary>
    Queue,

    /// <summary>A vehicle holds a charger.</summary>
    Charge,

    /// <summary>A charge ends below its planned level.</summary>
    ShortCharge,

    /// <summary>A battery goes below its floor.</summary>
    BelowFloor,

    /// <summary>A battery empties.</summary>
    Stranded,

    /// <summary>A trip does not run, or not to its end.</summary>
    Cancelled,

    /// <summary>Chargers are out of service.</summary>
    Outage,

    /// <summary>The dispatcher departs from the plan.</summary>
    Intervention,
}
