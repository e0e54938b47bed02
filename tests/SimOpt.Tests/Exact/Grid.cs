namespace SimOpt.Tests.Exact;

/// <summary>The exact model counts time in steps of half an hour from the service day's midnight.</summary>
internal static class Grid
{
    public const int StepMinutes = 30;
    public const int StepsPerHour = 60 / StepMinutes;
    public const int StepsPerDay = 24 * StepsPerHour;

    /// <exception cref="ArgumentException">The minutes are no whole number of steps.</exception>
    public static int Steps(double minutes) =>
        minutes % StepMinutes == 0
            ? (int)(minutes / StepMinutes)
            : throw new ArgumentException($"{minutes} minutes do not lie on the grid.", nameof(minutes));

    public static int Step(ClockTime time) => Steps(time.Minutes);

    public static ClockTime Time(int step) => new(step * StepMinutes * 60);
}
