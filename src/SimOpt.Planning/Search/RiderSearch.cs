using SimOpt.Planning.Bounds;
using SimOpt.Planning.Common;
using SimOpt.Planning.Designs;
using SimOpt.Planning.Problem;

namespace SimOpt.Planning.Search;

/// <summary>
/// The search for a timetable that the smallest platoons may not be able to run. If they find no plan, each trip gets
/// the <see cref="ExtraUnits"/> that it needs, and the search runs again.
/// </summary>
internal static class RiderSearch
{
    /// <exception cref="NoPlanException">The scenario is impossible, or no plan was found.</exception>
    public static Solution Run(
        Timetable timetable,
        PlanOptions options,
        SearchHistory history,
        bool proves,
        Budget budget
    )
    {
        Solution Search(Timetable problem)
        {
            using var search = new PlanSearch(problem, options, proves, budget);
            return search.Run(history);
        }

        var riders = ExtraUnits.Needed(timetable, budget.Share(DesignTuning.Default.RidersShare));
        if (riders.Count == 0)
            return Search(timetable);

        try
        {
            if (ExtraUnits.MayBeAvoided(timetable))
                return Search(timetable);
        }
        catch (NoPlanException) when (!budget.Cancellation.IsCancellationRequested)
        {
            // If the cause is certain, the second search meets it again.
        }

        var solution = Search(new Timetable(timetable.Scenario, timetable.Estimates, riders));
        return WithQuickBound(solution, timetable, budget);
    }

    /// <summary>The search's own bound holds only for plans with its riders. The quick bound holds for all.</summary>
    private static Solution WithQuickBound(Solution solution, Timetable timetable, Budget budget)
    {
        if (solution.LowerBound is null)
            return solution;

        var bound = new DesignQueue(timetable, FlowBound.Of(timetable, budget: budget), budget).RestBound;
        var bounded = solution with { LowerBound = BoundAudit.Shown(bound, solution.Objective) };
        var lostProof = solution.Stop == StopReason.Optimal && bounded.Gap is not <= PlanSearch.OptimalGap;
        return lostProof ? bounded with { Stop = StopReason.Finished } : bounded;
    }
}
