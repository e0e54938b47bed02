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
    /// <summary>Added to a curvature before dividing by it, as that of a variable in no limited row is 0.</summary>
    private const double LeastCurvature = 1e-12;

    private static readonly ProximalSettings Settings = ProximalSettings.Default;

    private readonly MasterProblem master;
    private readonly HourRows hours;
    private readonly double penalty;
    private readonly Random random = new(1);

    /// <summary>The side variables, and then the columns.</summary>
    private readonly List<Variable> variables = [];
    private readonly HashSet<long> keys = [];

    /// <summary>The master problem's rows, and then the hours'.</summary>
    private readonly ProximalRow[] rows;

    /// <summary>Those of the master problem's rows that have a limit.</summary>
    private readonly int[] boundedRows;

    /// <summary>The duals that the next answer stays near.</summary>
    private readonly double[] centre;

    /// <summary>How far each dual was from its centre in the last answer.</summary>
    private readonly double[] lastMoves;

    /// <summary>Poses the problem, from those of a start's columns that it admits.</summary>
    public ProximalMaster(MasterProblem master, WarmStart start)
    {
        this.master = master;
        hours = new HourRows(master);
        penalty = master.Penalty;
        rows = new ProximalRow[hours.FirstRow + hours.Count];
        boundedRows = [.. Enumerable.Range(0, hours.FirstRow).Where(master.IsBounded)];
        centre = master.Project(start.Duals);
        lastMoves = new double[centre.Length];
        Step = start.Step;

        // The start may come from a problem with other branches, so only the instance's rows carry over.
        StepFactors = new double[centre.Length];
        Array.Fill(StepFactors, 1);
        Array.Copy(start.StepFactors, StepFactors, Math.Min(start.StepFactors.Length, master.Instance.Rows));

        foreach (var side in master.SideVariables)
        {
            var coefficients = hours.Extend(side.Coefficients);
            variables.Add(new Variable(null, side.Cost, side.Lower, side.Upper, coefficients));
        }

        foreach (var (column, share) in start.Columns)
        {
            if (master.Admits(column) && Add(column))
                variables[^1].Value = share;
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

    public IEnumerable<Column> Columns => variables.Select(variable => variable.Column).OfType<Column>();

    public bool Add(Column column)
    {
        if (!keys.Add(master.KeyOf(column)))
            return false;

        var coefficients = hours.Extend(master.CoefficientsOf(column));
        variables.Add(new Variable(column, column.Cost, lower: 0, upper: double.PositiveInfinity, coefficients));
        return true;
    }

    public MasterSolution? Solve(Budget budget)
    {
        if (budget.IsSpent)
            return null;

        CentreRows();
        foreach (var variable in variables)
            variable.Curvature = 0;
        for (var sweep = 0; sweep < Settings.FullSweeps; sweep++)
            Sweep();
        DropIdleColumns();

        var solution = ReadSolution();
        MoveCentre(solution.Duals);
        return solution;
    }

    /// <summary>Sets each row's dual from its centre and from how the variables' values miss it.</summary>
    private void CentreRows()
    {
        var sums = RowSums();
        foreach (var row in boundedRows)
        {
            var weight = master.IsSiteRow(row) ? Settings.SiteWeight : 1;
            var pull = Step * weight * StepFactors[row];
            var toLower = master.Lower[row] - sums[row];
            var toUpper = master.Upper[row] - sums[row];
            rows[row] = new ProximalRow(centre[row], pull, toLower, toUpper, penalty);
        }

        // An hour's dual is folded into its trips' after each solve, so its own centre is always 0.
        for (var hour = 0; hour < hours.Count; hour++)
        {
            var row = hours.FirstRow + hour;
            var weight = Settings.HourWeight / (hours.Squares[hour] + Settings.HourWeight);
            var toTarget = hours.Targets[hour] - sums[row];
            rows[row] = new ProximalRow(centre: 0, Step * weight, toTarget, toTarget, penalty);
        }
    }

    /// <summary>Improves every variable once, and then those in use several times more.</summary>
    private void Sweep()
    {
        foreach (var variable in variables)
            Improve(variable);

        var active = variables.Where(variable => !variable.IsIdleColumn).ToArray();
        for (var sweep = 0; sweep < Settings.ActiveSweeps; sweep++)
        {
            random.Shuffle(active);
            foreach (var variable in active)
                Improve(variable);
        }
    }

    /// <summary>Takes the best step in one variable.</summary>
    private void Improve(Variable variable)
    {
        var all = rows;
        var (touched, values) = variable.Coefficients;
        var reducedCost = variable.Cost;
        for (var i = 0; i < touched.Length; i++)
            reducedCost -= all[touched[i]].Dual * values[i];
        variable.ReducedCost = reducedCost;
        if (reducedCost >= 0 && variable.Value == variable.Lower)
            return;

        if (variable.Curvature == 0)
        {
            for (var i = 0; i < touched.Length; i++)
                variable.Curvature += all[touched[i]].Pull * values[i] * values[i];
        }

        var unconstrained = variable.Value - reducedCost / (variable.Curvature + LeastCurvature);
        var change = Math.Clamp(unconstrained, variable.Lower, variable.Upper) - variable.Value;
        if (change == 0)
            return;

        variable.Value += change;
        for (var i = 0; i < touched.Length; i++)
            all[touched[i]].Add(change * values[i], penalty);
    }

    /// <summary>Forgets the idle columns that are furthest from being worth using.</summary>
    private void DropIdleColumns()
    {
        var idle = variables.FindAll(variable => variable.IsIdleColumn);
        var inUse = variables.Count - idle.Count;
        var room = Math.Max(Settings.FewestIdle, (int)(Settings.IdlePerUsed * inUse));
        if (idle.Count < Settings.IdleOverflow * room)
            return;

        var worstKept = idle.Select(variable => variable.ReducedCost).Order().ElementAt(room);
        bool IsDropped(Variable variable) => variable.IsIdleColumn && variable.ReducedCost > worstKept;
        keys.ExceptWith(idle.Where(IsDropped).Select(variable => master.KeyOf(variable.Column!)));
        variables.RemoveAll(IsDropped);
    }

    /// <summary>The answer as it stands. Its value counts what it misses of each row at that row's dual.</summary>
    private MasterSolution ReadSolution()
    {
        var sums = RowSums();
        var duals = hours.Fold(Array.ConvertAll(rows, row => row.Dual));
        var value = master.FixedCost + variables.Sum(variable => variable.Cost * variable.Value);
        double missed = 0;
        foreach (var row in boundedRows)
        {
            var shortfall = master.Lower[row] - sums[row];
            var excess = sums[row] - master.Upper[row];
            missed += Math.Max(0, Math.Max(shortfall, excess));
            if (duals[row] != 0)
                value += duals[row] * (master.PricedLimit(row, duals[row]) - sums[row]);
        }

        var sides = master.SideVariables.Count;
        var used = variables
            .Skip(sides)
            .Where(variable => variable.Value > Epsilon.Whole)
            .Select(variable => (variable.Column!, variable.Value));
        var sideValues = variables.Take(sides).Select(variable => variable.Value);
        return new MasterSolution(value, missed, duals, [.. used], [.. sideValues]);
    }

    private void MoveCentre(double[] duals)
    {
        foreach (var row in boundedRows)
        {
            var move = duals[row] - centre[row];
            var keepsDirection = move * lastMoves[row] > 0;
            var factor = StepFactors[row] * (keepsDirection ? Settings.Acceleration : Settings.Braking);
            StepFactors[row] = Math.Clamp(factor, 1, MostStepFactor(row));
            centre[row] += Settings.Damping * move;
            lastMoves[row] = move;
        }
    }

    private double MostStepFactor(int row)
    {
        if (master.IsSiteRow(row) || row == Instance.VehiclesRow)
            return Settings.MostStepFactor;
        return master.IsPartial ? Settings.MostTripStepFactor : 1;
    }

    private double[] RowSums()
    {
        var sums = new double[rows.Length];
        foreach (var variable in variables)
        {
            if (variable.Value != 0)
                variable.Coefficients.AddTo(sums, variable.Value);
        }

        return sums;
    }

    /// <summary>A column, or a side variable if <paramref name="column"/> is null.</summary>
    private sealed class Variable(Column? column, double cost, double lower, double upper, Coefficients coefficients)
    {
        public Column? Column => column;

        public double Cost => cost;

        public double Lower { get; } = lower;

        public double Upper => upper;

        public Coefficients Coefficients => coefficients;

        public double Value { get; set; } = lower;

        public double ReducedCost { get; set; }

        /// <summary>How fast its reduced cost rises with its value in this solve; 0 until that is needed.</summary>
        public double Curvature { get; set; }

        public bool IsIdleColumn => column is not null && Value <= 0;
    }
}
