using System.Globalization;
using System.Text.RegularExpressions;

namespace SimOpt.Files;

/// <summary>Reads a date, a time or both from a cell, as they are written there.</summary>
internal static partial class Timestamps
{
    public const string DayFirst = "dmy";
    public const string MonthFirst = "mdy";

    /// <summary>
    /// Whether the text is a date with a time other than midnight, which spreadsheets add to bare dates.
    /// </summary>
    public static bool HasDateAndTime(string text) =>
        Read(text, MonthFirst) is { Date: not null, Time.Seconds: > 0 }
        || Read(text, DayFirst) is { Date: not null, Time.Seconds: > 0 };

    /// <summary>Whether the text is a date such as 01/02/2024, in which the day or the month may come first.</summary>
    public static bool NeedsOrder(string text) =>
        Dated().Match(text) is { Success: true } match && match.Groups["a"].Length < 4;

    /// <summary>
    /// The order that a date proves, if any. No country that writes dots between the numbers puts the month first.
    /// </summary>
    public static string? ProvenOrder(string text)
    {
        if (Dated().Match(text) is not { Success: true } match || match.Groups["a"].Length == 4)
            return null;
        if (Number(match, "a") > 12 || match.Groups["mark"].Value == ".")
            return DayFirst;
        return Number(match, "b") > 12 ? MonthFirst : null;
    }

    /// <summary>The moment; null if the text holds none.</summary>
    /// <param name="text">The cell.</param>
    /// <param name="order"><see cref="DayFirst"/> or <see cref="MonthFirst"/>; null if it is not known.</param>
    public static Moment? Read(string text, string? order)
    {
        var zoned = Zoned().Match(text);
        var local = zoned.Success ? zoned.Groups["local"].Value : text;
        if (ReadLocal(local, order) is not { } moment)
            return null;
        return zoned.Groups["utc"].Success || zoned.Groups["sign"].Success
            ? moment with
            {
                Offset = OffsetOf(zoned),
            }
            : moment;
    }

    private static Moment? ReadLocal(string text, string? order)
    {
        if (Dated().Match(text) is { Success: true } dated)
            return WithTime(DateOf(dated, order), dated.Groups["time"].Value);
        if (Compact().Match(text) is { Success: true } compact)
            return WithTime(DateOf(compact, order), string.Join(':', compact.Groups["time"].Captures));
        if (Times.TryParse(text, out var time))
            return new Moment(null, time);
        return MonthName().IsMatch(text) ? WithMonthName(text) : null;
    }

    private static Moment? WithTime(DateOnly? date, string text)
    {
        if (date is null)
            return null;
        if (text.Length == 0)
            return new Moment(date, null);
        return Times.TryParse(text, out var time) ? new Moment(date, time) : null;
    }

    private static Moment? WithMonthName(string text)
    {
        if (!DateTime.TryParse(text, CultureInfo.InvariantCulture, DateTimeStyles.AdjustToUniversal, out var parsed))
            return null;
        var moment = Moment.Of(parsed, parsed.Kind == DateTimeKind.Utc ? TimeSpan.Zero : null);
        return text.Contains(':', StringComparison.Ordinal) ? moment : moment with { Time = null };
    }

    private static DateOnly? DateOf(Match match, string? order)
    {
        var (a, b, c) = (Number(match, "a"), Number(match, "b"), Number(match, "c"));
        var isYearFirst = match.Groups["a"].Length == 4;
        if (!isYearFirst && order is null)
            return null;
        var (year, month, day) =
            isYearFirst ? (a, b, c)
            : order == DayFirst ? (c, b, a)
            : (c, a, b);
        if (!isYearFirst && match.Groups["c"].Length < 4)
            year = CultureInfo.InvariantCulture.Calendar.ToFourDigitYear(year);

        // Databases put a time that has no date on the first day of year 1.
        var exists = year is 1 or (>= 1899 and < 3000) && month is >= 1 and <= 12 && day >= 1;
        return exists && day <= DateTime.DaysInMonth(year, month) ? new DateOnly(year, month, day) : null;
    }

    private static TimeSpan OffsetOf(Match zoned)
    {
        var size = TimeSpan.FromHours(Number(zoned, "hours"), Number(zoned, "minutes"));
        return zoned.Groups["sign"].Value == "-" ? -size : size;
    }

    private static int Number(Match match, string group) =>
        match.Groups[group].Success ? int.Parse(match.Groups[group].Value, CultureInfo.InvariantCulture) : 0;

    /// <summary>A month in letters, with a year after it so that none is taken from today's date.</summary>
    [GeneratedRegex(@"[A-Za-z]{3}\W+([0-9]{1,2}\W+)?[0-9]{2,4}(\s|$)")]
    private static partial Regex MonthName();

    [GeneratedRegex(
        @"^(?<a>[0-9]{4}|[0-9]{1,2})(?<mark>[-/.年])(?<b>[0-9]{1,2})[-/.月](?<c>[0-9]{1,4})日?"
            + @"([T,\s]+(?<time>.+))?$",
        RegexOptions.ExplicitCapture
    )]
    private static partial Regex Dated();

    /// <summary>20240314, or 20240314T061000.</summary>
    [GeneratedRegex(
        @"^(?<a>[12][0-9]{3})(?<b>[0-9]{2})(?<c>[0-9]{2})([T\s]?((?<time>[0-9]{2}):?){2,3})?$",
        RegexOptions.ExplicitCapture
    )]
    private static partial Regex Compact();

    /// <summary>
    /// A time with a zone after it: Z, +02:00, JavaScript's GMT+0200 (CEST), or letters such as PST. Those name
    /// different zones in different countries, and so give no offset.
    /// </summary>
    [GeneratedRegex(
        """
            ^(?<local>.*(:[0-9]{2}|T[0-9]{4,6})([.,][0-9]+)?(\s?[AaPp][Mm])?)\s*
            ( (GMT|UTC)?(?<sign>[+-])(?<hours>0?[0-9]|1[0-4])(:?(?<minutes>[0-5][0-9]))?
            | (?<utc>Z|UTC|GMT)
            | [A-Z]{2,3}T )
            (\s*\(.*\)|\[.*\])?$
            """,
        RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture
    )]
    private static partial Regex Zoned();
}
