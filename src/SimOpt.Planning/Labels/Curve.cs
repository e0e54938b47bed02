namespace SimOpt.Planning;

/// <summary>
/// A handle on the labels of one node in a <see cref="CurveArena"/>. Together they give the least cost of being there with at least each
/// battery level from 0 up: a rising, piecewise linear function with upward jumps. The default is unreachable.
/// </summary>
internal readonly record struct Curve(int Offset, int Count)
{
    public bool IsEmpty => Count == 0;
}

/// <summary>One linear piece of a <see cref="Curve"/>, for the levels above the piece before it, up to <paramref name="Level"/>.</summary>
/// <param name="Level">The highest level of the piece, in kWh.</param>
/// <param name="Cost">The cost at that level.</param>
/// <param name="Slope">What each kWh less saves.</param>
internal readonly record struct Label(double Level, double Cost, double Slope)
{
    public double At(double level) => Cost - Slope * (Level - level);
}

/// <summary>A chance to charge any amount up to <paramref name="Kwh"/>, to a level of at most <paramref name="Top"/>.</summary>
/// <param name="Kwh">The most that can be charged.</param>
/// <param name="Price">The cost of a kWh; not negative.</param>
/// <param name="Top">The highest level.</param>
/// <param name="Fee">The cost of taking the offer at all.</param>
internal readonly record struct Offer(double Kwh, double Price, double Top, double Fee = 0);
