namespace SimOpt.Files;

/// <summary>The row of a sheet that names the columns, which may stand below a title.</summary>
/// <param name="Sheet">The sheet.</param>
/// <param name="Line">The row's line.</param>
/// <param name="Cells">The headers as written.</param>
/// <param name="Places">For each column sought, where it stands.</param>
internal sealed record TableHeader(Sheet Sheet, int Line, string[] Cells, int[][] Places)
{
    private const int RowsSearched = 50;

    /// <summary>Where few columns are required, a title must not pass for the header.</summary>
    private const int LeastKnown = 2;

    /// <summary>Finds the first row that has every required column.</summary>
    /// <exception cref="InputException">None has, two sheets have, or a column is there twice.</exception>
    public static TableHeader Find(IEnumerable<Sheet> sheets, IReadOnlyList<Column> columns, string path)
    {
        var found = new List<TableHeader>();
        TableHeader? nearest = null;
        InputException? unreadable = null;
        foreach (var sheet in sheets)
        {
            try
            {
                foreach (var row in Candidates(sheet, columns))
                {
                    if (!row.Missing(columns).Any() && row.Likeness.Known >= Math.Min(LeastKnown, columns.Count))
                    {
                        found.Add(row);
                        break;
                    }

                    nearest = nearest is null || row.Likeness.CompareTo(nearest.Likeness) > 0 ? row : nearest;
                }
            }
            catch (InputException error) when (sheet.Separator is not null)
            {
                // Splitting at the wrong separator can make sound quotes look open.
                unreadable ??= error;
            }

            if (found is [{ Sheet.Name: null }])
                break;
        }

        var picked = found.FindAll(header => !header.Lacking(columns).Any(column => column.PicksSheet));
        var meant = picked.Count > 0 ? picked : found;
        if (meant is [var first, var second, ..])
            throw TwoSheets(first, second, path);
        return meant.FirstOrDefault()?.RequireDistinct(columns, path)
            ?? throw (
                nearest?.Refusal(columns, path)
                ?? unreadable
                ?? new InputException(path, null, "The table is empty.", Needs(columns))
            );
    }

    private (int Known, int Width) Likeness => (Places.Count(places => places.Length > 0), Cells.Length);

    private static IEnumerable<TableHeader> Candidates(Sheet sheet, IReadOnlyList<Column> columns) =>
        from row in sheet
            .Rows.Take(Limits.TableRows)
            .Where(row => !row.Cells.All(string.IsNullOrWhiteSpace))
            .Take(RowsSearched)
        let headers = row.Headers()
        select new TableHeader(sheet, row.Line, headers, [.. columns.Select(column => column.Find(headers))]);

    private static string Needs(IReadOnlyList<Column> columns) =>
        columns.Any(c => c.Required)
            ? $"The header row needs: {Wording.List(columns.Where(c => c.Required).Select(c => c.Name))}."
            : $"The header row needs some of: {Wording.List(columns.Select(c => c.Name))}.";

    private static InputException TwoSheets(TableHeader first, TableHeader second, string path) =>
        new(
            path,
            null,
            $"The sheets {Wording.Quote(first.Sheet.Name)} and {Wording.Quote(second.Sheet.Name)} "
                + "both have the columns needed.",
            $"Name one, as in {Path.GetFileName(path)}#{Wording.Printable(first.Sheet.Name ?? "")}."
        );

    private IEnumerable<Column> Missing(IReadOnlyList<Column> columns) =>
        Lacking(columns).Where(column => column.Required);

    private IEnumerable<Column> Lacking(IReadOnlyList<Column> columns) =>
        columns.Where((_, i) => Places[i].Length == 0);

    private TableHeader RequireDistinct(IReadOnlyList<Column> columns, string path) =>
        Array.FindIndex(Places, places => places.Length > 1) is >= 0 and var twice
            ? throw new InputException(
                path,
                Line,
                $"The column {Wording.Quote(columns[twice].Name)} is there twice.",
                "Remove or rename one."
            )
            : this;

    /// <summary>The headers that no column claims.</summary>
    public List<string> Others() =>
        [
            .. Cells
                .Where((cell, i) => !string.IsNullOrWhiteSpace(cell) && !Places.Any(places => places.Contains(i)))
                .Select(cell => cell.Trim()),
        ];

    private InputException Refusal(IReadOnlyList<Column> columns, string path)
    {
        var present = $"The table has: {Wording.List(Cells.Select(cell => Wording.Quote(cell.Trim())))}.";
        if (!Missing(columns).Any() || (Likeness.Known == 0 && Missing(columns).All(column => column.Remedy is null)))
            return new InputException(
                path,
                Line,
                $"No header row was found. {present}",
                $"{Needs(columns)} {columns[0].Remedy ?? columns[0].Mapping}".TrimEnd()
            );
        string Remedy(Column column) =>
            column.Remedy is { } remedy ? $"{remedy} {present}"
            : Wording.Nearest(column.Name, Others()) is not { } nearest ? $"Add it. {present}"
            : $"If {Wording.Quote(nearest)} holds it, in the same unit, rename that column.";
        InputProblem Problem(Column column) =>
            new(
                path,
                Line,
                $"There is no column {Wording.Quote(column.Name)}.",
                $"{Remedy(column)} {column.Mapping}".TrimEnd()
            );
        return new InputException([.. Missing(columns).Select(Problem)]);
    }
}
