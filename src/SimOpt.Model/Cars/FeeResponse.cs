namespace SimOpt;

/// <summary>How the number of cars that come answers to the fee.</summary>
/// <param name="ReferenceFee">The fee for a kWh at which the windows' arrival rates hold as they are given.</param>
/// <param name="Elasticity">The percent of the cars that are lost for each percent by which the fee rises.</param>
public sealed record FeeResponse(double ReferenceFee, double Elasticity)
{
    /// <summary>The multiple of the given arrival rates that come at a fee.</summary>
    internal double FactorAt(double feePerKwh) => Math.Pow(feePerKwh / ReferenceFee, -Elasticity);
}
