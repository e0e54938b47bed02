using Google.OrTools.LinearSolver;
using SimOpt.Planning.Common;

namespace SimOpt.Planning.Master;

/// <summary>
/// Solves a master problem exactly with OR-Tools. A station's rows enter only once they are violated, as most never
/// are.
/// </summary>
internal sealed class SimplexMaster : IMasterSolver, IDisposable
{
    private readonly MasterProblem master;
    private readonly Solver solver = LinearPrograms.Create();
    private readonly Objective objective;
    private readonly Constraint?[] rows;
    private readonly Variable[] sideVariables;
    private readonly List<Variable> misses = [];
    private readonly List<(Column Column, Variable Variable)> columns = [];
    private readonly HashSet<long> keys = [];

    /// <summary>Poses the problem. SiteModel rows that <paramref name="duals"/> give a price start out in it.</summary>
    public SimplexMaster(MasterProblem master, double[] duals)
    {
        (this.master, objective, rows) = (master, solver.Objective(), new Constraint?[master.Lower.Length]);
        sideVariables = [.. master.SideVariables.Select(side => solver.MakeNumVar(side.Lower, side.Upper, ""))];
        foreach (var (side, variable) in master.SideVariables.Zip(sideVariables))
            objective.SetCoefficient(variable, side.Cost);
        AddRows([
            .. Enumerable
                .Range(0, rows.Length)
                .Where(row =>
                    (double.IsFinite(master.Lower[row]) || double.IsFinite(master.Upper[row]))
                    && (!master.IsSiteRow(row) || (row < duals.Length && duals[row] != 0))
                ),
        ]);
    }

    public IEnumerable<Column> Columns => columns.Select(known => known.Column);

    public bool Add(Column column)
    {
        if (!keys.Add(column.Key))
            return false;
        var variable = solver.MakeNumVar(0, double.PositiveInfinity, "");
        objective.SetCoefficient(variable, column.Cost);
        for (var i = 0; i < column.Rows.Length; i++)
            rows[column.Rows[i]]?.SetCoefficient(variable, column.Values[i]);
        foreach (var (row, value) in master.BranchRows(column))
            rows[row]?.SetCoefficient(variable, value);
        columns.Add((column, variable));
        return true;
    }

    public MasterSolution? Solve(Budget budget)
    {
        while (solver.SolveWithin(budget))
        {
            var used = columns
                .Select(known => (known.Column, Share: known.Variable.SolutionValue()))
                .Where(use => use.Share > 1e-7)
                .ToList();
            var sideValues = Array.ConvertAll(sideVariables, side => side.SolutionValue());
            var activity = new double[rows.Length];
            foreach (
                var (touched, values, share) in used.Select(use => (use.Column.Rows, use.Column.Values, use.Share))
                    .Concat(master.SideVariables.Select((side, i) => (side.Rows, side.Values, sideValues[i])))
            )
            {
                for (var i = 0; i < touched.Length; i++)
                    activity[touched[i]] += share * values[i];
            }

            HashSet<int> violated =
            [
                .. Enumerable
                    .Range(0, rows.Length)
                    .Where(row => rows[row] is null && activity[row] > master.Upper[row] + 1e-6),
            ];
            if (violated.Count == 0)
            {
                var duals = master.Project(Array.ConvertAll(rows, row => row?.DualValue() ?? 0));
                return new MasterSolution(
                    master.FixedCost + objective.Value(),
                    misses.Sum(miss => miss.SolutionValue()),
                    duals,
                    used,
                    sideValues
                );
            }

            AddRows(violated);
        }

        return null;
    }

    public void Dispose() => solver.Dispose();

    private void AddRows(HashSet<int> added)
    {
        foreach (var row in added)
        {
            rows[row] = solver.MakeConstraint(master.Lower[row], master.Upper[row]);
            if (master.Lower[row] <= 0 && !master.IsSiteRow(row))
                continue;
            misses.Add(solver.MakeNumVar(0, double.PositiveInfinity, ""));
            objective.SetCoefficient(misses[^1], master.Penalty);
            rows[row]!.SetCoefficient(misses[^1], master.IsSiteRow(row) ? -1 : 1);
        }

        foreach (
            var (touched, values, variable) in columns
                .Select(known => (known.Column.Rows, known.Column.Values, known.Variable))
                .Concat(master.SideVariables.Select((side, i) => (side.Rows, side.Values, sideVariables[i])))
        )
        {
            for (var i = 0; i < touched.Length; i++)
            {
                if (added.Contains(touched[i]))
                    rows[touched[i]]!.SetCoefficient(variable, values[i]);
            }
        }
    }
}
