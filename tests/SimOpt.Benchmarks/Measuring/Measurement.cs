namespace SimOpt.Benchmarks;

/// <summary>
/// What one job found and what it took. A figure that does not apply, or that a failed job never gave, is null.
/// </summary>
internal sealed record Measurement
{
    public int? Trips { get; init; }

    public double? Objective { get; init; }

    public double? LowerBound { get; init; }

    public double? Gap { get; init; }

    public int? Vehicles { get; init; }

    public int? Chargers { get; init; }

    public int? FailingBlocks { get; init; }

    /// <summary>The most vehicles that are between their first departure and their last arrival at once.</summary>
    public int? PeakVehicles { get; init; }

    /// <summary>The figures of the lines planned alone, where these are the network's.</summary>
    public Measurement? LinesAlone { get; init; }

    public double? FirstPlanSeconds { get; init; }

    /// <summary>The library call's time on the clock, without starting the process and reading the scenario.</summary>
    public double? Seconds { get; init; }

    /// <summary>The process's peak working set.</summary>
    public double? PeakMegabytes { get; init; }
}
