namespace SimOpt.Planning;

/// <summary>
/// Solves a master problem roughly, by coordinate descent on its augmented Lagrangian. Each answer's duals stay near the last, which is
/// the stabilization that column generation needs on these degenerate problems, and a solve costs milliseconds where simplex takes seconds.
/// </summary>
internal sealed class ProximalMaster : IMasterSolver
{
    private readonly MasterProblem master;
    private readonly List<Entry> entries = [];
    private readonly HashSet<long> keys = [];
    private readonly HourRows hours;
    private readonly double[] lower;
    private readonly double[] upper;
    private readonly double[] activity;
    private readonly double[] centre;
    private readonly double[] duals;
    private readonly double[] weights;
    private readonly double penalty;
    private readonly Random random = new(1);
    private double step;

    /// <summary>Poses the problem, starting from some duals and from columns with their shares.</summary>
    public ProximalMaster(MasterProblem master, double[] duals, IEnumerable<(Column Column, double Share)> start)
    {
        (this.master, hours, penalty) = (master, new HourRows(master), master.Penalty);
        (lower, upper) = ([.. master.Lower, .. hours.Targets], [.. master.Upper, .. hours.Targets]);
        centre = [.. master.Project(duals), .. new double[hours.Count]];
        (this.duals, activity) = ((double[])centre.Clone(), new double[lower.Length]);
        weights = [.. master.Lower.Select((_, row) => Weight(row)), .. hours.Squares.Select(squares => squares > 0 ? Tune.HourWeight / (squares + Tune.HourWeight) : 0)];
        foreach (var extra in master.Extras)
            Move(NewEntry(null, extra.Cost, extra.Lower, extra.Upper, extra.Rows, extra.Values), extra.Lower);
        foreach (var (column, share) in start)
        {
            if (Add(column))
                Move(entries[^1], share);
        }
    }

    /// <summary>How far a dual moves when its row is missed by one. Large steps find the prices quickly, and small ones settle them.</summary>
    public double Step { get => step; set => step = value; }

    public IEnumerable<Column> Columns => entries.Select(entry => entry.Column).OfType<Column>();

    public bool Add(Column column)
    {
        if (!keys.Add(column.Key))
            return false;
        var branches = master.Branches.Count > 0 ? master.BranchRows(column).ToList() : [];
        NewEntry(column, column.Cost, 0, double.PositiveInfinity, [.. column.Rows, .. branches.Select(b => b.Row)], [.. column.Values, .. branches.Select(b => b.Value)]);
        return true;
    }

    public MasterSolution? Solve(Budget budget)
    {
        if (budget.IsSpent)
            return null;
        for (var row = 0; row < duals.Length; row++)
            Reprice(row);
        for (var round = 0; round < Tune.Rounds; round++)
        {
            // Only columns that are in use or nearly worth using are visited between full sweeps.
            var active = entries.FindAll(entry => Improve(entry) || entry.Column is null).ToArray();
            for (var sweep = 0; sweep < Tune.Sweeps; sweep++)
            {
                random.Shuffle(active);
                foreach (var entry in active)
                    Improve(entry);
            }
        }

        var folded = hours.Fold(duals);
        for (var row = 0; row < folded.Length; row++)
            centre[row] += Tune.Damp * (folded[row] - centre[row]);
        double value = master.FixedCost + entries.Sum(entry => entry.Cost * entry.Value), missed = 0;
        for (var row = 0; row < folded.Length; row++)
        {
            missed += Math.Max(0, Math.Max(lower[row] - activity[row], activity[row] - upper[row]));
            value += folded[row] == 0 ? 0 : folded[row] * ((folded[row] > 0 ? lower[row] : upper[row]) - activity[row]);
        }

        Prune();
        return new MasterSolution(
            value, missed, folded, [.. entries.Where(entry => entry is { Column: not null, Value: > 1e-6 }).Select(entry => (entry.Column!, entry.Value))],
            [.. entries.Take(master.Extras.Count).Select(entry => entry.Value)]);
    }

    public void Dispose()
    {
    }

    private double Weight(int row) =>
        double.IsInfinity(lower[row]) && double.IsInfinity(upper[row]) ? 0
        : row <= master.Instance.Fleets.Length ? Tune.FleetWeight
        : row >= master.Instance.FirstStationRow && row < master.Instance.Rows ? Tune.StationWeight : 1;

    private Entry NewEntry(Column? column, double cost, double least, double most, int[] rows, double[] values)
    {
        (rows, values) = hours.Extend(rows, values);
        double curvature = 1e-9;
        for (var i = 0; i < rows.Length; i++)
            curvature += weights[rows[i]] * values[i] * values[i];
        entries.Add(new Entry(column, cost, least, most, rows, values, curvature));
        return entries[^1];
    }

    /// <summary>Takes the best step in one variable, and says whether it is in use.</summary>
    private bool Improve(Entry entry)
    {
        var (rows, values, reduced) = (entry.Rows, entry.Values, entry.Cost);
        for (var i = 0; i < rows.Length; i++)
            reduced -= duals[rows[i]] * values[i];
        entry.ReducedCost = reduced;
        var value = Math.Clamp(entry.Value - Tune.Omega * reduced / (step * entry.Curvature), entry.Lower, entry.Upper);
        if (value != entry.Value)
            Move(entry, value);
        return value > 0;
    }

    private void Move(Entry entry, double value)
    {
        var (rows, values, change) = (entry.Rows, entry.Values, value - entry.Value);
        entry.Value = value;
        for (var i = 0; i < rows.Length; i++)
        {
            activity[rows[i]] += change * values[i];
            Reprice(rows[i]);
        }
    }

    private void Reprice(int row)
    {
        var weight = step * weights[row];
        if (weight == 0)
            return;
        var (rising, falling) = (centre[row] + weight * (lower[row] - activity[row]), centre[row] + weight * (upper[row] - activity[row]));
        duals[row] = rising > 0 ? (rising < penalty ? rising : penalty) : falling < 0 ? (falling > -penalty ? falling : -penalty) : 0;
    }

    /// <summary>Forgets the idle columns that are furthest from being worth using.</summary>
    private void Prune()
    {
        var idle = entries.FindAll(entry => entry is { Column: not null, Value: 0 });
        var room = Math.Max(500, (int)(Tune.Pool * (entries.Count - idle.Count)));
        if (idle.Count < 1.2 * room)
            return;
        var worst = idle.Select(entry => entry.ReducedCost).Order().ElementAt(room);
        entries.RemoveAll(entry => entry is { Column: not null, Value: 0 } && entry.ReducedCost > worst && keys.Remove(entry.Column.Key));
    }

    private sealed record Entry(Column? Column, double Cost, double Lower, double Upper, int[] Rows, double[] Values, double Curvature)
    {
        public double Value { get; set; }

        public double ReducedCost { get; set; }
    }
}
