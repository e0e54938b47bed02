namespace SimOpt;

internal static class FigureArithmetic
{
    /// <summary>The figure in another unit; the factor must not be negative.</summary>
    public static Figure Times(this Figure figure, double factor) =>
        new(factor * figure.Mean, factor * figure.Low, factor * figure.High);
}
