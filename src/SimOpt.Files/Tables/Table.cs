namespace SimOpt.Files;

/// <summary>
/// The wanted columns of a CSV file or worksheet, however it was saved. Every table that SimOpt reads comes through
/// here.
/// </summary>
internal sealed class Table
{
    private readonly IReadOnlyList<Column> columns;
    private readonly TableHeader header;
    private readonly Dictionary<Column, char?> decimalMarks = [];

    private Table(string path, IReadOnlyList<Column> columns, TableHeader header, Reading reading) =>
        (Path, this.columns, this.header, Reading) = (path, columns, header, reading);

    public string Path { get; }

    public Reading Reading { get; }

    /// <summary>The rows, streamed so that a large table is never held twice. Enumerate them once.</summary>
    public IEnumerable<TableRow> Rows => Scan(Reading.Problems);

    public List<string> UnusedHeaders => header.Others();

    /// <summary>
    /// Reads a table; <c>book.xlsx#name</c> picks a worksheet. Faults in single rows go to the reading's problems.
    /// </summary>
    /// <exception cref="InputException">The file as a whole cannot be read.</exception>
    public static Table Read(string path, IReadOnlyList<Column> columns, Reading reading)
    {
        var (file, sheetName) = InputFile.SplitPart(path);
        var bytes = reading.Bytes(file, Limits.TableBytes);
        var sheets = WorkbookSheets.IsWorkbook(bytes)
            ? WorkbookSheets.Of(bytes, file)
            : [.. CsvSheets.Of(reading.Decode(bytes, file), file)];
        if (sheetName is not null)
            sheets = [Named(sheets, sheetName, file)];

        var table = new Table(path, columns, TableHeader.Find(sheets, columns, file), reading);
        table.NoteLookalikes();
        if (WorkbookSheets.IsXls(bytes))
            reading.Notes.Add(
                $"{file} is in the old xls format, where an error such as #DIV/0! reads as an empty cell. In xlsx it is found."
            );
        return table;
    }

    public bool Has(Column column) => header.Places[IndexOf(column)].Length > 0;

    public int IndexOf(Column column)
    {
        var index = 0;
        while (!ReferenceEquals(columns[index], column))
            index++;
        return index;
    }

    /// <summary>
    /// What the mark in a cell such as <c>1,234</c> means: as its column shows, else the table, else the separator.
    /// Null if none does.
    /// </summary>
    public char? DecimalMark(Column column, char written)
    {
        if (header.Sheet.Name is not null && written == '.')
            return '.';
        if (!decimalMarks.TryGetValue(column, out var mark))
        {
            var (rows, numeric) = (Scan(new ProblemList()), columns.Where(each => each.HoldsNumbers).ToList());
            mark = OnlyMark(rows.Select(row => row.Written(column)))
                ?? OnlyMark(rows.SelectMany(row => numeric.Select(row.Written)));
            decimalMarks[column] = mark;
        }

        return mark ?? (written == (header.Sheet.Separator == ';' ? ',' : '.') ? written : null);
    }

    private static Sheet Named(List<Sheet> sheets, string name, string file)
    {
        if (sheets.Find(sheet => name.Equals(sheet.Name, StringComparison.OrdinalIgnoreCase)) is { } named)
            return named;
        var names = sheets.Select(sheet => sheet.Name).OfType<string>().ToList();
        throw new InputException(
            file,
            null,
            $"There is no visible sheet {Wording.Quote(name)}.",
            names.Count > 0 ? Wording.Suggest(name, names) : "Leave out the # and the name: only a workbook has sheets."
        );
    }

    private static char? OnlyMark(IEnumerable<string> cells) =>
        cells.Select(Numbers.ProvenMark).OfType<char>().Distinct().ToList() is [var only] ? only : null;

    private IEnumerable<TableRow> Scan(ProblemList problems)
    {
        var width = Array.FindLastIndex(header.Cells, cell => !string.IsNullOrWhiteSpace(cell)) + 1;
        var places = Array.ConvertAll(header.Places, found => found is [var place] ? place : int.MaxValue);
        var names = Pick(header.Cells, places);
        foreach (var (line, cells) in header.Sheet.Rows)
        {
            if (line > Limits.TableRows)
                throw Limits.TooManyRows(Path);
            var picked = Pick(cells, places);

            // Tables pasted together or printed in pages repeat their header.
            if (
                line <= header.Line
                || Array.TrueForAll(picked, cell => cell.Length == 0)
                || picked.AsSpan().SequenceEqual(names)
            )
                continue;
            if (
                header.Sheet.Separator is { } separator
                && cells.Length > width
                && !cells.Skip(Math.Max(width, header.Cells.Length)).All(string.IsNullOrWhiteSpace)
            )
            {
                problems.Add(
                    Path,
                    line,
                    $"The row has {cells.Length} cells and the header {header.Cells.Length}.",
                    $"Put quotes round any cell that holds {(separator == ',' ? "a comma, even a decimal one" : "the separator")}."
                );
                continue;
            }

            yield return new TableRow(this, line, picked);
        }
    }

    private static string[] Pick(string[] cells, int[] places)
    {
        var picked = new string[places.Length];
        for (var i = 0; i < places.Length; i++)
            picked[i] = places[i] < cells.Length ? Spelling.Trim(cells[places[i]]) : "";
        return picked;
    }

    /// <summary>
    /// A misspelt optional column would otherwise pass as an extra one, and its values be lost unseen.
    /// </summary>
    private void NoteLookalikes()
    {
        foreach (var column in columns.Where(column => !Has(column) && column.Remedy is null))
        {
            if (Wording.Nearest(column.Name, header.Others()) is { } lookalike)
                Reading.Notes.Add(
                    $"{Path}: the column {Wording.Quote(lookalike)} is not used. If it holds {column.Name}, give it that name."
                );
        }
    }
}
