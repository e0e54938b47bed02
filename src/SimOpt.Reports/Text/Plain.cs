using System.Globalization;
using System.Text;

namespace SimOpt.Reports;

/// <summary>Users' text, made safe and measured for the terminal.</summary>
internal static class Plain
{
    /// <summary>Replaces what a terminal would obey, XML would refuse, or would reverse the text around it.</summary>
    public static string Line(string text) =>
        text.Any(IsSuspect) ? string.Concat(text.EnumerateRunes().Select(Harmless)) : text;

    /// <summary>The columns that the text takes; East Asian characters take two.</summary>
    public static int Width(string text) => text.EnumerateRunes().Sum(Width);

    /// <summary>The text, cut with an ellipsis if it takes more columns than allowed.</summary>
    public static string Shorten(string text, int columns)
    {
        if (Width(text) <= columns)
            return text;
        var used = 0;
        return string.Concat(text.EnumerateRunes().TakeWhile(rune => (used += Width(rune)) < columns)) + "…";
    }

    /// <summary>As <see cref="Shorten"/>, but cut in the middle, since long ids tend to differ at their ends.</summary>
    public static string Abridge(string text, int columns)
    {
        if (Width(text) <= columns)
            return text;
        var used = 0;
        var end = text.EnumerateRunes().Reverse().TakeWhile(rune => (used += Width(rune)) <= columns / 2).Reverse();
        return Shorten(text, columns - columns / 2) + string.Concat(end);
    }

    /// <summary>Breaks a paragraph into lines at its spaces.</summary>
    public static IEnumerable<string> Wrap(string text, int columns)
    {
        var line = "";
        foreach (var word in Line(text).Split(' '))
        {
            if (line.Length > 0 && Width(line) + 1 + Width(word) > columns)
            {
                yield return line;
                line = "";
            }

            line += line.Length > 0 ? $" {word}" : word;
        }

        yield return line;
    }

    private static bool IsSuspect(char c) => char.IsSurrogate(c) || IsCommand(c);

    private static bool IsCommand(int c) =>
        c
            is < 0x20
                or (>= 0x7F and <= 0x9F)
                or (>= 0x202A and <= 0x202E)
                or (>= 0x2066 and <= 0x2069)
                or 0xFFFE
                or 0xFFFF;

    private static Rune Harmless(Rune rune) =>
        !IsCommand(rune.Value) ? rune
        : Rune.IsWhiteSpace(rune) ? new Rune(' ')
        : Rune.ReplacementChar;

    private static int Width(Rune rune) =>
        Rune.GetUnicodeCategory(rune) is UnicodeCategory.NonSpacingMark or UnicodeCategory.Format ? 0
        : IsWide(rune.Value) ? 2
        : 1;

    /// <summary>Hangul, CJK, full-width forms and emoji.</summary>
    private static bool IsWide(int c) =>
        c
            is (>= 0x1100 and <= 0x115F)
                or (>= 0x2E80 and <= 0xD7A3)
                or (>= 0xF900 and <= 0xFAFF)
                or (>= 0xFF00 and <= 0xFF60)
                or >= 0x1F300;
}
