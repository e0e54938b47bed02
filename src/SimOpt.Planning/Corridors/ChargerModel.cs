using Google.OrTools.LinearSolver;

namespace SimOpt.Planning.Corridors;

/// <summary>
/// Chooses chargers and battery for given stops and headway (Liu 2024, Eqs. 17 to 21). Eq. 17 multiplies the battery by
/// the number of chargers, so there is one mixed-integer program for each number. A charge stops at a full battery, as
/// in Eq. 16.
/// </summary>
internal static class ChargerModel
{
    /// <param name="problem">The problem.</param>
    /// <param name="line">Stops that the battery can run if each has a charger.</param>
    /// <param name="stop">Ends the search with the best design so far.</param>
    public static CorridorDesign Solve(CorridorProblem problem, CorridorDesign line, CancellationToken stop)
    {
        var candidates = problem.Intermediate(line.StopsKm);
        var best = new[] { line, problem.Design(line.StopsKm, candidates, line.HeadwayMinutes) }
            .Where(design => problem.ShortfallKwh(design) == 0)
            .MinBy(problem.Objective)!;
        for (var count = 1; count < candidates.Count && !stop.IsCancellationRequested; count++)
        {
            if (
                Bound(problem, line, count) < problem.Objective(best)
                && Place(problem, line, count, stop) is { } design
                && problem.ShortfallKwh(design) == 0
                && problem.Objective(design) < problem.Objective(best)
            )
            {
                best = design;
            }
        }

        return best;
    }

    /// <summary>
    /// The objective if the chargers stood where they delay the fewest, and yet each were used in full.
    /// </summary>
    private static double Bound(CorridorProblem problem, CorridorDesign line, int count)
    {
        var cheapest = Enumerable
            .Range(1, line.StopsKm.Count - 2)
            .OrderBy(i => DelayPrice(problem, line, i))
            .Take(count)
            .Order();
        var corridor = problem.Corridor;
        var leastKwh = Math.Max(
            problem.Design(line.StopsKm, problem.Intermediate(line.StopsKm), line.HeadwayMinutes).BatteryKwh,
            corridor.BatteryKwh
                ?? problem.BatteryKwh(corridor.KwhPerKm * corridor.LengthKm - count * corridor.KwhPerCharge)
        );
        return problem.Objective(
            line with
            {
                ChargersKm = [.. cheapest.Select(i => line.StopsKm[i])],
                BatteryKwh = leastKwh,
            }
        );
    }

    private static double DelayPrice(CorridorProblem problem, CorridorDesign line, int stop) =>
        problem.PassengerHourPrice
        * (problem.Corridor.ChargingDwellHours - problem.Corridor.DwellHours)
        * problem.Demand.Through(line.StopsKm[stop - 1], line.StopsKm[stop], line.StopsKm[stop + 1]);

    private static CorridorDesign? Place(
        CorridorProblem problem,
        CorridorDesign line,
        int count,
        CancellationToken stop
    )
    {
        var (corridor, stops) = (problem.Corridor, line.StopsKm);
        using var solver = Solver.CreateSolver("SCIP");
        var usable = solver.MakeNumVar(0, problem.UsableKwh(corridor.BatteryKwh ?? double.PositiveInfinity), "usable");
        var charges = solver.MakeBoolVarArray(stops.Count - 2);
        var depthLeaving = solver.MakeNumVarArray(stops.Count, 0, double.PositiveInfinity);
        var objective = solver.Objective();
        for (var i = 1; i < stops.Count; i++)
        {
            var depthArriving = depthLeaving[i - 1] + corridor.KwhPerKm * (stops[i] - stops[i - 1]);
            solver.Add(depthArriving <= usable);
            if (i == stops.Count - 1)
                continue;
            solver.Add(depthLeaving[i] >= depthArriving - corridor.KwhPerCharge * charges[i - 1]);
            objective.SetCoefficient(charges[i - 1], DelayPrice(problem, line, i));
        }

        solver.Add(charges.Sum() == count);
        var withCount = line with { ChargersKm = [.. stops.Skip(1).Take(count)] };
        var usablePrice =
            problem.Objective(withCount with { BatteryKwh = problem.BatteryKwh(1) })
            - problem.Objective(withCount with { BatteryKwh = 0 });
        objective.SetCoefficient(usable, corridor.BatteryKwh is null ? usablePrice : 0);

        using var parameters = new MPSolverParameters();
        parameters.SetDoubleParam(MPSolverParameters.DoubleParam.RELATIVE_MIP_GAP, 0);
        using var interruption = stop.Register(() => solver.InterruptSolve());
        if (solver.Solve(parameters) is not (Solver.ResultStatus.OPTIMAL or Solver.ResultStatus.FEASIBLE))
            return null;
        var chosen = problem.Intermediate(stops).Where((_, i) => charges[i].SolutionValue() > 0.5);
        return problem.Design(stops, [.. chosen], line.HeadwayMinutes);
    }
}
