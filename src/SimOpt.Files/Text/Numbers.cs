using System.Globalization;
using System.Text.RegularExpressions;

namespace SimOpt.Files;

/// <summary>Reads numbers as they are written in any country.</summary>
internal static partial class Numbers
{
    /// <summary>A finite number with a decimal point and no grouping.</summary>
    public static bool TryParse(ReadOnlySpan<char> text, out double value) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out value) && double.IsFinite(value);

    /// <summary>
    /// A finite number with the given decimal mark, whose thousands may be grouped by the other mark, a space or an
    /// apostrophe.
    /// </summary>
    public static bool TryParse(string text, char decimalMark, out double value)
    {
        if (decimalMark == '.' && TryParse(text, out value))
            return true;
        value = 0;

        // East Asian keyboards type full-width forms of the digits and marks.
        text = string.Concat(
            text.Select(c =>
                c == '−' ? '-'
                : c is >= '！' and <= '～' ? (char)(c - '！' + '!')
                : c
            )
        );
        var mark = text.IndexOf(decimalMark, StringComparison.Ordinal);
        var (whole, fraction) = mark < 0 ? (text, "") : (text[..mark], "." + text[(mark + 1)..]);
        if (Grouped().IsMatch(whole))
            whole = string.Concat(whole.Where(c => c == '-' || char.IsAsciiDigit(c)));
        return !whole.Contains('.', StringComparison.Ordinal) && TryParse(whole + fraction, out value);
    }

    /// <summary>The decimal mark that a text proves: <c>1,5</c> does, and <c>1,500</c> and <c>15</c> do not.</summary>
    public static char? ProvenMark(string text) =>
        !text.AsSpan().ContainsAny('.', ',') || IsAmbiguous(text) ? null
        : TryParse(text, '.', out _) ? '.'
        : TryParse(text, ',', out _) ? ','
        : null;

    /// <summary>
    /// Whether the one mark in a text such as <c>1,234</c> could be a decimal mark or group the thousands.
    /// </summary>
    public static bool IsAmbiguous(string text) =>
        text.Length >= 5 && text[^4] is '.' or ',' && OneGroup().IsMatch(text);

    [GeneratedRegex("^[-+−]?[1-9][0-9]{0,2}[.,][0-9]{3}$")]
    private static partial Regex OneGroup();

    [GeneratedRegex(@"^[+-]?[1-9][0-9]{0,2}([.,'’\s])[0-9]{3}(\1[0-9]{3})*$")]
    private static partial Regex Grouped();
}
