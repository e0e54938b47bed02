using System.Globalization;
using System.Text.Json;
using CsvHelper;

namespace SimOpt.Files;

/// <summary>
/// Writes tidy tables: one header row, commas, decimal points, and text that stays text in a spreadsheet.
/// </summary>
internal static class CsvText
{
    private static readonly CsvWriterOptions Options = new() { NewLine = "\n" };

    /// <summary>The table as CSV.</summary>
    /// <param name="header">The column names.</param>
    /// <param name="rows">
    /// Cells may be text, numbers (six decimals at most; a decimal keeps its own), times, flags, enums or null.
    /// </param>
    public static string Write(IEnumerable<string> header, IEnumerable<IEnumerable<object?>> rows)
    {
        using var text = new StringWriter(CultureInfo.InvariantCulture);
        using (var csv = CsvWriter.Create(text, Options, leaveOpen: true))
        {
            foreach (var row in rows.Prepend(header))
            {
                // Where the list separator is a semicolon, a spreadsheet would start a new cell, and so a formula, at a
                // bare one.
                foreach (var cell in row.Select(Format))
                    csv.WriteField(
                        cell,
                        cell.AsSpan().ContainsAny(';', '\t') ? CsvQuoting.Always : CsvQuoting.WhenNeeded
                    );
                csv.EndRecord();
            }
        }

        return text.ToString();
    }

    private static string Format(object? cell) =>
        cell switch
        {
            null => "",
            double number => double.IsFinite(number) ? SixDecimals(number) : "",
            ClockTime time => time.ToLongString(),
            bool flag => flag ? "true" : "false",
            Enum choice => JsonNamingPolicy.KebabCaseLower.ConvertName(choice.ToString()),
            _ => SpreadsheetText.Protect(Convert.ToString(cell, CultureInfo.InvariantCulture) ?? ""),
        };

    private static string SixDecimals(double number)
    {
        var rounded = Math.Round(number, 6) + 0.0;

        // The shortest form is three times as quick, and the same wherever it has no exponent and at most 15 digits.
        var isPlain = Math.Abs(rounded) is 0 or (>= 1e-4 and < 1e9);
        return rounded.ToString(isPlain ? null : "0.######", CultureInfo.InvariantCulture);
    }
}
