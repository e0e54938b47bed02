namespace SimOpt.Files;

/// <summary>A rectangle of cells that shows one value, which only its first cell stores.</summary>
/// <param name="FirstLine">Its top row, from 1.</param>
/// <param name="LastLine">Its bottom row.</param>
/// <param name="FirstColumn">Its left column, from 0.</param>
/// <param name="LastColumn">Its right column.</param>
internal sealed record MergedCell(int FirstLine, int LastLine, int FirstColumn, int LastColumn)
{
    public string Text { get; private init; } = "";

    /// <summary>The rows, each with the merged cells that reach into it.</summary>
    public static IEnumerable<SheetRow> Attach(IEnumerable<SheetRow> rows, IEnumerable<MergedCell> merges)
    {
        var starting = merges.ToLookup(merge => merge.FirstLine);
        var open = new List<MergedCell>();
        foreach (var row in rows)
        {
            open.RemoveAll(merge => merge.LastLine < row.Line);
            foreach (var merge in starting[row.Line])
                open.Add(merge with { Text = row.Shown(merge.FirstColumn) });
            yield return open.Count == 0 ? row : row with { Merges = [.. open] };
        }
    }
}
