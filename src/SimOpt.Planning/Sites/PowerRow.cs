namespace SimOpt.Planning.Sites;

/// <summary>A master row that keeps the mean power in a stretch under a peak, both in chargers' worth.</summary>
/// <param name="Row">Its number.</param>
/// <param name="Meter">The peak's meter.</param>
/// <param name="Seconds">
/// The length of the stretch: a period, or the meter's window if several periods share it.
/// </param>
internal sealed record PowerRow(int Row, PeakMeter Meter, int Seconds);
