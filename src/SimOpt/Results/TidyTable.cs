using SimOpt.Files;

namespace SimOpt;

/// <summary>A result table, defined column by column so that no name can part from its values.</summary>
internal sealed class TidyTable<T>(string fileName, IEnumerable<T> rows)
{
    private readonly List<(string Name, Func<T, object?> Cell)> columns = [];

    public TidyTable<T> Column(string name, Func<T, object?> cell)
    {
        columns.Add((name, cell));
        return this;
    }

    /// <summary>
    /// Three columns: the mean under the name, and the ends of its interval under <c>_low</c> and <c>_high</c>.
    /// </summary>
    public TidyTable<T> Figure(string name, Func<T, Figure?> figure) =>
        Column(name, row => figure(row)?.Mean)
            .Column($"{name}_low", row => figure(row)?.Low)
            .Column($"{name}_high", row => figure(row)?.High);

    /// <summary>Adds the table to a folder, unless it has no rows.</summary>
    public void AddTo(OutputFolder output)
    {
        if (rows.Any())
            output.AddTable(
                fileName,
                columns.Select(column => column.Name),
                rows.Select(row => columns.Select(column => column.Cell(row)))
            );
    }
}
