using SimOpt.Planning.Common;
using SimOpt.Planning.Instances;

namespace SimOpt.Planning.Master;

/// <summary>
/// Solves a master problem roughly, by coordinate descent on its augmented Lagrangian. Each answer's duals stay near
/// the last, which is the stabilization that column generation needs on these degenerate problems, and a solve costs
/// milliseconds where simplex takes seconds.
/// </summary>
internal sealed class ProximalMaster : IMasterSolver
{
    /// <summary>The sweeps over all columns in a solve, and those over the columns in use that follow each.</summary>
    private const int FullSweeps = 4,
        ActiveSweeps = 8;

    /// <summary>
    /// The part of the way to the new duals that the centre goes after a solve. Going all the way makes them swing.
    /// </summary>
    private const double Damping = 0.3;

    /// <summary>How fast a station's duals move, and a whole hour's, against one trip's.</summary>
    private const double SiteWeight = 0.3,
        HourWeight = 30;

    /// <summary>The idle columns that are kept for each one in use.</summary>
    private const double IdlePerUsed = 6;

    /// <summary>
    /// The limit on <see cref="StepFactors"/>. Trips' duals get none before a dive, as any unevenness among them
    /// weakens the bound.
    /// </summary>
    private const double MostStepFactor = 30,
        MostTripStepFactor = 20;

    private readonly MasterProblem master;
    private readonly HourRows hours;
    private readonly List<Entry> entries = [];
    private readonly HashSet<long> keys = [];
    private readonly Random random = new(1);
    private readonly double[] lower;
    private readonly double[] upper;
    private readonly double[] centre;
    private readonly double[] weights;
    private readonly double[] drift;
    private readonly int[] boundedRows;
    private readonly Row[] rows;
    private readonly double penalty;

    /// <summary>Poses the problem, from those of a start's columns that it admits.</summary>
    public ProximalMaster(MasterProblem master, WarmStart start)
    {
        (this.master, hours, penalty) = (master, new HourRows(master), master.Penalty);
        (lower, upper) = ([.. master.Lower, .. hours.Targets], [.. master.Upper, .. hours.Targets]);
        centre = [.. master.Project(start.Duals), .. new double[hours.Count]];
        (rows, weights) = (new Row[lower.Length], new double[lower.Length]);
        boundedRows =
        [
            .. Enumerable
                .Range(0, lower.Length)
                .Where(row => double.IsFinite(lower[row]) || double.IsFinite(upper[row])),
        ];
        foreach (var row in boundedRows)
        {
            weights[row] =
                row >= master.Lower.Length ? HourWeight / (hours.Squares[row - master.Lower.Length] + HourWeight)
                : master.IsSiteRow(row) ? SiteWeight
                : 1;
        }

        (StepFactors, drift) = (new double[lower.Length], new double[lower.Length]);
        for (var row = 0; row < StepFactors.Length; row++)
            StepFactors[row] =
                row < Math.Min(start.StepFactors.Length, master.Instance.Rows) ? start.StepFactors[row] : 1;
        foreach (var side in master.SideVariables)
            NewEntry(null, side.Cost, side.Lower, side.Upper, side.Rows, side.Values).Value = side.Lower;
        foreach (var (column, share) in start.Columns.Where(known => master.Admits(known.Column)))
        {
            if (Add(column))
                entries[^1].Value = share;
        }
    }

    /// <summary>
    /// How far a dual moves when its row is missed by one. Large steps find the prices quickly, and small ones settle
    /// them.
    /// </summary>
    public double Step { get; set; }

    /// <summary>
    /// A factor on each row's step, which grows while its dual keeps moving one way and falls back when it turns.
    /// </summary>
    public double[] StepFactors { get; }

    public IEnumerable<Column> Columns => entries.Select(entry => entry.Column).OfType<Column>();

    public bool Add(Column column)
    {
        if (!keys.Add(column.Key))
            return false;
        var (touched, values) = (column.Rows, column.Values);
        foreach (var (row, value) in master.Branches.Count > 0 ? master.BranchRows(column) : [])
            (touched, values) = ([.. touched, row], [.. values, value]);
        NewEntry(column, column.Cost, 0, double.PositiveInfinity, touched, values);
        return true;
    }

    public MasterSolution? Solve(Budget budget)
    {
        if (budget.IsSpent)
            return null;
        var activity = Activity();
        foreach (var row in boundedRows)
        {
            var pull = Step * weights[row] * StepFactors[row];
            var (below, above) = (lower[row] - activity[row], upper[row] - activity[row]);
            rows[row] = new Row
            {
                Pull = pull,
                Rising = centre[row] + pull * below,
                Falling = centre[row] + pull * above,
            };
            rows[row].Shift(0, penalty);
        }

        foreach (var entry in entries)
            entry.Curvature = 0;
        for (var full = 0; full < FullSweeps; full++)
        {
            var active = entries.FindAll(entry => Improve(entry) || entry.Column is null).ToArray();
            for (var sweep = 0; sweep < ActiveSweeps; sweep++)
            {
                random.Shuffle(active);
                foreach (var entry in active)
                    Improve(entry);
            }
        }

        Prune();
        return Conclude();
    }

