using System.Globalization;

namespace SimOpt;

/// <summary>A random quantity's estimated mean, with its 95% confidence interval.</summary>
/// <param name="Mean">The estimate.</param>
/// <param name="Low">The lower end of the interval.</param>
/// <param name="High">The upper end of the interval.</param>
public readonly record struct Figure(double Mean, double Low, double High)
{
    /// <summary><c>mean (low to high)</c>.</summary>
    public override string ToString() =>
        string.Create(CultureInfo.InvariantCulture, $"{Mean:G5} ({Low:G5} to {High:G5})");
}
