using System.Globalization;
using System.Text.RegularExpressions;

namespace SimOpt.Files;

/// <summary>
/// Reads a column of dates and times. Whether day or month comes first is settled by the whole column, or by the user.
/// </summary>
internal sealed partial class Timestamps
{
    private const string DayFirst = "dmy";
    private const string MonthFirst = "mdy";
    private const string Unix = "unix";

    /// <summary>
    /// A spreadsheet's count of days, which a date cell shows once it has lost its format: the years 2000 to 2064.
    /// </summary>
    private const double FirstSerial = 36_526,
        LastSerial = 60_000;

    private readonly string? form;
    private readonly TimeZoneInfo? zone;

    /// <summary>Prepares to read a column.</summary>
    /// <param name="cells">All its cells.</param>
    /// <param name="form">One of <see cref="Forms"/>, or null to infer it.</param>
    /// <param name="zone">The zone into which moments with an offset are turned; null leaves them as written.</param>
    public Timestamps(IEnumerable<string> cells, string? form, TimeZoneInfo? zone) =>
        (this.form, this.zone) = (form ?? cells.Select(ProvenOrder).FirstOrDefault(order => order is not null), zone);

    public static string[] Forms => ["iso", DayFirst, MonthFirst, Unix];

    /// <summary>
    /// Whether the text is a date with a time other than midnight, which spreadsheets add to bare dates.
    /// </summary>
    public static bool HasDateAndTime(string text) =>
        Dated().Match(text) is { Success: true } match
            ? Times.TryParse(match.Groups["time"].Value, out var time) && time.Seconds > 0
            : MonthName().IsMatch(text) && text.Contains(':', StringComparison.Ordinal);

    /// <summary>
    /// Whether the text is a date such as 01/02/2024, in a column that never shows which number is the month.
    /// </summary>
    public bool IsAmbiguous(string text) =>
        form is not (DayFirst or MonthFirst)
        && Dated().Match(text) is { Success: true } match
        && match.Groups["a"].Length < 4;

    public Moment? Read(string text)
    {
        if (form == Unix)
        {
            const double LastSecond = 1e10;
            return Numbers.TryParse(text, out var seconds) && seconds is >= 0 and < LastSecond
                ? Local(DateTimeOffset.UnixEpoch.AddSeconds(seconds))
                : null;
        }

        if (Times.TryParse(text, out var time))
            return new Moment(null, time);
        if (Numbers.TryParse(text.Replace(',', '.'), out var serial) && serial is >= FirstSerial and < LastSerial)
        {
            var moment = DateTime.FromOADate(serial).AddMilliseconds(500);
            return new Moment(
                DateOnly.FromDateTime(moment),
                double.IsInteger(serial) ? null : new((int)moment.TimeOfDay.TotalSeconds)
            );
        }

        if (MonthName().IsMatch(text) && WithMonthName(text) is { } spelt)
            return spelt;

        if (Dated().Match(text) is not { Success: true } match || IsAmbiguous(text) || DateOf(match) is not { } date)
            return null;
        if (match.Groups["time"].Length == 0)
            return new Moment(date, null);
        if (!Times.TryParse(match.Groups["time"].Value, out time))
            return null;
        if (!match.Groups["zone"].Success)
            return new Moment(date, time);
        var sign = match.Groups["zone"].Value[0] == '-' ? -1 : 1;
        var offset = sign * TimeSpan.FromHours(Number(match, "zoneHours"), Number(match, "zoneMinutes"));
        return Local(new DateTimeOffset(date.ToDateTime(default).AddSeconds(time.Seconds), offset));
    }

    private static int Number(Match match, string group) =>
        match.Groups[group].Success ? int.Parse(match.Groups[group].Value, CultureInfo.InvariantCulture) : 0;

    /// <summary>No country that writes dots between the numbers puts the month first.</summary>
    private static string? ProvenOrder(string text) =>
        Dated().Match(text) is not { Success: true } match || match.Groups["a"].Length == 4 ? null
        : Number(match, "a") > 12 || match.Groups["mark"].Value == "." ? DayFirst
        : Number(match, "b") > 12 ? MonthFirst
        : null;

    private Moment? WithMonthName(string text)
    {
        var culture = CultureInfo.InvariantCulture;
        if (!DateTime.TryParse(text, culture, DateTimeStyles.AdjustToUniversal, out var moment))
            return null;
        if (moment.Kind == DateTimeKind.Utc && DateTimeOffset.TryParse(text, culture, out var withOffset))
            return Local(withOffset);
        var time = new ClockTime((int)moment.TimeOfDay.TotalSeconds);
        return new Moment(DateOnly.FromDateTime(moment), text.Contains(':', StringComparison.Ordinal) ? time : null);
    }

    private DateOnly? DateOf(Match match)
    {
        var (a, b, c) = (Number(match, "a"), Number(match, "b"), Number(match, "c"));
        var (year, month, day) =
            match.Groups["a"].Length == 4 ? (a, b, c)
            : form == DayFirst ? (c, b, a)
            : (c, a, b);
        year = CultureInfo.InvariantCulture.Calendar.ToFourDigitYear(year);
        return
            year is > 1900 and < 3000 && month is >= 1 and <= 12 && day >= 1 && day <= DateTime.DaysInMonth(year, month)
            ? new DateOnly(year, month, day)
            : null;
    }

    private Moment Local(DateTimeOffset moment)
    {
        moment = zone is null ? moment : TimeZoneInfo.ConvertTime(moment, zone);
        return new Moment(
            DateOnly.FromDateTime(moment.DateTime),
            new ClockTime((int)moment.TimeOfDay.TotalSeconds),
            moment.Offset
        );
    }

    /// <summary>A month in letters, with a year after it so that none is taken from today's date.</summary>
    [GeneratedRegex(@"[A-Za-z]{3}\W+([0-9]{1,2}\W+)?[0-9]{2,4}(\s|$)")]
    private static partial Regex MonthName();

    [GeneratedRegex(
        """
            ^(?<a>[0-9]{4}|[0-9]{1,2})(?<mark>[-/.年])(?<b>[0-9]{1,2})[-/.月](?<c>[0-9]{1,4})日?
            ([T,\s]+(?<time>.+?)\s*(?<zone>Z|UTC|[+-](?<zoneHours>0[0-9]|1[0-3])(:?(?<zoneMinutes>[0-5][0-9]))?)?)?$
            """,
        RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture
    )]
    private static partial Regex Dated();
}
