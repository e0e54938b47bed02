using System.Text;
using System.Text.RegularExpressions;
using CsvHelper;

namespace SimOpt.Files;

/// <summary>Splits a text at each separator in use. The one that reveals the header is the right one.</summary>
internal static partial class CsvSheets
{
    public static IEnumerable<Sheet> Of(string text, string path)
    {
        // Measuring the lines takes a moment, where parsing up to a limit would take seconds.
        var number = 0;
        foreach (var line in text.AsSpan().EnumerateLines())
        {
            if (++number > Limits.TableRows && !line.IsEmpty)
                throw Limits.TooManyRows(path);
            if (line.Length > Limits.LineBytes)
                throw Limits.Exceeded(
                    path,
                    Invariant($"Line {number}"),
                    Limits.LineBytes,
                    "Check that the file is a table."
                );
        }

        return ",;\t|".Select(separator => new Sheet(null, separator, Rows(text, separator, path)));
    }

    private static IEnumerable<SheetRow> Rows(string text, char separator, string path)
    {
        var options = new CsvReaderOptions
        {
            Separator = separator,
            HasHeader = false,
            TrimWhitespace = true,
            TrackLineNumbers = true,
            PoolStrings = true,
        };
        using var csv = CsvReader.FromText(text, options);
        while (csv.Read())
        {
            var line = (int)csv.LineNumber;
            if (csv.FieldCount > Limits.TableColumns)
                throw new InputException(
                    path,
                    line,
                    Invariant($"The row has more than the limit of {Limits.TableColumns:N0} cells."),
                    "Check the file."
                );

            // A quote left open swallows the rows after it, which must not vanish unremarked.
            if (
                csv.RawRecord.ContainsAny("\r\n"u8)
                && QuotedCell().Replace(Encoding.UTF8.GetString(csv.RawRecord), "").AsSpan().ContainsAny('\r', '\n')
            )
                throw new InputException(
                    path,
                    line,
                    "A quote opens on this line and does not close at the end of a cell.",
                    "Close it or remove it."
                );
            yield return new SheetRow(line, csv.Current.ToArray());
        }
    }

    [GeneratedRegex("""(?<=^|[,;\t|]) *"(?>[^"]+|"")*" *(?=[,;\t|\r\n]|$)""")]
    private static partial Regex QuotedCell();
}
