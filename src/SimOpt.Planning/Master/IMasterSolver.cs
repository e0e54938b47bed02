using SimOpt.Planning.Common;

namespace SimOpt.Planning.Master;

/// <summary>Solves one master problem again and again as columns are added.</summary>
internal interface IMasterSolver
{
    /// <summary>The columns that it holds.</summary>
    IEnumerable<Column> Columns { get; }

    /// <summary>Adds a column unless it has it already, and says which.</summary>
    bool Add(Column column);

    /// <summary>The answer, or null if the budget ran out.</summary>
    MasterSolution? Solve(Budget budget);
}
