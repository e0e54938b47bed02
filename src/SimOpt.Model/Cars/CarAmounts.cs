namespace SimOpt;

/// <summary>The distribution of the amount that a car wants.</summary>
public enum CarAmounts
{
    /// <summary>Gamma, with the window's mean and variance.</summary>
    Gamma,

    /// <summary>Always the window's mean.</summary>
    Fixed,

    /// <summary>Exponential, with the window's mean.</summary>
    Exponential,

    /// <summary>Lognormal, with the window's mean and variance.</summary>
    Lognormal,

    /// <summary>Drawn from <see cref="CarDemand.AmountsKwh"/>.</summary>
    Table,
}
