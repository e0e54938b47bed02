using MathNet.Numerics;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.LinearAlgebra;

namespace SimOpt;

/// <summary>
/// Fits Ji 2023, Eq. 2 by weighted least squares. It regresses ln(kWh / km) on ln km, ln(minutes / km), ln kg and the
/// degrees from the best temperature. That is the same model, but a term that the data cannot show then falls back to a
/// constant kWh for each km.
/// </summary>
internal sealed class EnergyRegression
{
    private const int Constant = 0,
        Distance = 1,
        Pace = 2,
        Mass = 3,
        Degrees = 4,
        Terms = 5;

    /// <summary>
    /// A term that varies by less than this beyond what the earlier ones explain shows only rounding.
    /// </summary>
    private const double LeastVariation = 2e-3;

    /// <summary>No row counts more than this many times another.</summary>
    private const double WeightRange = 25;

    /// <summary>
    /// The powers of the distance, at one speed, that a bus's energy can follow. Physics says about 1, and what a run
    /// uses to get going brings it lower.
    /// </summary>
    private const double LeastDistancePower = 0.25;
    private const double MostDistancePower = 2;

    /// <summary>No resistance grows faster than with the square of the speed or the mass.</summary>
    private const double MostPower = 2;

    /// <summary>
    /// Measured fleets use about 2% more for each degree. Five times that comes from too narrow a range.
    /// </summary>
    private const double MostPerDegree = 0.1;

    private static readonly (int Term, string Name)[] Names =
    [
        (Distance, "distance"),
        (Pace, "speed"),
        (Mass, "mass"),
        (Degrees, "temperature"),
    ];

    private readonly Vector<double> coefficients = Vector<double>.Build.Dense(Terms);
    private readonly Matrix<double> covariance = Matrix<double>.Build.Dense(Terms, Terms);
    private readonly List<int> fitted = [];
    private readonly int[] barred;
    private readonly int freedom;

    /// <summary>The root of each row's weight, by which its values are multiplied.</summary>
    private readonly Vector<double> scales;

    /// <summary>Orthonormal vectors that span the fitted terms.</summary>
    private readonly List<Vector<double>> basis = [];
    private readonly Vector<double> residuals;

    private EnergyRegression(IReadOnlyList<EnergySample> samples, double[] weights, double bestCelsius, int[] barred)
    {
        (BestCelsius, this.barred) = (bestCelsius, barred);
        scales =
            Vector<double>.Build.Dense(samples.Count, i => Math.Sqrt(weights[i] * samples.Count))
            / Math.Sqrt(weights.Sum());
        var columns = Enumerable
            .Range(0, Terms)
            .Select(term => scales.MapIndexed((i, scale) => scale * Term(samples[i], term)))
            .ToList();
        foreach (var (term, column) in columns.Index())
        {
            if (barred.Contains(term) || NewDirection(column) is not { } direction)
                continue;
            basis.Add(direction);
            fitted.Add(term);
        }

        var design = Matrix<double>.Build.DenseOfColumnVectors(fitted.Select(term => columns[term]));
        var response = scales.MapIndexed((i, scale) => scale * Math.Log(samples[i].Kwh / samples[i].Km));
        var solution = design.QR().Solve(response);
        residuals = response - design * solution;
        freedom = Math.Max(1, samples.Count - fitted.Count);
        var inverse = design.TransposeThisAndMultiply(design).Inverse() * (residuals * residuals / freedom);
        foreach (var (i, term) in fitted.Index())
        {
            coefficients[term] = solution[i];
            foreach (var (j, other) in fitted.Index())
                covariance[term, other] = inverse[i, j];
        }

        // The simulator's factors have mean 1, so the model must give the mean and not the median (Duan's smearing).
        coefficients[Constant] += Math.Log(samples.Average(sample => sample.Kwh / Kwh(sample)));
    }

    public double BestCelsius { get; }

    public Figure Intercept => Estimate(0, (Constant, 1));

    public Figure LogKm => Estimate(1, (Distance, 1), (Pace, -1));

    public Figure LogMinutes => Estimate(0, (Pace, 1));

    public Figure LogMass => Estimate(0, (Mass, 1));

    public Figure PerDegree => Estimate(0, (Degrees, 1));

    /// <summary>What the table lacks or holds constant.</summary>
    public IEnumerable<string> Unfitted =>
        Names.Where(each => !fitted.Contains(each.Term) && !barred.Contains(each.Term)).Select(each => each.Name);

    /// <summary>What is left out because its fitted effect was one that no bus can have.</summary>
    public IEnumerable<string> Barred => Names.Where(each => barred.Contains(each.Term)).Select(each => each.Name);

    public bool HasTemperature => fitted.Contains(Degrees);

    public bool HasMass => fitted.Contains(Mass);

    /// <summary>The power of the distance that the energy follows at one speed.</summary>
    public Figure DistancePower => Estimate(1, (Distance, 1));

    /// <summary>Whether a longer run takes more energy, and about as much more as it can.</summary>
    public bool GrowsWithDistance =>
        DistancePower.Mean is >= LeastDistancePower and <= MostDistancePower && LogKm.High >= -LeastVariation;

    /// <summary>Fits the model, and fits it again without each term whose effect makes no physical sense.</summary>
    public static EnergyRegression Fit(
        IReadOnlyList<EnergySample> samples,
        double? bestCelsius,
        CancellationToken cancellation
    )
    {
        var fit = Weighted(samples, bestCelsius, barred: [], cancellation);
        while (fit.SenselessTerm() is { } term)
            fit = Weighted(samples, bestCelsius, [.. fit.barred, term], cancellation);
        return fit;
    }

