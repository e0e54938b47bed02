namespace SimOpt.Planning.Labels;

/// <summary>
/// One linear piece of a <see cref="Curve"/>, for the levels above the piece before it, up to <paramref name="Level"/>.
/// </summary>
/// <param name="Level">The highest level of the piece, in kWh.</param>
/// <param name="Cost">The cost at that level.</param>
/// <param name="Slope">What each kWh less saves.</param>
internal readonly record struct Label(double Level, double Cost, double Slope)
{
    public double At(double level) => Cost - Slope * (Level - level);
}
