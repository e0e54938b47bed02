namespace SimOpt.Files;

/// <summary>A row of a <see cref="Sheet"/>.</summary>
/// <param name="Line">Its line or row number, from 1.</param>
/// <param name="Cells">What is stored in each cell.</param>
internal sealed record SheetRow(int Line, string[] Cells)
{
    public bool IsHidden { get; init; }

    /// <summary>The merged cells that reach into it.</summary>
    public MergedCell[] Merges { get; init; } = [];

    public MergedCell? MergeAt(int column)
    {
        foreach (var merge in Merges)
        {
            if (merge.FirstColumn <= column && column <= merge.LastColumn)
                return merge;
        }

        return null;
    }

    /// <summary>What a reader of the sheet sees in a column.</summary>
    public string Shown(int column) => MergeAt(column)?.Text ?? (column < Cells.Length ? Cells[column] : "");

    /// <summary>Whether the column shows a value that is not merely merged down from a row above.</summary>
    public bool HasOwn(int column) =>
        Spelling.Trim(Shown(column)).Length > 0 && (MergeAt(column)?.FirstLine ?? Line) == Line;

    /// <summary>The cells as the names of columns. A header that is merged across several names the first.</summary>
    public string[] Headers()
    {
        if (Merges.Length == 0)
            return Cells;
        var width = Math.Max(Cells.Length, Merges.Max(merge => merge.FirstColumn) + 1);
        string Header(int column) => (MergeAt(column)?.FirstColumn ?? column) == column ? Shown(column) : "";
        return [.. Enumerable.Range(0, width).Select(Header)];
    }
}
