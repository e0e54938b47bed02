using System.Globalization;
using System.Text.RegularExpressions;

namespace SimOpt.Files;

/// <summary>Reads times of day as people and spreadsheets write them.</summary>
internal static partial class Times
{
    public const string Remedy = "Write H:MM or H:MM:SS, such as 6:10 or 25:10.";

    public static bool TryParse(string text, out ClockTime time)
    {
        if (ClockTime.TryParse(text, out time))
            return true;
        if (Written().Match(text.Trim()) is not { Success: true } match)
            return false;

        double Part(string name) =>
            match.Groups[name].Success
                ? double.Parse(match.Groups[name].Value.Replace(',', '.'), CultureInfo.InvariantCulture)
                : 0;
        var hours = Part("hours");
        if (match.Groups["am"].Success || match.Groups["pm"].Success)
        {
            if (hours > 12)
                return false;
            hours = hours % 12 + (match.Groups["pm"].Success ? 12 : 0);
        }
        else if (!match.Groups["minutes"].Success)
        {
            return false;
        }

        var days = match.Groups["nextDay"].Success ? 1 : Part("days");
        time = new ClockTime((int)Math.Round((days * 24 + hours) * 3600 + Part("minutes") * 60 + Part("seconds")));
        return true;
    }

    // A spreadsheet counts days from the end of 1899, so it may show 24:20 as 00:20 on 1 January 1900.
    [GeneratedRegex(
        """
            ^(1899-12-3[01][\sT]|(?<nextDay>1900[-/]0?1[-/]0?1|0?1[/.]0?1[/.]1900)[\sT]+|(?<days>[0-9])\sdays?,?\s)?
            ((?<am>上午|午前|오전)|(?<pm>下午|午後|오후))?\s*
            (?<hours>[0-9]{1,3})(\s?[:：h]\s?(?<minutes>[0-5][0-9])([:：](?<seconds>[0-5][0-9]([.,][0-9]+)?))?)?
            \s*((?<am>a)\.?\s?m\.?|(?<pm>p)\.?\s?m\.?|h|Uhr)?$
            """,
        RegexOptions.IgnorePatternWhitespace
            | RegexOptions.IgnoreCase
            | RegexOptions.CultureInvariant
            | RegexOptions.ExplicitCapture
    )]
    private static partial Regex Written();
}
