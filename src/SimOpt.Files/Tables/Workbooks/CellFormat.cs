using System.Globalization;
using System.Text.RegularExpressions;

namespace SimOpt.Files;

/// <summary>A cell's number format, as far as it changes what the stored number means.</summary>
internal sealed partial class CellFormat
{
    /// <summary>A count of days below this is a time without a date, since no timetable is for the year 1900.</summary>
    private const int FirstDatedDay = 367;

    private const int LastDatedDay = 400_000;

    private static readonly DateTime DayZero = new(1899, 12, 30);
    private static readonly DateTime DayZeroOf1904 = new(1904, 1, 1);

    private readonly bool countsDays;
    private readonly bool punctuatesAsTime;
    private readonly string? padding;

    /// <param name="id">Its number in the workbook, which for a built-in format says all.</param>
    /// <param name="code">Its code, such as <c>h:mm</c>; null if the workbook does not spell it out.</param>
    public CellFormat(int id, string? code)
    {
        countsDays = string.IsNullOrEmpty(code) ? IsBuiltInMoment(id) : IsMoment(code);
        punctuatesAsTime = DigitsWithColon().IsMatch(code ?? "");
        padding = code is ['0', _, ..] && code.All(digit => digit == '0') ? code : null;
    }

    public static CellFormat General { get; } = new(0, null);

    public static string Clock(TimeSpan time) => (default(ClockTime) + time).ToLongString();

    public static string Dated(DateTime moment) =>
        moment.AddMilliseconds(500).ToString("yyyy-MM-dd HH:mm:ss", CultureInfo.InvariantCulture);

    /// <summary>A number as the text that a clean CSV would hold.</summary>
    public string Text(double number, bool countsFrom1904)
    {
        if (countsDays && Math.Abs(number) < FirstDatedDay)
            return Clock(TimeSpan.FromDays(number));
        if (countsDays && number is > 0 and < LastDatedDay)
            return Dated((countsFrom1904 ? DayZeroOf1904 : DayZero).AddDays(number));

        // An id shown as 007 is stored as 7, and a time shown as 06:10 may be stored as 610.
        var isCount = double.IsInteger(number) && number >= 0;
        var format =
            !isCount ? null
            : punctuatesAsTime ? @"0\:00"
            : padding;
        return number.ToString(format ?? "G15", CultureInfo.InvariantCulture);
    }

    /// <summary>The western dates and times, then those of East Asia and Thailand (ECMA-376, 18.8.30).</summary>
    private static bool IsBuiltInMoment(int id) =>
        id is (>= 14 and <= 22) or (>= 45 and <= 47) or (>= 27 and <= 36) or (>= 50 and <= 58) or (>= 71 and <= 81);

    private static bool IsMoment(string code)
    {
        var fields = Decoration().Replace(code, "").Split(';')[0];
        return fields.Any("ymdhsYMDHS".Contains) && !fields.Any("0#?".Contains);
    }

    /// <summary>Literal text, spacing, a colour, condition or locale in brackets, and a second's decimals.</summary>
    [GeneratedRegex(
        """ "[^"]*" | [\\_*]. | \[(?!(h+|m+|s+)\])[^\]]*\] | (?<=s\]?)[.,]0+ """,
        RegexOptions.IgnorePatternWhitespace | RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex Decoration();

    [GeneratedRegex("""^[0#]+(\\?:|":")00$""")]
    private static partial Regex DigitsWithColon();
}
