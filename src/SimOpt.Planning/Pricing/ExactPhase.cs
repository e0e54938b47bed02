using SimOpt.Planning.Common;
using SimOpt.Planning.Master;

namespace SimOpt.Planning.Pricing;

/// <summary>
/// Column generation with the simplex master, until its value meets the bound or no column improves it.
/// </summary>
internal static class ExactPhase
{
    private static readonly ColumnGenerationSettings Settings = ColumnGenerationSettings.Default;

    /// <summary>Works on a run from a start, and returns the start for whatever comes next.</summary>
    public static WarmStart Solve(GenerationRun run, WarmStart start)
    {
        var startDuals = run.Master.Project(start.Duals);
        using var solver = new SimplexMaster(run.Master, start.Duals);
        foreach (var column in BestColumns(run, start, startDuals))
            solver.Add(column);

        run.Converged = false;
        for (var round = 0; round < run.Effort.ExactRounds && !run.IsOver && !run.Converged; round++)
        {
            if (solver.Solve(run.Budget) is not { } solution)
                break;
            run.Solution = solution;
            run.Converged = MeetsBound(run, solution) || PriceOut(run, solver, solution, run.BestDuals ?? startDuals);
        }

        return start with
        {
            Duals = run.BestDuals ?? startDuals,
            Columns = run.Shares(solver),
        };
    }

    /// <summary>The columns in use, and then those of least reduced cost.</summary>
    private static IEnumerable<Column> BestColumns(GenerationRun run, WarmStart start, double[] duals)
    {
        var master = run.Master;
        var most = Settings.ExactColumnsPerSeat * run.Pricing.Seats.Count + Settings.FewExactColumns;
        return start
            .Columns.Where(known => master.Admits(known.Column))
            .OrderBy(known => known.Share > 0 ? double.NegativeInfinity : master.ReducedCost(known.Column, duals))
            .Take(most)
            .Select(known => known.Column);
    }

    private static bool MeetsBound(GenerationRun run, MasterSolution solution) =>
        solution.Value - run.Bound < run.Effort.ExactTolerance;

    /// <summary>
    /// Looks for columns that would enter the basis: quickly and near the best duals at first, and at last exactly and
    /// at the simplex duals. Says whether the solve is finished, because there are none or the bound is high enough.
    /// </summary>
    private static bool PriceOut(GenerationRun run, SimplexMaster solver, MasterSolution solution, double[] bestDuals)
    {
        var master = run.Master;
        var quickBlur = run.AllowedBlur(Settings.BlurPerTolerance * run.Effort.ExactTolerance);
        (double Smoothing, double Blur)[] attempts =
        [
            (Settings.Smoothing, quickBlur),
            (Settings.Smoothing, 0),
            (Settings.Smoothing / 2, 0),
            (0, 0),
        ];
        foreach (var (smoothing, blur) in attempts.Distinct())
        {
            var blend = solution.Duals.Zip(bestDuals, (simplex, best) => smoothing * best + (1 - smoothing) * simplex);
            var result = run.Price(solver, master.Project([.. blend]), PricingEffort.AllClasses, blur);
            if (run.Budget.IsSpent)
                return false;
            if (run.IsOver || MeetsBound(run, solution))
                return true;

            var wouldEnter = result.Columns.Exists(column =>
                master.ReducedCost(column, solution.Duals) < -Epsilon.Cost
            );
            if (wouldEnter || result.SplitAClass)
                return false;
        }

        return true;
    }
}
