namespace SimOpt;

/// <summary>Adds up the parts of a cost.</summary>
internal static class FigureSums
{
    public static Figure Plus(this Figure figure, double certain) => figure.Plus(new Figure(certain, certain, certain));

    /// <summary>
    /// The ends of the intervals are added, which is right for parts that vary together and else errs wide.
    /// </summary>
    public static Figure Plus(this Figure figure, Figure other) =>
        new(figure.Mean + other.Mean, figure.Low + other.Low, figure.High + other.High);
}
