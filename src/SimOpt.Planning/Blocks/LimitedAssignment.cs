using Google.OrTools.LinearSolver;
using SimOpt.Planning.Instances;

namespace SimOpt.Planning.Blocks;

/// <summary>
/// An integer program that picks a type for each group of blocks and a routing for each block, where they compete for
/// a type's <c>max_count</c> or a depot's <c>max_vehicles</c>. It exceeds those only if it must.
/// </summary>
internal static class LimitedAssignment
{
    /// <summary>The search ends after so many nodes, which is the same on any machine.</summary>
    private const int MostNodes = 200;

    /// <summary>A routing for each block; none if the solver fails.</summary>
    public static List<(int Block, Routing Routing)> Solve(
        Instance instance,
        List<List<TypeOption>> groups,
        RoutingPrices prices
    )
    {
        using var solver = Solver.CreateSolver("SCIP");
        solver.SetSolverSpecificParametersAsString($"limits/nodes = {MostNodes}");
        var objective = solver.Objective();

        Constraint Limit(int most)
        {
            var limit = solver.MakeConstraint(double.NegativeInfinity, most);
            var excess = solver.MakeNumVar(0, double.PositiveInfinity, "");
            limit.SetCoefficient(excess, -1);
            objective.SetCoefficient(excess, prices.PerExcessVehicle);
            return limit;
        }

        var timetable = instance.Timetable;
        var byFleet = instance.Fleets.ToDictionary(fleet => fleet, fleet => Limit(fleet.MostVehicles));
        var byDepot = timetable.LimitedDepots.ToDictionary(depot => depot, depot => Limit(timetable.MostBased(depot)));
        var choices = new List<(int Block, Routing Routing, Variable IsTaken)>();

        void AddBlock(int block, List<Routing> routings, Variable hasType)
        {
            var oneRouting = solver.MakeConstraint(0, 0);
            oneRouting.SetCoefficient(hasType, -1);
            foreach (var routing in routings)
            {
                var isTaken = solver.MakeBoolVar("");
                objective.SetCoefficient(isTaken, prices.Of(block, routing));
                oneRouting.SetCoefficient(isTaken, 1);
                byFleet[routing.Itinerary.Fleet].SetCoefficient(isTaken, 1);
                byDepot.GetValueOrDefault(routing.Itinerary.Depot)?.SetCoefficient(isTaken, 1);
                choices.Add((block, routing, isTaken));
            }
        }

        foreach (var options in groups)
        {
            var oneType = solver.MakeConstraint(1, 1);
            foreach (var option in options)
            {
                var hasType = solver.MakeBoolVar("");
                oneType.SetCoefficient(hasType, 1);
                foreach (var (block, routings) in option.Routings)
                    AddBlock(block, routings, hasType);
            }
        }

        // Prices of trouble dwarf the costs, so a relative gap would hide them.
        using var exactly = new MPSolverParameters();
        exactly.SetDoubleParam(MPSolverParameters.DoubleParam.RELATIVE_MIP_GAP, 0);
        if (solver.Solve(exactly) is not (Solver.ResultStatus.OPTIMAL or Solver.ResultStatus.FEASIBLE))
            return [];
        return
        [
            .. from choice in choices
            where Math.Round(choice.IsTaken.SolutionValue()) == 1
            select (choice.Block, choice.Routing),
        ];
    }
}
