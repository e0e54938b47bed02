namespace SimOpt.Reports;

/// <summary>A table for readers, in the report or the terminal. Columns of numbers are aligned to the right.</summary>
internal sealed class TextTable(params string[] headers) : IBlock
{
    private const int LongestUnbroken = 20;

    /// <summary>With more columns than this, a table is set tighter so that it fits the page.</summary>
    private const int MostRoomyColumns = 8;

    private readonly List<string[]> rows = [];

    /// <summary>A title above the table.</summary>
    public string? Title { get; init; }

    /// <summary>Further rows are counted but not shown; the CSV files hold them all.</summary>
    public int MostRows { get; init; } = 40;

    public bool IsEmpty => rows.Count == 0;

    private bool HasHeaders => headers.Any(header => header.Length > 0);

    private string? Omitted => rows.Count > MostRows ? $"… and {Show.Count(rows.Count - MostRows, "more row")}" : null;

    public TextTable Row(params string[] cells)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(cells.Length, headers.Length);
        rows.Add(cells);
        return this;
    }

    public TextTable Rows<T>(IEnumerable<T> items, Func<T, string[]> cells) =>
        items.Aggregate(this, (_, item) => Row(cells(item)));

    public Markup ToHtml()
    {
        var numeric = NumericColumns();
        string Style(string cell, int i) =>
            numeric[i] ? "number"
            : cell.Length <= LongestUnbroken ? "name"
            : "text";
        Markup Cells(string tag, string[] cells)
        {
            var tagged = cells.Select((cell, i) => Markup.Of($"<{tag} class=\"{Style(cell, i)}\">{cell}</{tag}>"));
            return Markup.Of($"<tr>{Markup.Join(tagged)}</tr>");
        }

        var html = Markup.Of($"<div class=\"table{(headers.Length > MostRoomyColumns ? " tight" : "")}\"><table>");
        if (Title is not null)
            html.Add($"<caption>{Title}</caption>");
        if (HasHeaders)
            html.Add($"<thead>{Cells("th", headers)}</thead>");
        html.Add($"<tbody>{Markup.Join(rows.Take(MostRows).Select(row => Cells("td", row)))}</tbody></table></div>");
        return Omitted is null ? html : html.Add($"<p class=\"note\">{Omitted}</p>");
    }

    /// <summary>The lines of the table, padded with spaces.</summary>
    public IEnumerable<string> ToLines()
    {
        var numeric = NumericColumns();
        var shown = (HasHeaders ? rows.Take(MostRows).Prepend(headers) : rows.Take(MostRows))
            .Select(row => Array.ConvertAll(row, Plain.Line))
            .ToList();
        var widths = headers
            .Select((_, i) => shown.Select(row => Plain.Width(row[i])).DefaultIfEmpty().Max())
            .ToArray();
        string Pad(string cell, int i) =>
            new string(' ', widths[i] - Plain.Width(cell)) is var padding && numeric[i]
                ? padding + cell
                : cell + padding;

        string?[] lines =
        [
            Title is null ? null : Plain.Line(Title),
            .. shown.Select(row => string.Join("  ", row.Select(Pad)).TrimEnd()),
            Omitted,
        ];
        return lines.OfType<string>();
    }

    private bool[] NumericColumns() =>
        [.. headers.Select((_, i) => i > 0 && HasHeaders && rows.All(row => StartsAsNumber(row[i])))];

    private static bool StartsAsNumber(string cell) =>
        cell.TrimStart('-', '+', '<', '>', '–') is var rest && (rest == "" || char.IsAsciiDigit(rest[0]));
}
