namespace SimOpt.Planning;

/// <summary>A fractional answer to a master problem.</summary>
/// <param name="Value">Its cost, with what was settled and with the penalty for the rows that it misses.</param>
/// <param name="Missed">By how much it misses the rows, summed.</param>
/// <param name="Duals">The rows' prices.</param>
/// <param name="Columns">The columns in use.</param>
/// <param name="Extras">The values of the problem's extras.</param>
internal sealed record MasterSolution(double Value, double Missed, double[] Duals, List<(Column Column, double Share)> Columns, double[] Extras)
{
    public double Vehicles => Columns.Sum(used => used.Share);
}

/// <summary>Solves one master problem again and again as columns are added.</summary>
internal interface IMasterSolver : IDisposable
{
    /// <summary>The columns that it holds.</summary>
    IEnumerable<Column> Columns { get; }

    /// <summary>Adds a column unless it has it already, and says which.</summary>
    bool Add(Column column);

    /// <summary>The answer, or null if the budget ran out.</summary>
    MasterSolution? Solve(Budget budget);
}
