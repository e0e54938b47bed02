using SimOpt.Planning.Common;
using SimOpt.Planning.Instances;
using SimOpt.Planning.Master;
using SimOpt.Planning.Networks;

namespace SimOpt.Planning.Pricing;

/// <summary>
/// Solves master problems over all of a network's days. Each solve starts from the columns and duals of the one before.
/// </summary>
internal sealed class ColumnGeneration(Instance instance, NetworkShape shape, WarmStart start)
{
    /// <summary>Networks are rebuilt once this share of their seats is left open.</summary>
    private const double RebuildShare = 0.75;

    /// <summary>
    /// The weight of the best duals so far against the simplex duals, which swing wildly (Wentges 1997).
    /// </summary>
    private const double Smoothing = 0.8;

    /// <summary>The classes of vehicles that a quick round prices.</summary>
    private const int ClassesPerRound = 2;

    /// <summary>A round looks for a few columns, and one more for this many seats.</summary>
    private const int FewColumns = 12,
        SeatsPerColumn = 12;

    /// <summary>The exact master starts from the best columns: this many for each seat, and a hundred more.</summary>
    private const int ExactColumnsPerSeat = 6;

    /// <summary>
    /// Labels are blurred by at most this share of a trip's cost, and this share of what a new column could save.
    /// </summary>
    private const double MostBlur = 0.05,
        BlurPerSaving = 0.03;

    /// <summary>Rows count as met when they are missed by this much in all, times the root of their number.</summary>
    private const double MissPerRow = 0.03;

    /// <summary>The rough master's least step, as a share of a trip's cost.</summary>
    private const double LeastStep = 0.03;

    private PricingRound? pricing;

    public WarmStart State { get; set; } = start;

    public int Threads { get; set; } = 1;

    /// <summary>
    /// Solves roughly, then exactly if asked. Stops early once the bound reaches <paramref name="cutoff"/>.
    /// </summary>
    public Relaxation Solve(Decisions decisions, Effort effort, double cutoff, Budget budget)
    {
        var master = new MasterProblem(instance, decisions, shape.Relaxed);
        var tracked = decisions
            .Branches.Select(branch => branch.Feature)
            .OfType<Succession>()
            .Select(connection => connection.From)
            .ToHashSet();
        if (
            pricing is null
            || !pricing.Shape.Tracked.SetEquals(tracked)
            || master.OpenSeats().Count() < RebuildShare * pricing.Seats
        )
            pricing = new PricingRound(instance, [.. master.OpenSeats()], shape with { Tracked = tracked }, pricing);

        var run = new Run(master, effort, cutoff, budget) { BestDuals = master.Project(State.Duals) };
        SolveRoughly(run);
        if (effort.ExactRounds > 0 && !run.IsOver)
            SolveExactly(run);
        return new Relaxation(master, run.Solution, run.Bound, run.Converged);
    }

    private void SolveRoughly(Run run)
    {
        var (master, step, duals) = (run.Master, State.Step, run.BestDuals);
        var solver = new ProximalMaster(master, State);
        var (error, settled) = (double.PositiveInfinity, false);
        for (var round = 0; round < run.Effort.Rounds && !run.IsOver && !run.Converged; round++)
        {
            solver.Step = step;
            if (solver.Solve(run.Budget) is not { } solution)
                break;
            run.Solution = solution;

            // Every class is priced exactly where that could end the solve, and now and then to keep the bound moving.
            var proves =
                run.Effort.Proves
                && (
                    settled
                    || round == run.Effort.Rounds - 1
                    || round % run.Effort.ProofEvery == run.Effort.ProofEvery - 1
                );
            var blur = proves
                ? 0
                : Blur(BlurPerSaving * (error + run.Effort.Tolerance) / Math.Max(1, solution.Vehicles));
            var reducedCost = Price(
                run,
                solver,
                solution.Duals,
                proves ? int.MaxValue : ClassesPerRound,
                blur
            ).ReducedCost;

            // The step balances the two errors: columns that are still missing, and rows that are still missed.
            error = -Math.Min(reducedCost, pricing!.Expected) * Math.Max(1, solution.Vehicles);
            var movement =
                solution.Duals.Zip(duals).Sum(pair => (pair.First - pair.Second) * (pair.First - pair.Second)) / step;
            var covered = solution.Missed < MissPerRow * Math.Sqrt(pricing.Seats);
            step *= error < 5 * movement || (error < run.Effort.Tolerance && !covered) ? 1.2 : 0.9;
            step = Math.Clamp(step, LeastStep * instance.TripScale, master.Penalty);
            duals = solution.Duals;
            var close = error < run.Effort.Tolerance && covered;
            run.Converged = close && (proves || !run.Effort.Proves);
            settled = close && !proves;
        }

        if (run.Solution is not null)
            State = new WarmStart(duals, step, Shares(solver, run.Solution)) { StepFactors = solver.StepFactors };
    }

