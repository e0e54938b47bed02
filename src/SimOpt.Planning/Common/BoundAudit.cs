namespace SimOpt.Planning.Common;

/// <summary>
/// Holds each lower bound against the plan beside it. A bound above a checked plan is a fault in the planner: a user
/// gets no bound then, and a test fails.
/// </summary>
internal static class BoundAudit
{
    /// <summary>A plan's rows are rounded, so its objective may lie this far below a true bound, as a share.</summary>
    private const double RoundingShare = 1e-7;

    /// <summary>The same in units of the objective, for one near 0.</summary>
    private const double RoundingCost = 1e-3;

    /// <summary>Raised with the bound and the objective that disproves it.</summary>
    public static event Action<double, double>? Disproved;

    /// <summary>Whether a bound agrees with the objective of a checked plan that it covers.</summary>
    public static bool Holds(double bound, double objective)
    {
        if (bound <= objective + RoundingCost + RoundingShare * Math.Abs(objective))
            return true;
        Disproved?.Invoke(bound, objective);
        return false;
    }

    /// <summary>
    /// The bound to show beside a checked plan: none if it is disproved, and else itself but for rounding.
    /// </summary>
    public static double? Shown(double bound, double objective) =>
        Holds(bound, objective) ? Math.Min(bound, objective) : null;
}
