using Google.OrTools.LinearSolver;

namespace SimOpt.Planning;

/// <summary>The one way in which the planner sets up and runs OR-Tools' simplex solver.</summary>
internal static class LinearPrograms
{
    public static Solver Create()
    {
        var solver = Solver.CreateSolver("GLOP");

        // Presolve would throw away the basis that each re-solve starts from.
        solver.SetSolverSpecificParametersAsString("use_preprocessing:false");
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
        return solver.Solve() == Solver.ResultStatus.OPTIMAL;
    }
}
