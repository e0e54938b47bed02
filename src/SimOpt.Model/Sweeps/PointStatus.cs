namespace SimOpt;

/// <summary>How a point of a sweep came out.</summary>
public enum PointStatus
{
    /// <summary>It has its figures, and nothing is amiss.</summary>
    Ok,

    /// <summary>It has its figures, but a reliability target is not confirmed.</summary>
    MissedTarget,

    /// <summary>It has its figures, but the given plan breaks a rule under these values.</summary>
    BrokenRule,

    /// <summary>No plan keeps the rules, or none was found.</summary>
    Infeasible,

    /// <summary>These values do not make a valid scenario.</summary>
    Invalid,
}
