namespace SimOpt.Files;

/// <summary>
/// The wanted columns of a CSV file or worksheet, however it was saved. Every table that SimOpt reads comes through
/// here.
/// </summary>
internal sealed class Table
{
    /// <summary>The place of a column that the table lacks: beyond every cell.</summary>
    private const int Absent = int.MaxValue;

    private readonly IReadOnlyList<Column> columns;
    private readonly TableHeader header;
    private readonly Dictionary<Column, char?> decimalMarks = [];

    private Table(string path, IReadOnlyList<Column> columns, TableHeader header, Reading reading) =>
        (Path, this.columns, this.header, Reading) = (path, columns, header, reading);

    public string Path { get; }

    public Reading Reading { get; }

    /// <summary>The rows, streamed so that a large table is never held twice. Enumerate them once.</summary>
    public IEnumerable<TableRow> Rows => Scan(Reading);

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
        if (table.UnusedHeaders.Contains(SpreadsheetText.NoResult))
            reading.Notes.Add(
                $"{path}: a header is a formula whose result was never saved, so its column is not read. "
                    + "Recalculate the workbook in a spreadsheet, and save it."
            );
        if (WorkbookSheets.IsXls(bytes))
            reading.Notes.Add(
                $"{file} is in the old xls format, where an error such as #DIV/0! reads as an empty cell, "
                    + "as does a formula with no saved result. In xlsx both are found."
            );
        return table;
    }

    public bool Has(Column column) => header.Places[IndexOf(column)].Length > 0;

    /// <summary>A column's cells as they are written, in a pass of their own.</summary>
    public IEnumerable<string> Cells(Column column) => Scan(new Reading()).Select(row => row.Written(column));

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
            var (rows, numeric) = (Scan(new Reading()), columns.Where(each => each.HoldsNumbers).ToList());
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

    private IEnumerable<TableRow> Scan(Reading findings)
    {
        var places = Array.ConvertAll(header.Places, found => found is [var place] ? place : Absent);
        var names = Pick(new SheetRow(header.Line, header.Cells), places);
        var (hidden, headings) = (new List<int>(), new List<int>());
        foreach (var row in header.Sheet.Rows)
        {
            if (row.Line > Limits.TableRows)
                throw Limits.TooManyRows(Path);
            var picked = Pick(row, places);

            // Tables pasted together or printed in pages repeat their header.
            if (row.Line <= header.Line || !Array.Exists(places, row.HasOwn) || picked.AsSpan().SequenceEqual(names))
                continue;
            if (IsHeading(row, places))
            {
                headings.Add(row.Line);
                continue;
            }

            if (row.IsHidden)
                hidden.Add(row.Line);
            if (FitsHeader(row, findings.Problems))
                yield return new TableRow(this, row.Line, picked);
        }

        if (hidden.Count > 0)
            findings.Notes.Add(
                $"{Path}: hidden rows are read like any other; delete them to leave them out. {Listed(hidden)}"
            );
        if (headings.Count > 0)
            findings.Notes.Add(
                $"{Path}: rows that are one merged cell are passed over as headings. {Listed(headings)}"
            );
    }

    private static string Listed(List<int> lines) =>
        Invariant($"Rows: {Wording.List(lines.Select(line => Invariant($"{line}")))} ({lines.Count:N0} in all).");

    private static string[] Pick(SheetRow row, int[] places) =>
        Array.ConvertAll(places, place => Spelling.Trim(row.Shown(place)));

    /// <summary>Whether all that is read of a row is one merged cell, as a line's name above its trips is.</summary>
    private static bool IsHeading(SheetRow row, int[] places) =>
        row.Merges.Length > 0
        && places.Where(place => row.Shown(place).Length > 0).Select(row.MergeAt).ToList() is [{ } first, _, ..] filled
        && filled.TrueForAll(merge => merge == first);

    /// <summary>
    /// A line of text with more cells than the header has a stray separator, and its cells are shifted.
    /// </summary>
    private bool FitsHeader(SheetRow row, ProblemList problems)
    {
        if (
            header.Sheet.Separator is not { } separator
            || row.Cells.Length <= header.Cells.Length
            || row.Cells.Skip(header.Cells.Length).All(string.IsNullOrWhiteSpace)
        )
            return true;
        var stray = separator == ',' ? "a comma, even a decimal one" : "the separator";
        problems.Add(
            Path,
            row.Line,
            $"The row has {row.Cells.Length} cells and the header {header.Cells.Length}.",
            $"Put quotes round any cell that holds {stray}."
        );
        return false;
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
                    $"{Path}: the column {Wording.Quote(lookalike)} is not used. "
                        + $"If it holds {column.Name}, give it that name."
                );
        }
    }
}
