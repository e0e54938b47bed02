namespace SimOpt.Planning.Rematching;

/// <summary>
/// Solves small dense assignment problems by shortest augmenting paths. A search solves hundreds of thousands, each in
/// less time than it takes to pass its costs to OR-Tools. Not thread-safe.
/// </summary>
internal sealed class Assignment(int mostRows)
{
    private readonly double[] costs = new double[mostRows * mostRows];
    private readonly double[] prices = new double[mostRows];
    private readonly double[] distances = new double[mostRows];
    private readonly int[] rowOf = new int[mostRows];
    private readonly int[] columnOf = new int[mostRows];
    private readonly int[] cameFrom = new int[mostRows];
    private readonly int[] order = new int[mostRows];

    /// <summary>The costs of one row, to be filled in. An infinite one forbids the pair.</summary>
    public Span<double> Row(int row) => costs.AsSpan(row * mostRows, mostRows);

    /// <summary>
    /// Each row's column in a cheapest assignment of the first rows and columns. One of finite cost must exist.
    /// </summary>
    public ReadOnlySpan<int> Solve(int rows)
    {
        Array.Fill(rowOf, -1);
        Array.Clear(prices);
        for (var row = 0; row < rows; row++)
            Augment(row, rows);
        return columnOf.AsSpan(0, rows);
    }

    private void Augment(int start, int columns)
    {
        for (var column = 0; column < columns; column++)
            (order[column], distances[column]) = (column, double.PositiveInfinity);

        // The columns before "reached" in the order have their final distances.
        int reached = 0,
            last;
        for (var (row, offset) = (start, 0.0); ; offset = distances[last] - (Row(row)[last] - prices[last]))
        {
            var (own, nearest) = (row * mostRows, reached);
            for (var i = reached; i < columns; i++)
            {
                var column = order[i];
                if (offset + costs[own + column] - prices[column] is var distance && distance < distances[column])
                    (distances[column], cameFrom[column]) = (distance, row);
                nearest = distances[column] < distances[order[nearest]] ? i : nearest;
            }

            (order[nearest], order[reached]) = (order[reached], last = order[nearest]);
            reached++;
            if ((row = rowOf[last]) < 0)
                break;
        }

        foreach (var column in order.AsSpan(0, reached))
            prices[column] += distances[column] - distances[last];
        for (var row = -1; row != start; )
        {
            rowOf[last] = row = cameFrom[last];
            (columnOf[row], last) = (last, columnOf[row]);
        }
    }
}