    private void SolveExactly(Run run)
    {
        using var solver = new SimplexMaster(run.Master, State.Duals);
        var prices = run.Master.Project(State.Duals);
        var known = State
            .Columns.Where(known => run.Master.Admits(known.Column))
            .OrderBy(known => known.Share > 0 ? double.NegativeInfinity : run.Master.ReducedCost(known.Column, prices));
        foreach (var (column, _) in known.Take(ExactColumnsPerSeat * pricing!.Seats + 100))
            solver.Add(column);
        run.Converged = false;
        var centre = double.IsFinite(run.Bound) ? run.BestDuals : prices;
        for (
            var round = 0;
            round < run.Effort.ExactRounds && !run.IsOver && !run.Converged && solver.Solve(run.Budget) is { } solution;
            round++
        )
        {
            run.Solution = solution;
            run.Converged =
                solution.Value - run.Bound < run.Effort.ExactTolerance || !Improves(run, solver, solution, centre);
            centre = double.IsFinite(run.Bound) ? run.BestDuals : centre;
        }

        State = State with { Duals = centre, Columns = Shares(solver, run.Solution) };
    }

    private static List<(Column, double)> Shares(IMasterSolver solver, MasterSolution? solution)
    {
        var shares = solution?.Columns.ToDictionary(used => used.Column, used => used.Share) ?? [];
        return [.. solver.Columns.Select(column => (column, shares.GetValueOrDefault(column)))];
    }

    private double Blur(double wanted) => instance.IsSmall ? 0 : Math.Min(MostBlur * instance.TripScale, wanted);

    /// <summary>
    /// Looks for columns that would enter the basis: quickly and near the best duals at first, and at last exactly and
    /// at the simplex duals.
    /// </summary>
    private bool Improves(Run run, SimplexMaster solver, MasterSolution solution, double[] centre)
    {
        var blur = Blur(run.Effort.ExactTolerance / 10);
        foreach (
            var (weight, error) in new[] { (Smoothing, blur), (Smoothing, 0), (Smoothing / 2, 0), (0, 0) }.Distinct()
        )
        {
            var duals = run.Master.Project([
                .. solution.Duals.Zip(centre, (simplex, best) => weight * best + (1 - weight) * simplex),
            ]);
            var (_, added, split) = Price(run, solver, duals, int.MaxValue, error);
            if (run.IsOver || solution.Value - run.Bound < run.Effort.ExactTolerance)
                return run.Budget.IsSpent;
            if (split || added.Exists(column => run.Master.ReducedCost(column, solution.Duals) < -1e-6))
                return true;
        }

        return false;
    }

    /// <summary>Adds the columns that some duals call for. Splitting a class of vehicles is progress too.</summary>
    private (double ReducedCost, List<Column> Added, bool Split) Price(
        Run run,
        IMasterSolver solver,
        double[] duals,
        int classes,
        double blur
    )
    {
        var complete = classes >= pricing!.Classes && blur == 0;
        var effort = new PricingEffort(classes, FewColumns + pricing.Seats / SeatsPerColumn, blur, Threads);
        var (reducedCost, columns, split) = pricing.Run(run.Master, duals, effort, run.Budget);
        if (complete && run.Master.Bound(duals, reducedCost) is var bound && bound > run.Bound)
            (run.Bound, run.BestDuals) = (bound, duals);
        return (reducedCost, [.. columns.Where(solver.Add)], split);
    }

    private sealed record Run(MasterProblem Master, Effort Effort, double Cutoff, Budget Budget)
    {
        public required double[] BestDuals { get; set; }

        public double Bound { get; set; } = double.NegativeInfinity;

        public MasterSolution? Solution { get; set; }

        public bool Converged { get; set; }

        public bool IsOver => Bound >= Cutoff || Budget.IsSpent;
    }
}
