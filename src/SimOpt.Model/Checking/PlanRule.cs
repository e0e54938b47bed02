namespace SimOpt;

/// <summary>The rules of a plan, numbered as in the manual.</summary>
public enum PlanRule
{
    /// <summary>Vehicle types, fleet sizes, batteries and charger counts are ones that the scenario allows.</summary>
    Design = 0,

    /// <summary>Each trip runs as timetabled, with enough capacity.</summary>
    Trips = 1,

    /// <summary>A vehicle's rows join up, from a depot back to it.</summary>
    Continuity = 2,

    /// <summary>A vehicle turns no faster, and stands no longer, than allowed.</summary>
    Standing = 3,

    /// <summary>The battery stays in range and is refilled for the next day.</summary>
    Battery = 4,

    /// <summary>Charging stays within chargers, power, grid limit, curve and the buses' hours.</summary>
    Charging = 5,

    /// <summary>A charge is long enough, and fills its slot.</summary>
    ChargeLength = 6,

    /// <summary>The cars' windows are ones that the scenario allows.</summary>
    CarWindows = 7,
}
