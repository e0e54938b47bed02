using System.Diagnostics.CodeAnalysis;
using System.Text;

namespace SimOpt.Files;

/// <summary>
/// A cursor over one file of a feed. It splits lines itself, unlike <see cref="Table"/>, for two reasons: a stray quote
/// must not cost the row, since the user cannot mend another's feed, and export needs the place of each cell in the
/// line.
/// </summary>
internal sealed class FeedTable : IDisposable
{
    private const int MostLinesInCell = 20;
    private const string Latin1Mark = "\u00EF\u00BB\u00BF";

    private readonly Feed feed;
    private readonly LineReader lines;
    private readonly List<Range> cells = [];
    private string[] headers = [];

    private FeedTable(Feed feed, FeedFile file)
    {
        (this.feed, Path) = (feed, Wording.Printable($"{feed.Path}/{file.Path}"));
        lines = new LineReader(feed, file, Path);
    }

    public string Path { get; }

    public Encoding Encoding => lines.Encoding;

    public char Separator { get; private set; } = ',';

    public int Width => headers.Length;

    /// <summary>The current row as it stands in the file, with its line ending.</summary>
    public string Raw { get; private set; } = "";

    public IReadOnlyList<Range> Cells => cells;

    public bool IsBlank => Raw.AsSpan().Trim(" \t\r\n,;\u001A\0").IsEmpty;

    /// <summary>The table with its header as the current row; null if it has none.</summary>
    public static FeedTable? Open(Feed feed, FeedFile file)
    {
        var table = new FeedTable(feed, file);
        if (!table.Next())
        {
            table.Dispose();
            return null;
        }

        table.Separator = ",;\t".MaxBy(mark => table.Raw.AsSpan().Count(mark));
        table.Split(table.Raw, quoted: true);
        table.headers =
        [
            .. table.cells.Select(cell =>
                Column.Simplify(table.Raw[cell].Replace(Latin1Mark, "", StringComparison.Ordinal))
            ),
        ];
        return table;
    }

    /// <summary>The index of a column; -1 if it is absent, whose cells then read as empty.</summary>
    public int Find(string column) => Array.IndexOf(headers, Column.Simplify(column));

    public int Require(string column) =>
        Find(column) is >= 0 and var index
            ? index
            : throw new InputException(Path, 1, $"There is no column {column}.", "GTFS requires it: mend the feed.");

    /// <summary>Moves to the next row that is not blank.</summary>
    public bool Next()
    {
        while (NextLine())
        {
            if (!IsBlank)
                return true;
        }

        return false;
    }

    public bool NextLine()
    {
        if (lines.Read() is not { } line)
            return false;
        Raw = line;
        if (!Split(line, quoted: true) || (cells.Count < Width && line.Contains('"', StringComparison.Ordinal)))
            MendQuotes();
        return true;
    }

    /// <summary>
    /// A cell without padding or outer quotes, and not yet decoded. It suits numbers, times and comparing ids.
    /// </summary>
    public ReadOnlySpan<char> Span(int column)
    {
        var cell = column >= 0 && column < cells.Count ? Raw.AsSpan(cells[column]).Trim(" \t") : [];
        return (
            cell is ['"', .. var inner, '"'] ? inner
            : cell is ['"', .. var open] && !open.Contains('"') ? open
            : cell
        ).Trim(" \t");
    }

    public string Text(int column)
    {
        var text = Span(column).ToString().Replace("\"\"", "\"", StringComparison.Ordinal);
        return Spelling.Trim(
            Spelling.Canonical(Ascii.IsValid(text) || Encoding != Encoding.Latin1 ? text : feed.Decode(text))
        );
    }

    /// <summary>Finds a cell among ids. The big files have an id in every row, and most need no decoding.</summary>
    public bool TryLookUp<T>(int column, Dictionary<string, T> byId, [MaybeNullWhen(false)] out T value) =>
        Span(column) is var cell && Ascii.IsValid(cell) && !cell.Contains('"')
            ? byId.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(cell, out value)
            : byId.TryGetValue(Text(column), out value);

    public double? Number(int column) =>
        Span(column) is { IsEmpty: false } cell
        && (Numbers.TryParse(cell, out var value) || Numbers.TryParse(cell.ToString(), ',', out value))
            ? value
            : null;

    /// <summary>A time in seconds; null if the cell is blank or is no time.</summary>
    public int? Seconds(int column)
    {
        var cell = Span(column);
        Span<Range> parts = stackalloc Range[4];
        var (count, seconds) = (cell.Split(parts, ':'), 0);
        for (var i = 0; i < 3; i++)
        {
            ushort part = 0;
            if (count is not (2 or 3) || (i < count && !ushort.TryParse(cell[parts[i]], out part)))
                return !cell.IsEmpty && Times.TryParse(Text(column), out var time) ? time.Seconds : null;
            seconds = seconds * 60 + part;
        }

        return seconds;
    }

    public void Dispose() => lines.Dispose();

    /// <summary>The header's width tells a stray quote from a cell that runs over several lines.</summary>
    private void MendQuotes()
    {
        if (Split(Raw, quoted: false) && cells.Count == Width)
            return;
        var joined = Raw;
        for (
            var more = 0;
            more < MostLinesInCell && !Split(joined, quoted: true) && lines.Peek(more) is { } line;
            more++
        )
        {
            if (!Split(joined += line, quoted: true) || cells.Count != Width)
                continue;
            for (Raw = joined; more >= 0; more--)
                lines.Read();
            return;
        }

        Split(Raw, quoted: true);
    }

    /// <summary>Finds the cells. Returns false if a quote opens and never closes; it then counts as a letter.</summary>
    private bool Split(string row, bool quoted)
    {
        var text = row.AsSpan().TrimEnd("\r\n");
        var closed = true;
        quoted &= text.Contains('"');
        cells.Clear();
        for (var start = 0; start <= text.Length; )
        {
            var from = start;
            if (quoted && text[start..].TrimStart(' ') is ['"', .. var rest])
            {
                var close = ClosingQuote(rest);
                closed &= close >= 0;
                from = close < 0 ? start : text.Length - rest.Length + close;
            }

            var end = text[from..].IndexOf(Separator) is >= 0 and var length ? from + length : text.Length;
            cells.Add(start..end);
            start = end + 1;
        }

        return closed;
    }

    /// <summary>
    /// The first quote that ends a cell. A doubled quote does so only if no single one does, as in <c>"The "Mall""</c>.
    /// </summary>
    private int ClosingQuote(ReadOnlySpan<char> text)
    {
        var unpaired = false;
        for (var i = 0; i < text.Length; i++)
        {
            if (text[i] != '"')
                continue;
            var doubled = text[(i + 1)..].StartsWith('"');
            i += doubled ? 1 : 0;
            if (
                (!doubled || unpaired)
                && (text[(i + 1)..].TrimStart(' ') is var after && (after.IsEmpty || after[0] == Separator))
            )
                return i;
            unpaired |= !doubled;
        }

        return -1;
    }
}
