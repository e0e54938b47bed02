namespace SimOpt;

/// <summary>One measured run time.</summary>
/// <param name="Ratio">The run time over its yardstick, which is its planned time if there is one.</param>
/// <param name="Day">Its day, numbered from 0.</param>
/// <param name="Cluster">The runs with which it is held out: its day, or its block if there is only one day.</param>
internal sealed record RunSample(double Ratio, int Day, int Cluster)
{
    /// <summary>A run that is this many times longer or shorter than planned is a fault of the record.</summary>
    private const double WidestRatio = 4;

    /// <summary>Why a row that is not <see cref="IsCredible"/> is left out.</summary>
    public const string Incredible = "a run time under a quarter or over four times the planned";

    /// <summary>The trip or line whose usual time it is measured against, numbered from 0.</summary>
    public int Group { get; init; }

    public string? Line { get; init; }

    /// <summary>The hour of the day in which it is due to leave, 0 to 23.</summary>
    public int? Hour { get; init; }

    public static bool IsCredible(double? ratioToPlan) => ratioToPlan is >= 1 / WidestRatio and <= WidestRatio;

    public static int? HourOf(ClockTime? time) => time is { } known ? ClockTime.WithinDay(known.Seconds) / 3600 : null;
}
