namespace SimOpt;

/// <summary>One way of telling runs apart, each kind with its own factor on the mean run time.</summary>
internal sealed record BiasTerm(string Name, bool ByLine, bool ByHour)
{
    /// <summary>In the order in which they are tried.</summary>
    public static BiasTerm[] All { get; } =
    [
        new("line", ByLine: true, ByHour: false),
        new("hour", ByLine: false, ByHour: true),
        new("each line's own hours", ByLine: true, ByHour: true),
    ];

    /// <summary>The kind of a run; null if it lacks the line or hour that this term needs.</summary>
    public (string? Line, int? Hour)? CellOf(RunSample run) =>
        (ByLine && run.Line is null) || (ByHour && run.Hour is null)
            ? null
            : (ByLine ? run.Line : null, ByHour ? run.Hour : null);
}
