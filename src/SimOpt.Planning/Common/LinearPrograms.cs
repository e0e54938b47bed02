using Google.OrTools.LinearSolver;

namespace SimOpt.Planning.Common;

/// <summary>The one way in which the planner sets up and runs OR-Tools' simplex solver.</summary>
internal static class LinearPrograms
{
    public static Solver Create()
    {
        var solver = Solver.CreateSolver("GLOP");

        // Presolve would throw away the basis that each re-solve starts from, and scaling makes the warm starts fail.
        // Bounds and plans are verified elsewhere, so an imprecise answer will do.
        solver.SetSolverSpecificParametersAsString(
            "use_preprocessing:false change_status_to_imprecise:false use_scaling:false"
        );
        solver.Objective().SetMinimization();
        return solver;
    }

    /// <summary>Whether an optimum was found before the budget ran out.</summary>
    public static bool SolveWithin(this Solver solver, Budget budget)
    {
        if (budget.IsSpent)
            return false;
        if (budget.Left is { } left)
            solver.SetTimeLimit(Math.Max(1, (long)left.TotalMilliseconds));
        using var interrupt = budget.Cancellation.Register(() => solver.InterruptSolve());
        if (solver.Solve() == Solver.ResultStatus.OPTIMAL)
            return true;
        if (budget.IsSpent)
            return false;

        // A basis can become too ill-conditioned to go on from.
        using var afresh = new MPSolverParameters();
        afresh.SetIntegerParam(
            MPSolverParameters.IntegerParam.INCREMENTALITY,
            (int)MPSolverParameters.IncrementalityValues.INCREMENTALITY_OFF
        );
        return solver.Solve(afresh) == Solver.ResultStatus.OPTIMAL;
    }
}
