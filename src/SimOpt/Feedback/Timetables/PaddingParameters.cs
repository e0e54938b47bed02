namespace SimOpt;

/// <summary>
/// The tuning of <see cref="PaddingSearch"/>. Recovery is measured in standard deviations of a trip's run time, and the
/// reserve in those of the energy between two charges.
/// </summary>
internal sealed record PaddingParameters
{
    public static PaddingParameters Default { get; } = new();

    /// <summary>The fall in the logarithm of the lateness for one deviation of recovery: to about a quarter.</summary>
    public double RecoverySlope { get; init; } = 1.4;

    /// <summary>The most deviations by which one round moves the recovery.</summary>
    public double LongestRecoveryStep { get; init; } = 2;

    /// <summary>The most deviations of recovery.</summary>
    public double MostRecovery { get; init; } = 6;

    /// <summary>The least that a deviation of run time counts for.</summary>
    public double LeastSdMinutes { get; init; } = 0.1;

    /// <summary>Recovery comes in half minutes, as a planner would set it.</summary>
    public double StepsPerMinute { get; init; } = 2;

    /// <summary>The lateness to aim for, as a multiple of that allowed.</summary>
    public double AimedLateness { get; init; } = 0.9;

    /// <summary>The fall in the logarithm of the failures for one deviation of reserve.</summary>
    public double ReserveSlope { get; init; } = 2.8;

    /// <summary>The most deviations by which one round moves the reserve.</summary>
    public double LongestReserveStep { get; init; } = 1.5;

    /// <summary>The largest reserve, as a share of the usable battery.</summary>
    public double MostReserveShare { get; init; } = 0.9;

    /// <summary>The least that a deviation of energy counts for, as such a share.</summary>
    public double LeastSdShare { get; init; } = 1e-3;

    /// <summary>The reserve comes in half percents.</summary>
    public double StepsPerBattery { get; init; } = 200;

    /// <summary>The failures to aim for, as a multiple of those allowed.</summary>
    public double AimedFailures { get; init; } = 0.8;
}
