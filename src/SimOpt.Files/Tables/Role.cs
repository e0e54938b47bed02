namespace SimOpt.Files;

/// <summary>A column whose header and unit the user may choose.</summary>
/// <param name="Name">Its name in a mapping.</param>
/// <param name="Column">Where it is found unmapped.</param>
/// <param name="Like">The measured quantity whose units it has; null if it has none.</param>
internal sealed record Role(string Name, Column Column, Quantity? Like = null)
{
    public Role(Column column, Quantity? like = null)
        : this(column.Name, column, like) { }

    public Quantity Quantity => Like ?? new Quantity(Name, [Column.Name]);
}
