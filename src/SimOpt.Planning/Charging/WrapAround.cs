using SimOpt.Planning.Common;

namespace SimOpt.Planning.Charging;

/// <summary>Lays charges that all fall in one interval onto its chargers, by McNaughton's wrap-around rule.</summary>
internal static class WrapAround
{
    /// <summary>
    /// Gives each charge one or two pieces, in seconds from the start of the interval, each with a share of its energy.
    /// </summary>
    /// <param name="needs">The seconds that each charge takes at full power.</param>
    /// <param name="seconds">The length of the interval.</param>
    /// <param name="chargers">The chargers that are free throughout.</param>
    /// <param name="evenPower">Whether to slow the charges down, so that their total power is level.</param>
    public static IEnumerable<(int Charge, int From, int To, double Share)> Pack(
        List<double> needs,
        int seconds,
        int chargers,
        bool evenPower
    )
    {
        var waiting = new Queue<int>(Enumerable.Range(0, needs.Count).OrderByDescending(charge => needs[charge]));
        var needed = needs.Sum();
        var fewest = (int)Math.Ceiling(needed / seconds - Epsilon.Whole);
        var lanes = Math.Max(1, evenPower ? Math.Min(chargers, fewest) : chargers);

        bool NextGetsOwnCharger() =>
            evenPower ? needs[waiting.Peek()] * lanes >= needed - Epsilon.Whole : waiting.Count <= lanes;
        while (waiting.Count > 0 && NextGetsOwnCharger())
        {
            var charge = waiting.Dequeue();
            var atFullPower = Math.Min(seconds, (int)Math.Ceiling(needs[charge] - Epsilon.Whole));
            yield return (charge, 0, evenPower ? seconds : atFullPower, 1);
            needed -= needs[charge];
            lanes--;
        }

        // Whatever time is spare is spread over the charges, which covers their rounding to whole seconds.
        var stretch = (double)lanes * seconds / Math.Max(needed, Epsilon.Divisor);
        double filled = 0;
        foreach (var charge in waiting)
        {
            var length = evenPower ? needs[charge] * stretch : Math.Min(needs[charge] * stretch, needs[charge] + 1);
            var start = (int)Math.Round(filled);
            filled += Math.Min(length, seconds);
            var end = Math.Min(start + seconds, (int)Math.Round(filled));
            for (var from = start; from < end; )
            {
                var offset = from % seconds;
                var piece = Math.Min(end - from, seconds - offset);
                yield return (charge, offset, offset + piece, (double)piece / (end - start));
                from += piece;
            }
        }
    }
}
