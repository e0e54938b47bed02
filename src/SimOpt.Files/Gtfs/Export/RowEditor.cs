using System.Text;

namespace SimOpt.Files;

/// <summary>Makes rows for a feed's table, in its own separator, encoding and line ending.</summary>
/// <param name="table">The table, with its header as the current row.</param>
internal sealed class RowEditor(FeedTable table)
{
    private readonly string lineEnding = EndingOf(table.Raw) is { Length: > 0 } ending ? ending : "\n";

    /// <summary>
    /// The current row with some cells replaced, or added past its end. All else stays as it is written.
    /// </summary>
    public string With(params IEnumerable<(int Column, string Text)> changes)
    {
        var cells = table.Cells.Select(cell => table.Raw[cell]).ToList();
        return Join(cells, changes) + EndingOf(table.Raw);
    }

    /// <summary>A new row, from cells by the names of their columns.</summary>
    public string New(IEnumerable<(string Column, string Text)> cells) =>
        Join([.. Enumerable.Repeat("", table.Width)], cells.Select(cell => (table.Require(cell.Column), cell.Text)))
        + lineEnding;

    /// <summary>A file's last row may lack a line ending, which it needs if another row follows.</summary>
    public string Ended(string row) => EndingOf(row).Length > 0 ? row : row + lineEnding;

    private static string EndingOf(string row) => row[row.AsSpan().TrimEnd("\r\n").Length..];

    private string Join(List<string> cells, IEnumerable<(int Column, string Text)> changes)
    {
        foreach (var (column, text) in changes)
        {
            while (cells.Count <= column)
                cells.Add("");
            cells[column] = Cell(text);
        }

        return string.Join(table.Separator, cells);
    }

    private string Cell(string text)
    {
        if (text.AsSpan().ContainsAny([table.Separator, '"', '\r', '\n']))
            text = $"\"{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\"";

        // Such a table is carried byte for byte, and GTFS wants new text in UTF-8.
        return table.Encoding == Encoding.Latin1 ? Encoding.Latin1.GetString(Encoding.UTF8.GetBytes(text)) : text;
    }
}
