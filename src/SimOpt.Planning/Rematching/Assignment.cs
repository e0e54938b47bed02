namespace SimOpt.Planning.Rematching;

/// <summary>
/// Solves small dense assignment problems by shortest augmenting paths. A search solves hundreds of thousands, each in
/// less time than it takes to pass its costs to OR-Tools. Not thread-safe.
/// </summary>
internal sealed class Assignment(int mostRows)
{
    private const int Unassigned = -1;

    private readonly double[] costs = new double[mostRows * mostRows];
    private readonly double[] prices = new double[mostRows];
    private readonly double[] distances = new double[mostRows];
    private readonly int[] rowOf = new int[mostRows];
    private readonly int[] columnOf = new int[mostRows];
    private readonly int[] cameFrom = new int[mostRows];

    /// <summary>The columns, with those whose distances are final at the front.</summary>
    private readonly int[] order = new int[mostRows];

    /// <summary>The costs of one row, to be filled in. An infinite one forbids the pair.</summary>
    public Span<double> Row(int row) => costs.AsSpan(row * mostRows, mostRows);

    /// <summary>
    /// Each row's column in a cheapest assignment of the first rows and columns. One of finite cost must exist.
    /// </summary>
    public ReadOnlySpan<int> Solve(int rows)
    {
        Array.Fill(rowOf, Unassigned);
        Array.Clear(prices);
        for (var row = 0; row < rows; row++)
        {
            var reached = FindFreeColumn(row, rows);
            var free = order[reached - 1];
            foreach (var column in order.AsSpan(0, reached))
                prices[column] += distances[column] - distances[free];
            Augment(row, free);
        }
        return columnOf.AsSpan(0, rows);
    }

    /// <summary>Dijkstra's search from a row. Returns how many columns it reached, of which the last is free.</summary>
    private int FindFreeColumn(int row, int columns)
    {
        for (var column = 0; column < columns; column++)
        {
            order[column] = column;
            distances[column] = double.PositiveInfinity;
        }

        double offset = 0;
        for (var reached = 0; ; reached++)
        {
            var own = Row(row);
            var nearest = reached;
            for (var i = reached; i < columns; i++)
            {
                var column = order[i];
                var distance = offset + own[column] - prices[column];
                if (distance < distances[column])
                {
                    distances[column] = distance;
                    cameFrom[column] = row;
                }
                if (distances[column] < distances[order[nearest]])
                    nearest = i;
            }

            var found = order[nearest];
            order[nearest] = order[reached];
            order[reached] = found;
            row = rowOf[found];
            if (row == Unassigned)
                return reached + 1;
            offset = distances[found] - (Row(row)[found] - prices[found]);
        }
    }

    /// <summary>Shifts each row on the path from a new row to a free column.</summary>
    private void Augment(int start, int column)
    {
        while (true)
        {
            var row = cameFrom[column];
            var released = columnOf[row];
            rowOf[column] = row;
            columnOf[row] = column;
            if (row == start)
                return;
            column = released;
        }
    }
}
