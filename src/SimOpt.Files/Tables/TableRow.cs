namespace SimOpt.Files;

/// <summary>
/// One row of a <see cref="Table"/>. A cell that cannot be read is reported, and gives a default so that reading goes
/// on.
/// </summary>
internal sealed class TableRow(Table table, int line, string[] cells)
{
    private HashSet<int>? reportedErrors;

    public int Line => line;

    /// <summary>Whether no problem has been reported in it.</summary>
    public bool IsSound { get; private set; } = true;

    public void Report(string cause, string remedy)
    {
        IsSound = false;
        table.Reading.Problems.Add(table.Path, line, cause, remedy);
    }

    /// <summary>The cell as it stands in the file, trimmed.</summary>
    public string Written(Column column) => cells[table.IndexOf(column)];

    public string? OptionalText(Column column)
    {
        var text = Written(column);
        if (!SpreadsheetText.IsError(text))
            return text.Length > 0 ? SpreadsheetText.Restore(text) : null;
        if (!(reportedErrors ??= []).Add(table.IndexOf(column)))
            return null;
        if (text == SpreadsheetText.NoResult)
            Report(
                $"The cell for {column.Name} holds a formula whose result was never saved.",
                "Open the workbook in a spreadsheet, recalculate it and save it; or type the value."
            );
        else
            Report(
                $"The cell for {column.Name} holds the spreadsheet error {text}.",
                "Mend its formula, or type the value."
            );
        return null;
    }

    public string Text(Column column)
    {
        var text = OptionalText(column);

        // A total or a footnote lacks most cells, and is one problem.
        if (text is null && IsSound)
            Report($"The cell for {column.Name} is empty.", "Fill it in, or remove the row.");
        return text ?? "";
    }

    public double? OptionalNumber(Column column) => OptionalText(column) is null ? null : Number(column);

    public double Number(Column column)
    {
        var text = Text(column);
        if (text.Length == 0)
            return 0;
        if (Numbers.IsAmbiguous(text))
        {
            if (table.DecimalMark(column, text[^4]) is { } mark && Numbers.TryParse(text, mark, out var meant))
                return meant;
            Report(
                $"{column.Name} is {Wording.Quote(text)}, and nothing in the table shows "
                    + $"whether '{text[^4]}' marks decimals or thousands.",
                $"Write {text.Remove(text.Length - 4, 1)} or {text}0."
            );
            return 0;
        }

        if (!Numbers.TryParse(text, '.', out var value) && !Numbers.TryParse(text, ',', out value))
            Report(
                $"{column.Name} is {Wording.Quote(text)}, which is not a number.",
                "Write digits only, such as 12.5, with no unit."
            );
        return value;
    }

    public ClockTime Time(Column column)
    {
        var text = Text(column);
        if (!Times.TryParse(text, out var time) && text.Length > 0)
            ReportTime(column);
        return time;
    }

    /// <summary>Reports that a cell holds no time, with further advice if it holds a bare number.</summary>
    public void ReportTime(Column column, string numberRemedy = "")
    {
        var text = Written(column);
        var cell = $"{column.Name} is {Wording.Quote(text)}";
        if (Numbers.TryParse(text.Replace(',', '.'), out _))
            Report(
                $"{cell}, which could be hours and minutes, decimal hours or part of a day.",
                $"{Times.Remedy} {numberRemedy}".TrimEnd()
            );
        else
            Report($"{cell}, which is not a time of day.", Times.Remedy);
    }
}
