using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using SimOpt.Planning.Common;

namespace SimOpt.Planning.EnergyFlow;

/// <summary>
/// The primal-dual hybrid gradient method, with diagonal steps and reflected Halpern iterations. It needs only products
/// with the matrix, and goes on from any point after the columns or their ranges have changed.
/// </summary>
internal sealed class PrimalDualSolver(SparseProgram program)
{
    /// <summary>The iterations between two looks at the budget.</summary>
    private const int IterationsPerLook = 16;

    private static readonly EnergyFlowTuning Tuning = EnergyFlowTuning.Default;

    private Variable[] columns = [];
    private Variable[] rows = [];

    /// <summary>For each row, its dual and its sum, side by side because each entry needs both.</summary>
    private (double Dual, double Sum)[] shared = [];

    /// <summary>Runs some iterations from a point, and moves that to where they end.</summary>
    /// <param name="values">The columns' values.</param>
    /// <param name="duals">The rows' duals.</param>
    /// <param name="weight">The size of a change in the duals that matches a change of 1 in the columns.</param>
    /// <param name="iterations">How many.</param>
    /// <param name="budget">When to stop early.</param>
    /// <returns>The factor on the weight that would have matched how far the duals and the columns came.</returns>
    public double Run(Span<double> values, double[] duals, double weight, int iterations, Budget budget)
    {
        Start(values, duals, weight);
        for (var done = 0; done < iterations; done++)
        {
            if (done % IterationsPerLook == 0 && budget.IsSpent)
                break;
            var anchorShare = 1.0 / (done + 2);
            StepColumns(values, anchorShare);
            StepRows(duals, anchorShare);
        }

        var ratio = Distance(rows, duals) / Distance(columns, values);
        return double.IsFinite(ratio) && ratio > 0 ? ratio : 1;
    }

    /// <summary>How far some variables have come from their anchors, measured by their steps.</summary>
    private static double Distance(Variable[] variables, ReadOnlySpan<double> values)
    {
        double squares = 0;
        for (var i = 0; i < values.Length; i++)
        {
            var change = values[i] - variables[i].Anchor;
            squares += change == 0 ? 0 : change * change / variables[i].Step;
        }

        return Math.Sqrt(squares);
    }

    private double RowScale(int row) => program.RowKinds[row] == RowKind.AtMostZero ? Tuning.LimitScale : 1;

    /// <summary>
    /// Gives each row and column a step: its scale over the scaled sum of its entries. That converges for any scales. A
    /// column's scale is its value, so that the many idle ones do not hold back the few that carry the fleet.
    /// </summary>
    private void Start(ReadOnlySpan<double> values, double[] duals, double weight)
    {
        if (columns.Length < values.Length)
            columns = new Variable[2 * values.Length];
        if (rows.Length != duals.Length)
            (rows, shared) = (new Variable[duals.Length], new (double, double)[duals.Length]);

        var entry = 0;
        for (var column = 0; column < values.Length; column++)
        {
            double size = 0;
            var scale = Tuning.IdleScale + values[column];
            for (; entry < program.Columns[column].EntriesEnd; entry++)
            {
                var (row, value) = program.Entries[entry];
                size += Math.Abs(value) * RowScale(row);
                shared[row].Sum += Math.Abs(value) * scale;
            }

            columns[column] = new Variable(values[column], scale / (weight * Math.Max(Epsilon.Divisor, size)));
        }

        for (var row = 0; row < duals.Length; row++)
        {
            rows[row] = new Variable(duals[row], weight * RowScale(row) / Math.Max(Tuning.IdleScale, shared[row].Sum));
            shared[row] = (duals[row], 0);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void StepColumns(Span<double> values, double anchorShare)
    {
        var terms = CollectionsMarshal.AsSpan(program.Columns);
        var allEntries = CollectionsMarshal.AsSpan(program.Entries);
        var byRow = shared;
        var start = 0;
        for (var column = 0; column < terms.Length; column++)
        {
            var (reducedCost, min, max, end) = terms[column];
            var entries = allEntries[start..end];
            start = end;
            foreach (var (row, entry) in entries)
                reducedCost -= entry * byRow[row].Dual;

            ref var variable = ref columns[column];
            var stepped = variable.Current - variable.Step * reducedCost;
            values[column] = double.MinNative(max, double.MaxNative(min, stepped));
            var reflected = variable.Reflect(values[column], anchorShare);
            if (reflected == 0)
                continue;
            foreach (var (row, entry) in entries)
                byRow[row].Sum += entry * reflected;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void StepRows(double[] duals, double anchorShare)
    {
        var kinds = program.RowKinds;
        for (var row = 0; row < duals.Length; row++)
        {
            ref var variable = ref rows[row];
            var excess = shared[row].Sum - (kinds[row] == RowKind.IsOne ? 1 : 0);
            var stepped = variable.Current - variable.Step * excess;
            duals[row] = kinds[row] == RowKind.AtMostZero ? double.MinNative(0, stepped) : stepped;
            variable.Reflect(duals[row], anchorShare);
            shared[row] = (variable.Current, 0);
        }
    }

    /// <summary>A column's value or a row's dual during a run, and the anchor at which it began.</summary>
    private struct Variable(double anchor, double step)
    {
        public readonly double Anchor = anchor;
        public readonly double Step = step;
        public double Current = anchor;

        /// <summary>Goes twice as far as a step went and then some way back to the anchor. Returns the far point.</summary>
        public double Reflect(double stepped, double anchorShare)
        {
            var reflected = 2 * stepped - Current;
            Current = reflected + anchorShare * (Anchor - reflected);
            return reflected;
        }
    }
}
