using SimOpt.Planning.Common;

namespace SimOpt.Planning.Corridors;

/// <summary>
/// Finds the best design on the grid by branch and bound. The objective multiplies the battery by the cycle time, so
/// this branches on the headway and on ranges of usable energy. A shortest path that may use the top of a range, and
/// pays only for its bottom, bounds the whole range.
/// </summary>
internal sealed class ExactDesigner(CorridorProblem problem, ExactSettings settings, PlanOptions options, Budget budget)
{
    private readonly LineFinder lines = new(problem, settings, budget);
    private readonly PriorityQueue<Branch, double> open = new();
    private CorridorDesign? incumbent;
    private double incumbentObjective = double.PositiveInfinity;

    private double Cutoff => incumbentObjective * (1 - LineTolerance.ImprovementShare);

    /// <param name="start">A design to beat, if one is known.</param>
    public DesignOutcome Solve(CorridorDesign? start)
    {
        if (start is not null)
            KeepIfBest(start);
        foreach (var design in EvenDesigns())
            KeepIfBest(design);
        foreach (var headway in problem.Headways)
        {
            var root = new Branch(headway, problem.FixedUsableKwh ?? 0, problem.FixedUsableKwh ?? problem.WholeRunKwh);
            open.Enqueue(root, PricesOf(root).Line);
        }

        // The branch with the least bound comes first, so its bound holds for all that is left.
        for (var round = 0; open.TryDequeue(out var branch, out var bound) && bound < Cutoff; round++)
        {
            if (round >= options.IterationLimit)
                return new DesignOutcome(
                    incumbent,
                    bound,
                    budget.IsSpent ? budget.WhySpent() : StopReason.IterationLimit
                );
            ReportProgress(bound);
            try
            {
                Explore(branch);
            }
            catch (OperationCanceledException)
            {
                return new DesignOutcome(incumbent, bound, budget.WhySpent());
            }
        }

        return new DesignOutcome(incumbent, incumbent is null ? null : incumbentObjective, StopReason.Optimal);
    }

    private LinePrices PricesOf(Branch branch) => problem.Prices(branch.Headway, problem.BatteryKwh(branch.LeastKwh));

    private void Explore(Branch branch)
    {
        if (lines.Cheapest(PricesOf(branch), branch.MostKwh, Cutoff) is not { } line)
            return;
        var design = problem.Design(line.StopsKm, line.ChargersKm, branch.Headway);
        KeepIfBest(design);
        var neededKwh = CorridorBattery.DeepestKwh(problem.Corridor, design);
        if (neededKwh <= branch.LeastKwh + LineTolerance.SameBatteryKwh)
            return;

        // Halving narrows a wide range quickly. Cutting at the need itself ends the search, since there are finitely
        // many needs.
        var gridStepKwh = problem.WholeRunKwh / problem.Places.Count;
        var isWide = neededKwh - branch.LeastKwh > gridStepKwh;
        var cutKwh = isWide ? (branch.LeastKwh + neededKwh) / 2 : neededKwh;
        open.Enqueue(branch with { MostKwh = cutKwh - LineTolerance.SameBatteryKwh }, line.Cost);
        open.Enqueue(branch with { LeastKwh = cutKwh }, line.Cost);
    }

    private void KeepIfBest(CorridorDesign design)
    {
        if (!problem.BatteryServes(design))
            return;
        var objective = problem.Objective(design);
        if (objective < incumbentObjective)
            (incumbent, incumbentObjective) = (design, objective);
    }

    /// <summary>
    /// Evenly spaced stops, with a charger at none or all. They are few and quickly priced, and give a design to hand
    /// back however soon the search is stopped.
    /// </summary>
    private IEnumerable<CorridorDesign> EvenDesigns()
    {
        var places = problem.Places;
        foreach (var count in EvenStopCounts())
        {
            double[] stops = [.. Enumerable.Range(0, count).Select(i => places[i * (places.Count - 1) / (count - 1)])];
            yield return problem.AtBestHeadway(problem.Design(stops, [], problem.Headways[0]));
            yield return problem.AtBestHeadway(
                problem.Design(stops, problem.ChargerPlaces(stops), problem.Headways[0])
            );
        }
    }

    private IEnumerable<int> EvenStopCounts()
    {
        var count = problem.FewestStops;
        while (count < problem.MostStops)
        {
            yield return count;
            count += Math.Max(1, (int)(count * settings.EvenDesignGrowth));
        }

        yield return problem.MostStops;
    }

    private void ReportProgress(double bound)
    {
        var detail = incumbent is null
            ? Invariant($"no design yet, bound {bound:N2}")
            : Invariant($"best {incumbentObjective:N2}, bound {bound:N2}");
        options.Progress?.Report(new StageProgress("Designing", bound / incumbentObjective, detail));
    }

    /// <summary>The designs with one headway whose usable energy lies in a range.</summary>
    private readonly record struct Branch(double Headway, double LeastKwh, double MostKwh);
}
