namespace SimOpt.Files;

/// <summary>A measured moment.</summary>
/// <param name="Date">Its local date; null if only a time was given.</param>
/// <param name="Time">Its local time of day; null if only a date was given.</param>
/// <param name="Offset">How far that local time is ahead of UTC; null if the text did not say.</param>
internal readonly record struct Moment(DateOnly? Date, ClockTime? Time, TimeSpan? Offset = null)
{
    private const double MinutesPerDay = 24 * 60;

    /// <summary>Whether the date is only that of the row's day, so that the moment may lie in the next night.</summary>
    public bool IsDateBorrowed { get; init; }

    private bool HasOwnDate => Date is not null && !IsDateBorrowed;

    public static Moment Of(DateTime moment, TimeSpan? offset = null) =>
        new(DateOnly.FromDateTime(moment), new ClockTime((int)moment.TimeOfDay.TotalSeconds), offset);

    /// <summary>The minutes to a later moment. Without dates, an earlier time is the next day's.</summary>
    public double? MinutesTo(Moment later)
    {
        var minutes = MinutesOnCalendar(later);
        return Date is not null && later.HasOwnDate ? minutes : Wrap(minutes, least: 0);
    }

    /// <summary>
    /// The minutes by which it follows a planned moment; negative if it is early. Without dates, the two are taken to
    /// lie within 12 hours of each other.
    /// </summary>
    public double? MinutesAfter(Moment planned)
    {
        var minutes = planned.MinutesOnCalendar(this);
        return HasOwnDate && planned.HasOwnDate ? minutes : Wrap(minutes, least: -MinutesPerDay / 2);
    }

    /// <summary>Adds or takes whole days, to bring the minutes within the 24 hours from the least.</summary>
    private static double? Wrap(double? minutes, double least) =>
        minutes is { } value ? value - MinutesPerDay * Math.Floor((value - least) / MinutesPerDay) : null;

    private double? MinutesOnCalendar(Moment later)
    {
        var days = TimeSpan.FromDays((later.Date?.DayNumber - Date?.DayNumber) ?? 0);
        var clockChange = (later.Offset - Offset) ?? TimeSpan.Zero;
        return (later.Time - Time + days - clockChange)?.TotalMinutes;
    }
}
