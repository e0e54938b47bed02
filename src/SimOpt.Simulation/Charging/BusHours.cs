namespace SimOpt.Simulation.Charging;

/// <summary>The hours that the cars' windows leave to the buses.</summary>
internal static class BusHours
{
    /// <summary>
    /// When the cars next take the chargers; no later than the given moment if they have them then. The windows repeat
    /// daily.
    /// </summary>
    public static double End(IReadOnlyList<ClockSpan> carWindows, double seconds) =>
        NextWindow(carWindows, seconds).From;

    /// <summary>The buses' first stretch from a moment on. It is empty if the cars have the whole day.</summary>
    public static (double From, double To) Next(IReadOnlyList<ClockSpan> carWindows, double seconds)
    {
        var window = NextWindow(carWindows, seconds);
        for (var passed = 0; window.From <= seconds && passed < carWindows.Count; passed++)
        {
            seconds = window.To;
            window = NextWindow(carWindows, seconds);
        }
        return (seconds, window.From);
    }

    private static (double From, double To) NextWindow(IReadOnlyList<ClockSpan> carWindows, double seconds)
    {
        var next = (From: double.PositiveInfinity, To: double.PositiveInfinity);
        foreach (var window in carWindows)
        {
            var daysUntilNextEnd = Math.Floor((seconds - window.To.Seconds) / ClockTime.SecondsPerDay) + 1;
            var shift = daysUntilNextEnd * ClockTime.SecondsPerDay;
            if (window.From.Seconds + shift < next.From)
                next = (window.From.Seconds + shift, window.To.Seconds + shift);
        }

        return next;
    }
}
