using Google.OrTools.LinearSolver;
using SimOpt.Planning.Common;

namespace SimOpt.Planning.Corridors;

/// <summary>
/// Chooses chargers and battery for given stops and headway (Liu 2024, Eqs. 17 to 21). Eq. 17 multiplies the battery by
/// the number of chargers, so there is one mixed-integer program for each number. A charge stops at a full battery, as
/// in Eq. 16.
/// </summary>
internal sealed class ChargerModel
{
    /// <summary>How often a running solver's budget is looked at.</summary>
    private static readonly TimeSpan WatchInterval = TimeSpan.FromMilliseconds(50);

    private readonly CorridorProblem problem;
    private readonly CorridorDesign line;

    /// <summary>The same stops with a charger at each, which needs the smallest battery.</summary>
    private readonly CorridorDesign allChargers;

    private ChargerModel(CorridorProblem problem, CorridorDesign line)
    {
        (this.problem, this.line) = (problem, line);
        allChargers = WithChargers(problem.ChargerPlaces(line.StopsKm));
    }

    /// <summary>Candidate i stands at stop i + 1.</summary>
    private IReadOnlyList<double> CandidatesKm => allChargers.ChargersKm;

    /// <param name="problem">The problem.</param>
    /// <param name="line">Stops without chargers, which the battery can run if each gets one.</param>
    /// <param name="budget">Ends the search with the best design so far.</param>
    public static CorridorDesign Solve(CorridorProblem problem, CorridorDesign line, Budget budget)
    {
        var model = new ChargerModel(problem, line);
        var best = new[] { line, model.allChargers }.Where(problem.BatteryServes).MinBy(problem.Objective)!;
        for (var count = 1; count < model.CandidatesKm.Count && !budget.IsSpent; count++)
        {
            var bestObjective = problem.Objective(best);
            if (model.LowerBound(count) >= bestObjective || model.BestWith(count, budget) is not { } design)
                continue;
            if (problem.BatteryServes(design) && problem.Objective(design) < bestObjective)
                best = design;
        }

        return best;
    }

    private CorridorDesign WithChargers(IEnumerable<double> chargersKm) =>
        problem.Design(line.StopsKm, [.. chargersKm], line.HeadwayMinutes);

    /// <summary>
    /// The objective if the chargers stood where they delay the fewest, and yet each were used in full.
    /// </summary>
    private double LowerBound(int count)
    {
        var leastDelaying = Enumerable.Range(0, CandidatesKm.Count).OrderBy(DelayPrice).Take(count).Order();
        var unchargedKwh = problem.WholeRunKwh - count * problem.Corridor.KwhPerCharge;
        var leastBatteryKwh = problem.Corridor.BatteryKwh
            ?? Math.Max(allChargers.BatteryKwh, problem.BatteryKwh(unchargedKwh));
        var relaxed = line with
        {
            ChargersKm = [.. leastDelaying.Select(i => CandidatesKm[i])],
            BatteryKwh = leastBatteryKwh,
        };
        return problem.Objective(relaxed);
    }

    /// <summary>What the longer dwell at a charger costs those who sit through it.</summary>
    private double DelayPrice(int candidate)
    {
        var stops = line.StopsKm;
        var stayingAboard = problem.Demand.Through(stops[candidate], stops[candidate + 1], stops[candidate + 2]);
        var delayHours = problem.Corridor.ChargingDwellHours - problem.Corridor.DwellHours;
        return problem.PassengerHourPrice * delayHours * stayingAboard;
    }

    /// <summary>What a usable kWh of each bus adds to the objective, on a line with so many chargers.</summary>
    private double UsableKwhPrice(int count)
    {
        var noBattery = line with { ChargersKm = [.. CandidatesKm.Take(count)], BatteryKwh = 0 };
        var oneKwh = noBattery with { BatteryKwh = problem.BatteryKwh(usableKwh: 1) };
        return problem.Objective(oneKwh) - problem.Objective(noBattery);
    }

    /// <summary>The best design with so many chargers; null if there is none, or none was found in time.</summary>
    private CorridorDesign? BestWith(int count, Budget budget)
    {
        var (corridor, stops) = (problem.Corridor, line.StopsKm);
        using var solver = Solver.CreateSolver("SCIP");
        var usableKwh = solver.MakeNumVar(0, problem.FixedUsableKwh ?? double.PositiveInfinity, "usable");
        var hasCharger = solver.MakeBoolVarArray(CandidatesKm.Count);
        var depthLeaving = solver.MakeNumVarArray(stops.Count, 0, double.PositiveInfinity);
        var objective = solver.Objective();
        for (var stop = 1; stop < stops.Count; stop++)
        {
            var depthArriving = depthLeaving[stop - 1] + corridor.KwhPerKm * (stops[stop] - stops[stop - 1]);
            solver.Add(depthArriving <= usableKwh);
            if (stop == stops.Count - 1)
                continue;
            solver.Add(depthLeaving[stop] >= depthArriving - corridor.KwhPerCharge * hasCharger[stop - 1]);
            objective.SetCoefficient(hasCharger[stop - 1], DelayPrice(stop - 1));
        }

        solver.Add(hasCharger.Sum() == count);
        if (problem.FixedUsableKwh is null)
            objective.SetCoefficient(usableKwh, UsableKwhPrice(count));
        if (Run(solver, budget) is not (Solver.ResultStatus.OPTIMAL or Solver.ResultStatus.FEASIBLE))
            return null;
        return WithChargers(CandidatesKm.Where((_, i) => hasCharger[i].SolutionValue() > 0.5));
    }

    private static Solver.ResultStatus Run(Solver solver, Budget budget)
    {
        // Left to itself, SCIP takes Ctrl-C away from the program, and answers it on the standard output.
        solver.SetSolverSpecificParametersAsString("misc/catchctrlc = FALSE");
        using var parameters = new MPSolverParameters();
        parameters.SetDoubleParam(MPSolverParameters.DoubleParam.RELATIVE_MIP_GAP, 0);

        // SCIP forgets an interruption that comes before its search has begun, so this repeats it.
        var solving = Task.Factory.StartNew(() => solver.Solve(parameters), TaskCreationOptions.LongRunning);
        while (!solving.Wait(WatchInterval))
        {
            if (budget.IsSpent)
                solver.InterruptSolve();
        }

        return solving.Result;
    }
}
