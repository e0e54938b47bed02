namespace SimOpt.Files;

/// <summary>
/// Keeps a name such as <c>=SUM(A1)</c> or <c>#N/A</c> from being taken for a formula or an error, by an apostrophe
/// that the readers take off again.
/// </summary>
internal static class SpreadsheetText
{
    /// <summary>Stands for a formula whose result the workbook does not hold.</summary>
    public const string NoResult = "#NO_RESULT!";

    public static bool IsError(ReadOnlySpan<char> text) =>
        text
            is "#NULL!"
                or "#DIV/0!"
                or "#VALUE!"
                or "#REF!"
                or "#NAME?"
                or "#NUM!"
                or "#N/A"
                or "#GETTING_DATA"
                or "#SPILL!"
                or "#CALC!"
                or NoResult;

    public static string Protect(string text) => NeedsApostrophe(text) ? "'" + text : text;

    public static string Restore(string text) => text.StartsWith('\'') && NeedsApostrophe(text) ? text[1..] : text;

    private static bool NeedsApostrophe(string text) =>
        text.AsSpan().TrimStart('\'') is var bare && (IsFormula(bare) || IsError(bare));

    /// <summary>
    /// Other programs match names literally, so a signed number or a lone sign, which no spreadsheet runs, is left
    /// alone.
    /// </summary>
    private static bool IsFormula(ReadOnlySpan<char> text) =>
        text.TrimStart() is ['=' or '+' or '-' or '@', _, ..] && !Numbers.TryParse(text, out _);
}
