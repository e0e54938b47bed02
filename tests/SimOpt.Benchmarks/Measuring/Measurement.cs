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

    /// <summary>Whether the whole interval of each reliability figure reaches its target.</summary>
    public bool? HoldsTargets { get; init; }

    /// <summary>The trips that are simulated in a second.</summary>
    public double? TripsPerSecond { get; init; }

    public double? FirstPlanSeconds { get; init; }

    /// <summary>
    /// The time on the clock: of a job's library call, without starting the process and reading the scenario, or of a
    /// tool's whole command.
    /// </summary>
    public double? Seconds { get; init; }

    /// <summary>The process's peak working set.</summary>
    public double? PeakMegabytes { get; init; }
}
