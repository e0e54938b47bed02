using SimOpt.Planning.Master;

namespace SimOpt.Planning.Pricing;

/// <summary>Column generation with the proximal master and mostly heuristic pricing.</summary>
internal sealed class RoughPhase
{
    private static readonly ColumnGenerationSettings Settings = ColumnGenerationSettings.Default;

    private readonly GenerationRun run;
    private readonly Effort effort;
    private readonly ProximalMaster solver;
    private double[] lastDuals;

    /// <summary>An estimate of what the columns that are still missing could save.</summary>
    private double possibleSaving = double.PositiveInfinity;

    /// <summary>Whether the last round was within the tolerance, as far as its pricing could tell.</summary>
    private bool isClose;

    private RoughPhase(GenerationRun run, WarmStart start)
    {
        this.run = run;
        effort = run.Effort;
        solver = new ProximalMaster(run.Master, start);
        lastDuals = run.Master.Project(start.Duals);
    }

    /// <summary>Works on a run from a start, and returns the start for whatever comes next.</summary>
    public static WarmStart Solve(GenerationRun run, WarmStart start) => new RoughPhase(run, start).Solve() ?? start;

    private WarmStart? Solve()
    {
        for (var round = 0; round < effort.Rounds && !run.IsOver && !run.Converged; round++)
        {
            if (solver.Solve(run.Budget) is not { } solution)
                break;
            run.Solution = solution;

            var proves = Proves(round);
            Price(solution, proves);
            var meetsRows = solution.Missed < Settings.MissPerRow * Math.Sqrt(run.Pricing.Seats.Count);
            AdjustStep(solution.Duals, meetsRows);
            lastDuals = solution.Duals;
            isClose = possibleSaving < effort.Tolerance && meetsRows;
            run.Converged = isClose && (proves || !effort.Proves);
        }

        if (run.Solution is null)
            return null;
        return new WarmStart(lastDuals, solver.Step, run.Shares(solver)) { StepFactors = solver.StepFactors };
    }

    /// <summary>
    /// Whether a round prices every class exactly: where that could end the solve, and now and then to keep the bound
    /// moving.
    /// </summary>
    private bool Proves(int round)
    {
        if (!effort.Proves)
            return false;

        var isLast = round == effort.Rounds - 1;
        var isDue = (round + 1) % effort.ProofEvery == 0;
        return isClose || isLast || isDue;
    }

    private void Price(MasterSolution solution, bool proves)
    {
        var vehicles = Math.Max(1, solution.Vehicles);
        var blur = run.AllowedBlur(Settings.BlurPerSaving * (possibleSaving + effort.Tolerance) / vehicles);
        var result = proves
            ? run.Price(solver, solution.Duals, PricingEffort.AllClasses, blur: 0)
            : run.Price(solver, solution.Duals, Settings.ClassesPerRound, blur);
        possibleSaving = -Math.Min(result.ReducedCost, run.Pricing.LeastKnownReducedCost) * vehicles;
    }

    /// <summary>The step balances two errors: columns that are still missing, and rows that are still missed.</summary>
    private void AdjustStep(double[] duals, bool meetsRows)
    {
        var squaredMove = duals.Zip(lastDuals, (now, before) => now - before).Sum(move => move * move);
        var movement = squaredMove / solver.Step;
        var onlyRowsAreLeft = possibleSaving < effort.Tolerance && !meetsRows;
        var rowsMatterMore = onlyRowsAreLeft || possibleSaving < Settings.SavingPerMovement * movement;
        var step = solver.Step * (rowsMatterMore ? Settings.StepGrowth : Settings.StepDecay);
        solver.Step = Math.Clamp(step, Settings.LeastStep * run.Master.Instance.TripScale, run.Master.Penalty);
    }
}