    public double Kwh(EnergySample sample) =>
        sample.Km * Math.Exp(fitted.Sum(term => coefficients[term] * Term(sample, term)));

    /// <summary>
    /// Fits with the table's weights, or else first with equal ones and then with the inverse of the variance that they
    /// show.
    /// </summary>
    private static EnergyRegression Weighted(
        IReadOnlyList<EnergySample> samples,
        double? bestCelsius,
        int[] barred,
        CancellationToken cancellation
    )
    {
        EnergyRegression With(double[] weights)
        {
            cancellation.ThrowIfCancellationRequested();
            var celsius = bestCelsius ?? SeekBestCelsius(samples, weights, barred, cancellation);
            return new EnergyRegression(samples, weights, celsius, barred);
        }

        var first = With([.. samples.Select(sample => sample.Weight ?? 1)]);
        return samples[0].Weight is not null || !first.fitted.Contains(Distance)
            ? first
            : With(first.InverseVariances(samples));
    }

    /// <summary>
    /// The model is linear but for the best temperature, which is sought on a grid that narrows round the least
    /// squares. The other terms are fitted once, and each trial is judged on what they leave (Frisch and Waugh).
    /// </summary>
    private static double SeekBestCelsius(
        IReadOnlyList<EnergySample> samples,
        double[] weights,
        int[] barred,
        CancellationToken cancellation
    )
    {
        const int Steps = 8;
        const double Precision = 0.1;
        var (coldest, warmest) = (samples.Min(sample => sample.Celsius), samples.Max(sample => sample.Celsius));
        if (barred.Contains(Degrees) || warmest - coldest <= Precision)
            return warmest;

        // A negative slope would make it the worst temperature, so any other ranks higher. Where use only falls or only
        // rises, an end of the range fits.
        var others = new EnergyRegression(samples, weights, warmest, [.. barred, Degrees]);
        (bool IsLeastUse, double Explained) Merit(double celsius)
        {
            cancellation.ThrowIfCancellationRequested();
            var degrees = others.scales.MapIndexed((i, scale) => scale * Math.Abs(samples[i].Celsius - celsius));
            var slope = others.NewDirection(degrees)?.DotProduct(others.residuals) ?? 0;
            return (slope >= 0, Math.Abs(slope));
        }

        var (best, from, to) = (warmest, coldest, warmest);
        while (to - from > Precision)
        {
            var grid = Generate.LinearSpaced(Steps + 1, from, to).Select(celsius => Math.Round(celsius, 1));
            best = grid.Prepend(best).Distinct().MaxBy(Merit);
            var step = (to - from) / Steps;
            (from, to) = (Math.Max(coldest, best - step), Math.Min(warmest, best + step));
        }

        return best;
    }

    /// <summary>What a column holds beyond the fitted terms, at length 1; null if that is only rounding.</summary>
    private Vector<double>? NewDirection(Vector<double> column)
    {
        var own = basis.Aggregate(column, (rest, earlier) => rest - earlier * (earlier * rest));
        var squares = own * own;
        return Math.Sqrt(squares / own.Count) < LeastVariation ? null : own / Math.Sqrt(squares);
    }

    private int? SenselessTerm()
    {
        if (coefficients[Degrees] is < 0 or > MostPerDegree)
            return Degrees;
        if (coefficients[Mass] is < 0 or > MostPower)
            return Mass;
        if (Math.Abs(coefficients[Pace]) > MostPower)
            return Pace;

        // Runs of nearly one length can show any slope by chance. Where the data insist on it, no term is to blame.
        var mayBeChance = DistancePower.Low <= 1 && DistancePower.High >= 1;
        return fitted.Contains(Distance) && !GrowsWithDistance && mayBeChance ? Distance : null;
    }

    /// <summary>
    /// A long run averages out more chance than a short one, so the variance is modelled as a + b / km.
    /// </summary>
    private double[] InverseVariances(IReadOnlyList<EnergySample> samples)
    {
        double[] shortness = [.. samples.Select(sample => 1 / sample.Km)];
        double[] squares = [.. samples.Select(sample => Math.Pow(Math.Log(sample.Kwh / Kwh(sample)), 2))];
        var (a, b) = MathNet.Numerics.Fit.Line(shortness, squares);
        var (mean, range) = (squares.Average() + 1e-12, Math.Sqrt(WeightRange));
        return Array.ConvertAll(shortness, x => 1 / Math.Clamp(a + b * x, mean / range, mean * range));
    }

    private double Term(EnergySample sample, int term) =>
        term switch
        {
            Constant => 1,
            Distance => Math.Log(sample.Km),
            Pace => Math.Log(sample.Minutes / sample.Km),
            Mass => Math.Log(sample.Kg),
            _ => Math.Abs(sample.Celsius - BestCelsius),
        };

    private Figure Estimate(double offset, params (int Term, double Factor)[] parts)
    {
        var contrast = Vector<double>.Build.DenseOfIndexed(Terms, parts);
        var (value, margin) = (
            offset + contrast * coefficients,
            StudentT.InvCDF(0, 1, freedom, 0.975) * Math.Sqrt(Math.Max(0, contrast * covariance * contrast))
        );
        return new Figure(value, value - margin, value + margin);
    }
}
