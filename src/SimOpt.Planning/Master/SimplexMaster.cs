using Google.OrTools.LinearSolver;
using SimOpt.Planning.Common;

namespace SimOpt.Planning.Master;

/// <summary>
/// Solves a master problem exactly with OR-Tools. A site's rows enter only once they are violated, as most never are.
/// </summary>
internal sealed class SimplexMaster : IMasterSolver, IDisposable
{
    /// <summary>A column with a smaller share than this is not in use.</summary>
    private const double LeastShare = 1e-7;

    private readonly MasterProblem master;
    private readonly Solver solver = LinearPrograms.Create();
    private readonly Objective objective;

    /// <summary>Each row's constraint; null while it is left out.</summary>
    private readonly Constraint?[] constraints;
    private readonly List<(SideVariable Side, Variable Variable)> sides = [];
    private readonly List<(Column Column, Variable Variable)> columns = [];
    private readonly List<Variable> misses = [];
    private readonly HashSet<long> keys = [];

    /// <summary>
    /// Poses the problem. The sites' rows that <paramref name="duals"/> give a price start out in it.
    /// </summary>
    public SimplexMaster(MasterProblem master, double[] duals)
    {
        this.master = master;
        objective = solver.Objective();
        constraints = new Constraint?[master.Lower.Length];
        foreach (var side in master.SideVariables)
            sides.Add((side, NewVariable(side.Cost, side.Lower, side.Upper)));

        bool HasPrice(int row) => row < duals.Length && duals[row] != 0;
        bool StartsIn(int row) => master.IsBounded(row) && (!master.IsSiteRow(row) || HasPrice(row));
        AddRows([.. Rows.Where(StartsIn)]);
    }

    public IEnumerable<Column> Columns => columns.Select(known => known.Column);

    private IEnumerable<int> Rows => Enumerable.Range(0, constraints.Length);

    public bool Add(Column column)
    {
        if (!keys.Add(master.KeyOf(column)))
            return false;

        var variable = NewVariable(column.Cost);
        foreach (var (row, value) in master.CoefficientsOf(column).Entries)
            constraints[row]?.SetCoefficient(variable, value);
        columns.Add((column, variable));
        return true;
    }

    public MasterSolution? Solve(Budget budget)
    {
        while (solver.SolveWithin(budget))
        {
            var solution = ReadSolution();
            var violated = ViolatedRows(solution);
            if (violated.Count == 0)
                return solution;
            AddRows(violated);
        }

        return null;
    }

    public void Dispose() => solver.Dispose();

    private MasterSolution ReadSolution()
    {
        var used = columns
            .Select(known => (known.Column, Share: known.Variable.SolutionValue()))
            .Where(known => known.Share > LeastShare);
        var duals = Array.ConvertAll(constraints, constraint => constraint?.DualValue() ?? 0);
        return new MasterSolution(
            master.FixedCost + objective.Value(),
            misses.Sum(miss => miss.SolutionValue()),
            master.Project(duals),
            [.. used],
            [.. sides.Select(side => side.Variable.SolutionValue())]
        );
    }

    /// <summary>The rows that are left out and that an answer overloads.</summary>
    private HashSet<int> ViolatedRows(MasterSolution solution)
    {
        var sums = new double[constraints.Length];
        foreach (var (column, share) in solution.Columns)
            column.Coefficients.AddTo(sums, share);
        foreach (var (side, value) in master.SideVariables.Zip(solution.SideVariables))
            side.Coefficients.AddTo(sums, value);
        return [.. Rows.Where(row => constraints[row] is null && sums[row] > master.Upper[row] + Epsilon.Whole)];
    }

    private void AddRows(HashSet<int> added)
    {
        foreach (var row in added)
            constraints[row] = NewConstraint(row);
        foreach (var (column, variable) in columns)
            Enter(variable, column.Coefficients);
        foreach (var (side, variable) in sides)
            Enter(variable, side.Coefficients);

        void Enter(Variable variable, Coefficients coefficients)
        {
            var (rows, values) = coefficients;
            for (var i = 0; i < rows.Length; i++)
            {
                if (added.Contains(rows[i]))
                    constraints[rows[i]]!.SetCoefficient(variable, values[i]);
            }
        }
    }

    /// <summary>A row's constraint. At the penalty, a site may be overloaded and a count may fall short.</summary>
    private Constraint NewConstraint(int row)
    {
        var constraint = solver.MakeConstraint(master.Lower[row], master.Upper[row]);
        var isSiteRow = master.IsSiteRow(row);
        if (isSiteRow || master.Lower[row] > 0)
        {
            var miss = NewVariable(master.Penalty);
            constraint.SetCoefficient(miss, isSiteRow ? -1 : 1);
            misses.Add(miss);
        }

        return constraint;
    }

    private Variable NewVariable(double cost, double lower = 0, double upper = double.PositiveInfinity)
    {
        var variable = solver.MakeNumVar(lower, upper, "");
        objective.SetCoefficient(variable, cost);
        return variable;
    }
}
