namespace SimOpt;

/// <summary>Who has a site's chargers during a <see cref="CarWindow"/>.</summary>
public enum WindowUse
{
    /// <summary>The planner decides.</summary>
    Choose,

    /// <summary>The cars.</summary>
    Cars,

    /// <summary>The buses.</summary>
    Buses,
}
