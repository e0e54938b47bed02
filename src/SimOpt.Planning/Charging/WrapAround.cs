namespace SimOpt.Planning.Charging;

/// <summary>Lays charges that all fall in one interval onto its chargers, by McNaughton's wrap-around rule.</summary>
internal static class WrapAround
{
    /// <summary>Gives each charge one or two pieces, in seconds from the start of the interval.</summary>
    /// <param name="charges">The energy of each, and the seconds that it takes at full power.</param>
    /// <param name="seconds">The length of the interval.</param>
    /// <param name="chargers">The chargers that are free throughout.</param>
    /// <param name="evenPower">
    /// Whether to slow the charges down so that the total power is the same all through the interval.
    /// </param>
    public static IEnumerable<(int Index, int From, int To, double Kwh)> Pack(
        List<(double Kwh, double Seconds)> charges,
        int seconds,
        int chargers,
        bool evenPower
    )
    {
        var waiting = new Queue<int>(
            Enumerable.Range(0, charges.Count).OrderByDescending(index => charges[index].Seconds)
        );
        var needed = charges.Sum(charge => charge.Seconds);
        var lanes = Math.Max(1, Math.Min(chargers, evenPower ? (int)Math.Ceiling(needed / seconds - 1e-9) : chargers));
        while (
            waiting.Count > 0
            && (evenPower ? charges[waiting.Peek()].Seconds * lanes >= needed - 1e-9 : waiting.Count <= lanes)
        )
        {
            var index = waiting.Dequeue();
            yield return (
                index,
                0,
                evenPower ? seconds : Math.Min(seconds, (int)Math.Ceiling(charges[index].Seconds - 1e-6)),
                charges[index].Kwh
            );
            (needed, lanes) = (needed - charges[index].Seconds, lanes - 1);
        }

        // Whatever time is spare is spread over the charges, which covers their rounding to whole seconds.
        var stretch = (double)lanes * seconds / Math.Max(needed, 1e-9);
        double filled = 0;
        foreach (var index in waiting)
        {
            var length = evenPower
                ? charges[index].Seconds * stretch
                : Math.Min(charges[index].Seconds * stretch, charges[index].Seconds + 1);
            var start = (int)Math.Round(filled);
            var end = Math.Min(start + seconds, (int)Math.Round(filled += Math.Min(length, seconds)));
            for (var from = start; from < end; )
            {
                var to = Math.Min(end, (from / seconds + 1) * seconds);
                yield return (
                    index,
                    from % seconds,
                    from % seconds + to - from,
                    charges[index].Kwh * (to - from) / (end - start)
                );
                from = to;
            }
        }
    }
}
