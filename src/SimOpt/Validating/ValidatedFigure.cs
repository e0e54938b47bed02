namespace SimOpt;

/// <summary>One measured figure beside its prediction, for all trips or for those of one line or hour.</summary>
public sealed record ValidatedFigure
{
    internal ValidatedFigure() { }

    /// <summary>What is compared, such as <c>on_time_share</c>; the manual's page on validation lists them.</summary>
    public required string Metric { get; init; }

    /// <summary>The line; null for all.</summary>
    public string? Line { get; init; }

    /// <summary>The hour of the timetabled departure, 0 to 23; null for the whole day.</summary>
    public int? Hour { get; init; }

    /// <summary>The trips or bus-days that were measured.</summary>
    public required int Count { get; init; }

    /// <summary>Their mean, with its 95% confidence interval.</summary>
    public required Figure Observed { get; init; }

    /// <summary>
    /// The simulated mean of the same trips, with the range that holds it in 95% of simulated records of this size.
    /// </summary>
    public required Figure Predicted { get; init; }

    /// <summary>The verdict on the two.</summary>
    public Agreement Agreement { get; init; }

    internal bool IsOverall => Line is null && Hour is null;
}
