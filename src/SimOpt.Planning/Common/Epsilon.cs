namespace SimOpt.Planning.Common;

/// <summary>
/// The differences that the planner puts down to floating-point arithmetic. All are far below what the checker
/// forgives, which is <see cref="Tolerance"/>.
/// </summary>
internal static class Epsilon
{
    /// <summary>Battery levels closer than this many kWh are equal.</summary>
    public const double Level = 1e-7;

    /// <summary>Fewer kWh than this are neither charged nor missed. It covers the sum of many levels' errors.</summary>
    public const double Kwh = 1e-6;

    /// <summary>Powers closer than this many kW are equal.</summary>
    public const double Kw = 1e-6;

    /// <summary>Costs closer than this are equal.</summary>
    public const double Cost = 1e-6;

    /// <summary>A count, a share or a number of seconds this near to a whole number is that number.</summary>
    public const double Whole = 1e-6;

    /// <summary>The least divisor, where a quantity that is divided by may be 0.</summary>
    public const double Divisor = 1e-9;
}
