namespace SimOpt;

/// <summary>A stretch of the service day that includes its start and excludes its end.</summary>
/// <param name="From">The start.</param>
/// <param name="To">The end.</param>
public readonly record struct ClockSpan(ClockTime From, ClockTime To)
{
    /// <summary>How long it lasts.</summary>
    public TimeSpan Duration => To - From;

    /// <summary><c>HH:MM–HH:MM</c>.</summary>
    public override string ToString() => $"{From}–{To}";

    internal bool Covers(ClockSpan other) => From <= other.From && other.To <= To;

    /// <summary>Whether the two meet when both repeat every day.</summary>
    internal bool OverlapsDaily(ClockSpan other) =>
        From < To
        && other.From < other.To
        && (
            ClockTime.WithinDay(other.From.Seconds - From.Seconds) < Duration.TotalSeconds
            || ClockTime.WithinDay(From.Seconds - other.From.Seconds) < other.Duration.TotalSeconds
        );
}
