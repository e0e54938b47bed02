namespace SimOpt;

/// <summary>How cars and buses share a site's chargers.</summary>
public enum CarPolicy
{
    /// <summary>
    /// The cars have all the chargers in the windows that the plan gives them, and none at other times.
    /// </summary>
    Windows,

    /// <summary>
    /// In every window of demand, cars may use any idle charger. A bus that needs one unplugs the car that came last.
    /// </summary>
    BusPriority,
}
