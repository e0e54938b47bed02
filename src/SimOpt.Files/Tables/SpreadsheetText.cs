namespace SimOpt.Files;

/// <summary>Keeps a name such as <c>=SUM(A1)</c> from running as a formula, by an apostrophe that the readers take off again.</summary>
internal static class SpreadsheetText
{
    public static string Protect(string text) => IsFormula(text.AsSpan().TrimStart('\'')) ? "'" + text : text;

    public static string Restore(string text) => text.StartsWith('\'') && IsFormula(text.AsSpan().TrimStart('\'')) ? text[1..] : text;

    /// <summary>Other programs match names literally, so a signed number or a lone sign, which no spreadsheet runs, is left alone.</summary>
    private static bool IsFormula(ReadOnlySpan<char> text) =>
        text.TrimStart() is ['=' or '+' or '-' or '@', _, ..] && !Numbers.TryParse(text, out _);
}
