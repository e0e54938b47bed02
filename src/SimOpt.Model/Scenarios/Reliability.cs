namespace SimOpt;

/// <summary>What a plan must achieve in the simulation. A target that is absent is not required.</summary>
public sealed record Reliability
{
    /// <summary>The least share of departures that are on time, 0 to 1.</summary>
    public double? OnTimeShare { get; init; }

    /// <summary>A departure is on time if at most this many minutes late.</summary>
    public double LateAfterMinutes { get; init; } = 3;

    /// <summary>The least share of days with no cancelled trip and no battery below its floor, 0 to 1.</summary>
    public double? CleanDayShare { get; init; }
}