    private MasterSolution Conclude()
    {
        var (activity, duals) = (Activity(), hours.Fold(Array.ConvertAll(rows, row => row.Dual)));
        double value = master.FixedCost + entries.Sum(entry => entry.Cost * entry.Value),
            missed = 0;
        foreach (var row in boundedRows.Where(row => row < duals.Length))
        {
            var move = duals[row] - centre[row];
            var most =
                master.IsSiteRow(row) || row == Instance.VehiclesRow ? MostStepFactor
                : master.IsPartial ? MostTripStepFactor
                : 1;
            StepFactors[row] = Math.Clamp(StepFactors[row] * (move * drift[row] > 0 ? 1.15 : 0.6), 1, most);
            (centre[row], drift[row]) = (centre[row] + Damping * move, move);
            missed += Math.Max(0, Math.Max(lower[row] - activity[row], activity[row] - upper[row]));
            value += duals[row] == 0 ? 0 : duals[row] * ((duals[row] > 0 ? lower[row] : upper[row]) - activity[row]);
        }

        var used = entries
            .Where(entry => entry is { Column: not null, Value: > 1e-6 })
            .Select(entry => (entry.Column!, entry.Value));
        return new MasterSolution(
            value,
            missed,
            duals,
            [.. used],
            [.. entries.Take(master.SideVariables.Count).Select(entry => entry.Value)]
        );
    }

    private double[] Activity()
    {
        var activity = new double[rows.Length];
        foreach (var entry in entries)
        {
            for (var i = 0; entry.Value != 0 && i < entry.Rows.Length; i++)
                activity[entry.Rows[i]] += entry.Value * entry.Values[i];
        }

        return activity;
    }

    private Entry NewEntry(Column? column, double cost, double least, double most, int[] touched, double[] values)
    {
        (touched, values) = hours.Extend(touched, values);
        entries.Add(new Entry(column, cost, least, most, touched, values));
        return entries[^1];
    }

    /// <summary>Takes the best step in one variable, and says whether it is in use.</summary>
    private bool Improve(Entry entry)
    {
        var (all, touched, values, reduced) = (rows, entry.Rows, entry.Values, entry.Cost);
        for (var i = 0; i < touched.Length; i++)
            reduced -= all[touched[i]].Dual * values[i];
        entry.ReducedCost = reduced;
        if (reduced >= 0 && entry.Value == entry.Lower)
            return entry.Value > 0;
        if (entry.Curvature == 0)
        {
            for (var i = 0; i < touched.Length; i++)
                entry.Curvature += all[touched[i]].Pull * values[i] * values[i];
        }

        var change =
            Math.Clamp(entry.Value - reduced / (entry.Curvature + 1e-12), entry.Lower, entry.Upper) - entry.Value;
        entry.Value += change;
        for (var i = 0; change != 0 && i < touched.Length; i++)
            all[touched[i]].Shift(change * values[i], penalty);
        return entry.Value > 0;
    }

    /// <summary>Forgets the idle columns that are furthest from being worth using.</summary>
    private void Prune()
    {
        var idle = entries.FindAll(entry => entry is { Column: not null, Value: 0 });
        var room = Math.Max(500, (int)(IdlePerUsed * (entries.Count - idle.Count)));
        if (idle.Count < 1.2 * room)
            return;
        var worst = idle.Select(entry => entry.ReducedCost).Order().ElementAt(room);
        entries.RemoveAll(entry =>
            entry is { Column: not null, Value: 0 } && entry.ReducedCost > worst && keys.Remove(entry.Column.Key)
        );
    }

    /// <summary>
    /// A row's dual is its centre, pulled up by a shortfall (<c>Rising</c>) or down by an excess (<c>Falling</c>).
    /// </summary>
    private struct Row
    {
        public double Dual;
        public double Rising;
        public double Falling;
        public double Pull;

        public void Shift(double activity, double limit)
        {
            (Rising, Falling) = (Rising - Pull * activity, Falling - Pull * activity);
            Dual =
                double.MinNative(double.MaxNative(Rising, 0), limit)
                + double.MaxNative(double.MinNative(Falling, 0), -limit);
        }
    }

    private sealed record Entry(Column? Column, double Cost, double Lower, double Upper, int[] Rows, double[] Values)
    {
        /// <summary>How fast its reduced cost rises with its value in this solve; 0 until that is needed.</summary>
        public double Curvature { get; set; }

        public double Value { get; set; }

        public double ReducedCost { get; set; }
    }
}
