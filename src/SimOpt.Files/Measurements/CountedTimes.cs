namespace SimOpt.Files;

/// <summary>Reads moments that are written as one number, such as the seconds after midnight.</summary>
internal static class CountedTimes
{
    public const string Unix = "unix";
    public const string Seconds = "s";

    private const string Minutes = "min";
    private const string Hours = "h";
    private const string HoursMinutes = "hhmm";
    private const string HoursMinutesSeconds = "hhmmss";

    /// <summary>A service day may run on into the next night, but no further.</summary>
    private const double LatestSecond = 2 * ClockTime.SecondsPerDay;

    /// <summary>Up to here a number could also count minutes, or be 47:59 without its colon.</summary>
    private const double LargestWithoutSeconds = 4759;

    /// <summary>The years 2001 to 2286 in seconds since 1970. A thousand times as much counts milliseconds.</summary>
    private const double FirstLikelyUnix = 1e9;
    private const double LastUnix = 1e10;

    /// <summary>
    /// A spreadsheet's count of days, which a date cell shows once it has lost its format: the years 2000 to 2064.
    /// </summary>
    private const double FirstSerial = 36_526;
    private const double LastSerial = 60_000;

    public static string[] Units => [Unix, Seconds, Minutes, Hours, HoursMinutes, HoursMinutesSeconds];

    public static double? Parse(string text) => Numbers.TryParse(text.Replace(',', '.'), out var value) ? value : null;

    /// <summary>The one unit that fits all of a column's cells; null if they are not numbers, or several fit.</summary>
    /// <param name="cells">The cells.</param>
    /// <param name="holdsTimes">
    /// Whether the column must hold times of day, so that they cannot be numbers of days.
    /// </param>
    public static string? InferUnit(IEnumerable<string> cells, bool holdsTimes)
    {
        var values = cells.Select(Parse).TakeWhile(value => value is not null).Select(value => value!.Value).ToList();
        if (values.Count == 0 || values.Count < cells.Count())
            return null;
        if (values.TrueForAll(value => UnixSeconds(value) is >= FirstLikelyUnix and < LastUnix))
            return Unix;

        var couldBeSeconds = values.Min() >= 0 && values.Max() is > LargestWithoutSeconds and <= LatestSecond;
        var couldBeOther =
            values.TrueForAll(IsSerial) || values.TrueForAll(value => Read(value, HoursMinutesSeconds) is not null);
        return holdsTimes && couldBeSeconds && !couldBeOther ? Seconds : null;
    }

    /// <summary>The moment that a number stands for; null if there is none.</summary>
    /// <param name="value">The number.</param>
    /// <param name="unit">One of <see cref="Units"/>, or null for a spreadsheet's count of days.</param>
    public static Moment? Read(double value, string? unit) =>
        unit switch
        {
            Unix => FromUnix(UnixSeconds(value)),
            Seconds => AfterMidnight(value),
            Minutes => AfterMidnight(60 * value),
            Hours => AfterMidnight(3600 * value),
            HoursMinutes => FromDigits(100 * value),
            HoursMinutesSeconds => FromDigits(value),
            _ => FromSerial(value),
        };

    private static bool IsSerial(double value) => value is >= FirstSerial and < LastSerial;

    private static double UnixSeconds(double value) => value >= 1000 * FirstLikelyUnix ? value / 1000 : value;

    private static Moment? FromUnix(double seconds) =>
        seconds is >= 0 and < LastUnix ? Moment.Of(DateTime.UnixEpoch.AddSeconds(seconds), TimeSpan.Zero) : null;

    private static Moment? AfterMidnight(double seconds) =>
        seconds is >= 0 and <= LatestSecond ? new Moment(null, new ClockTime((int)Math.Round(seconds))) : null;

    private static Moment? FromDigits(double digits)
    {
        var (hours, minutes, seconds) = (Math.Floor(digits / 10_000), Math.Floor(digits / 100) % 100, digits % 100);
        var isTime = double.IsInteger(digits) && minutes < 60 && seconds < 60;
        return isTime ? AfterMidnight(3600 * hours + 60 * minutes + seconds) : null;
    }

    private static Moment? FromSerial(double days)
    {
        if (!IsSerial(days))
            return null;
        var nearestSecond = Moment.Of(DateTime.FromOADate(days).AddMilliseconds(500));
        return double.IsInteger(days) ? nearestSecond with { Time = null } : nearestSecond;
    }
}
