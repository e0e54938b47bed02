namespace SimOpt.Simulation.Statistics;

/// <summary>
/// What the ratio estimator, total value over total weight, needs from independent observations. A plain mean has
/// weights of 1.
/// </summary>
internal struct RatioSums
{
    /// <summary>A spread this small beside the values is rounding in their sums.</summary>
    private const double Rounding = 1e-12;

    private double value;
    private double valueSquares;
    private double products;
    private double weightSquares;

    /// <summary>The observations that had any weight.</summary>
    public int Count { get; private set; }

    public double Weight { get; private set; }

    public readonly double Mean => Count == 0 ? 0 : value / Weight;

    /// <summary>By the delta method: the spread of value − mean × weight.</summary>
    public readonly double VarianceOfMean
    {
        get
        {
            var residuals = valueSquares - 2 * Mean * products + Mean * Mean * weightSquares;
            return Count < 2 || residuals <= Rounding * valueSquares
                ? 0
                : residuals * Count / (Count - 1) / (Weight * Weight);
        }
    }

    public void Observe(double observed, double weight)
    {
        if (weight <= 0)
            return;
        Count++;
        Weight += weight;
        value += observed;
        valueSquares += observed * observed;
        products += observed * weight;
        weightSquares += weight * weight;
    }

    public void Add(in RatioSums other)
    {
        Count += other.Count;
        Weight += other.Weight;
        value += other.value;
        valueSquares += other.valueSquares;
        products += other.products;
        weightSquares += other.weightSquares;
    }
}
