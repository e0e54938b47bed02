namespace SimOpt.Planning.Labels;

/// <summary>
/// A chance to charge any amount up to <paramref name="Kwh"/>, to a level of at most <paramref name="Top"/>.
/// </summary>
/// <param name="Kwh">The most that can be charged.</param>
/// <param name="Price">The cost of a kWh; not negative.</param>
/// <param name="Top">The highest level.</param>
/// <param name="Fee">The cost of taking the offer at all.</param>
internal readonly record struct Offer(double Kwh, double Price, double Top, double Fee = 0);
