namespace SimOpt.Files;

/// <summary>A measured moment.</summary>
/// <param name="Date">Its local date; null if only a time was given.</param>
/// <param name="Time">Its local time of day; null if only a date was given.</param>
/// <param name="Offset">How far that local time is ahead of UTC; null if the text did not say.</param>
internal readonly record struct Moment(DateOnly? Date, ClockTime? Time, TimeSpan? Offset = null)
{
    /// <summary>The minutes to a later moment. Without dates, an earlier time is the next day's.</summary>
    public double? MinutesTo(Moment later)
    {
        if (later.Time - Time is not { } span)
            return null;
        return (later.Date?.DayNumber - Date?.DayNumber) is { } days
            ? (span + TimeSpan.FromDays(days) - ((later.Offset - Offset) ?? default)).TotalMinutes
            : ClockTime.WithinDay((int)span.TotalSeconds) / 60.0;
    }
}
