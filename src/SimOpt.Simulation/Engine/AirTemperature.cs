namespace SimOpt.Simulation.Engine;

/// <summary>The temperature through the day being simulated, in °C.</summary>
/// <param name="usual">The scenario's, if it gives one.</param>
internal sealed class AirTemperature(DailyProfile? usual)
{
    private const double Hour = 3600;

    /// <summary>
    /// If set, it replaces the usual temperature: a value for each hour from midnight on. The first also holds before
    /// that, and the last beyond.
    /// </summary>
    public double[]? Hourly { get; set; }

    /// <summary>What today's chance and stress add to it.</summary>
    public double Shift { get; set; }

    public double Mean(double fromSeconds, double toSeconds) =>
        Shift + (Hourly is null ? usual?.Mean(fromSeconds, toSeconds) ?? 0 : MeanOf(Hourly, fromSeconds, toSeconds));

    private static double MeanOf(double[] hourly, double fromSeconds, double toSeconds)
    {
        int HourAt(double seconds) => (int)Math.Clamp(seconds / Hour, 0, hourly.Length - 1);
        var (first, last) = (HourAt(fromSeconds), HourAt(toSeconds));
        if (first == last)
            return hourly[first];

        var degreeSeconds = hourly[first] * ((first + 1) * Hour - fromSeconds);
        for (var hour = first + 1; hour < last; hour++)
            degreeSeconds += hourly[hour] * Hour;
        degreeSeconds += hourly[last] * (toSeconds - last * Hour);
        return degreeSeconds / (toSeconds - fromSeconds);
    }
}
