namespace SimOpt.Planning.Corridors;

/// <summary>The differences that the design of a line puts down to floating-point arithmetic.</summary>
internal static class LineTolerance
{
    /// <summary>A bus reaches a stop that lies this many km beyond its range.</summary>
    public const double ReachKm = 1e-10;

    /// <summary>
    /// Two labels whose reaches differ by this many km reach as far. It is far below <see cref="ReachKm"/>.
    /// </summary>
    public const double SameReachKm = 1e-12;

    /// <summary>A battery that lacks this many kWh serves. It covers the energy for <see cref="ReachKm"/>.</summary>
    public const double ShortfallKwh = 1e-8;

    /// <summary>Usable energies closer than this are the same battery.</summary>
    public const double SameBatteryKwh = 1e-7;

    /// <summary>Labels whose costs are closer than this cost the same.</summary>
    public const double SameCost = 1e-9;

    /// <summary>A design is better only if it saves more than this share of the objective.</summary>
    public const double ImprovementShare = 1e-11;

    /// <summary>The decimals of a stop's position in km, so that 3 steps of 0.1 are stored as 0.3.</summary>
    public const int KmDecimals = 9;

    /// <summary>The decimals of a battery's size in kWh.</summary>
    public const int KwhDecimals = 10;
}
