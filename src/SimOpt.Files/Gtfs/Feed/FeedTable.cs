using System.Diagnostics.CodeAnalysis;
using System.Text;
using static SimOpt.Files.CellSplitter;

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
    private const string Padding = " \t\r\n,;\u001A\0";

    private static readonly string[] TextColumnEndings = Array.ConvertAll(
        ["name", "desc", "headsign"],
        Column.Simplify
    );

    private readonly Feed feed;
    private readonly string name;
    private readonly LineReader lines;
    private readonly List<Range> cells = [];
    private string[] headers = [];

    private FeedTable(Feed feed, FeedFile file)
    {
        this.feed = feed;
        name = Wording.Printable(file.Name);
        Path = Wording.Printable($"{feed.Path}/{file.Path}");
        lines = new LineReader(feed, file, Path);
    }

    public string Path { get; }

    public Encoding Encoding => lines.Encoding;

    public char Separator { get; private set; } = ',';

    public int Width => headers.Length;

    /// <summary>The current row as it stands in the file, with its line ending.</summary>
    public string Raw { get; private set; } = "";

    /// <summary>Where the current row ends, for a message.</summary>
    public string Place => Invariant($"line {lines.Count}");

    public IReadOnlyList<Range> Cells => cells;

    public bool IsBlank => Raw.AsSpan().Trim(Padding).IsEmpty;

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
        table.Split(table.Raw, Quotes.Usual);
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
        var allClosed = Split(line, Quotes.Usual);
        if (!allClosed || (cells.Count < Width && line.Contains('"', StringComparison.Ordinal)))
            MendOpenQuote();
        else if (Width > 0 && cells.Count > Width)
            MendSurplusCells();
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

    public double? Number(int column)
    {
        var cell = Span(column);
        if (cell.IsEmpty)
            return null;
        if (Numbers.TryParse(cell, out var value))
            return value;

        // A decimal comma, or the full-width digits of an East Asian keyboard.
        var text = Text(column);
        return Numbers.TryParse(text, text.Contains(',', StringComparison.Ordinal) ? ',' : '.', out value)
            ? value
            : null;
    }

    /// <summary>A time in seconds; null if the cell is blank or is no time.</summary>
    public int? Seconds(int column)
    {
        var cell = Span(column);
        Span<Range> parts = stackalloc Range[4];
        var count = cell.Split(parts, ':');
        ushort seconds = 0;
        if (
            count is 2 or 3
            && ushort.TryParse(cell[parts[0]], out var hours)
            && ushort.TryParse(cell[parts[1]], out var minutes)
            && (count == 2 || ushort.TryParse(cell[parts[2]], out seconds))
        )
            return hours * 3600 + minutes * 60 + seconds;
        return !cell.IsEmpty && Times.TryParse(Text(column), out var time) ? time.Seconds : null;
    }

    public void Dispose() => lines.Dispose();

    /// <summary>The header's width tells a stray quote from a cell that runs over several lines.</summary>
    private void MendOpenQuote()
    {
        Split(Raw, Quotes.Letters);
        if (cells.Count == Width)
            return;
        var joined = Raw;
        for (var added = 1; added <= MostLinesInCell; added++)
        {
            if (Split(joined, Quotes.Usual) || lines.Peek(added - 1) is not { } line)
                break;
            joined += line;
            if (Split(joined, Quotes.Usual) && cells.Count == Width)
            {
                Raw = joined;
                lines.Skip(added);
                return;
            }
        }

        Split(Raw, Quotes.Usual);
    }

    /// <summary>A separator inside a text shifts every later cell into the wrong column.</summary>
    private void MendSurplusCells()
    {
        if (Raw.Contains('"', StringComparison.Ordinal))
        {
            if (Split(Raw, Quotes.Nested) && cells.Count == Width)
                return;
            Split(Raw, Quotes.Usual);
        }

        for (var column = 0; column < Width && cells.Count > Width; column++)
        {
            while (cells.Count > Width && TextGoesOn(column))
            {
                cells[column] = cells[column].Start..cells[column + 1].End;
                cells.RemoveAt(column + 1);
            }
        }

        if (cells.Count > Width && !Raw.AsSpan(cells[Width].Start..).Trim(Padding).IsEmpty)
            feed.Log.Mend($"rows of {name} with more cells than its header, read from the left", Place);
    }

    /// <summary>
    /// Whether a comma in unquoted text has parted a cell, as in <c>Birch, rear</c>. The space shows it.
    /// </summary>
    private bool TextGoesOn(int column) =>
        Raw.AsSpan(cells[column + 1]).StartsWith(' ')
        && Array.Exists(TextColumnEndings, ending => headers[column].EndsWith(ending, StringComparison.Ordinal))
        && Number(column + 1) is null;

    private bool Split(string row, Quotes quotes) => CellSplitter.Split(row, Separator, quotes, cells);
}
