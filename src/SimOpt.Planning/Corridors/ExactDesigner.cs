namespace SimOpt.Planning.Corridors;

/// <summary>
/// Finds the best design on the grid. The objective multiplies the battery by the cycle time, so this branches on the
/// headway and on ranges of usable energy. A shortest path that may use the top of a range, and pays only for its
/// bottom, bounds the whole range.
/// </summary>
internal sealed class ExactDesigner(CorridorProblem problem, PlanOptions options, CancellationToken stop)
{
    /// <summary>Usable energies closer than this are the same battery.</summary>
    private const double SameKwh = 1e-7;

    private readonly LineGraph graph = new(problem);
    private readonly PriorityQueue<Branch, double> open = new();
    private CorridorDesign? best;
    private double bestObjective = double.PositiveInfinity;

    private double WholeRunKwh => problem.Corridor.KwhPerKm * problem.Corridor.LengthKm;

    private double Cutoff => bestObjective * (1 - 1e-11);

    /// <param name="start">A design to beat, if one is known.</param>
    /// <exception cref="NoPlanException">The battery is held at a size that no design can run with.</exception>
    public DesignOutcome Solve(CorridorDesign? start)
    {
        if (start is not null)
            Offer(start);
        OfferEvenDesigns();
        var held = problem.Corridor.BatteryKwh is { } battery ? problem.UsableKwh(battery) : (double?)null;
        foreach (var headway in problem.Headways)
            open.Enqueue(
                new Branch(headway, held ?? 0, held ?? WholeRunKwh),
                problem.Prices(headway, problem.BatteryKwh(held ?? 0)).Line
            );

        for (var round = 0; open.TryPeek(out var branch, out var bound) && bound < Cutoff; round++)
        {
            if (round >= options.IterationLimit)
                return new DesignOutcome(best, bound, Proven: false);
            options.Progress?.Report(
                new StageProgress(
                    "Designing",
                    best is null ? 0 : bound / bestObjective,
                    Invariant($"best {bestObjective:N2}, bound {bound:N2}")
                )
            );
            try
            {
                open.Dequeue();
                Explore(branch);
            }
            catch (OperationCanceledException)
            {
                return new DesignOutcome(best, bound, Proven: false);
            }
        }

        return best is null ? throw BatteryTooSmall(held ?? 0) : new DesignOutcome(best, bestObjective, Proven: true);
    }

    private void Explore(Branch branch)
    {
        var prices = problem.Prices(branch.Headway, problem.BatteryKwh(branch.LeastKwh));
        if (LineSearch.Cheapest(graph, prices, branch.MostKwh, Cutoff, stop) is not { } line)
            return;
        var design = problem.Design(line.StopsKm, line.ChargersKm, branch.Headway);
        Offer(design);
        var needed = CorridorBattery.DeepestKwh(problem.Corridor, design);
        if (needed <= branch.LeastKwh + SameKwh)
            return;

        // Halving narrows a wide range quickly. Cutting at the need itself ends the search, since there are finitely
        // many needs.
        var isWide = needed - branch.LeastKwh > WholeRunKwh / problem.Places.Count;
        var cut = isWide ? (branch.LeastKwh + needed) / 2 : needed;
        open.Enqueue(branch with { MostKwh = cut - SameKwh }, line.Cost);
        open.Enqueue(branch with { LeastKwh = cut }, line.Cost);
    }

    private void Offer(CorridorDesign design)
    {
        if (
            problem.ShortfallKwh(design) == 0
            && problem.Objective(design) is var objective
            && objective < bestObjective
        )
            (best, bestObjective) = (design, objective);
    }

    /// <summary>
    /// Evenly spaced stops, with a charger at none or all, give a design to hand back however soon the search is
    /// stopped.
    /// </summary>
    private void OfferEvenDesigns()
    {
        var places = problem.Places;
        for (var count = problem.FewestStops; count <= problem.MostStops; count += Math.Max(1, count / 10))
        {
            double[] stops = [.. Enumerable.Range(0, count).Select(i => places[i * (places.Count - 1) / (count - 1)])];
            foreach (var headway in problem.Headways)
            {
                Offer(problem.Design(stops, [], headway));
                Offer(problem.Design(stops, problem.Intermediate(stops), headway));
            }
        }
    }

    private NoPlanException BatteryTooSmall(double usableKwh)
    {
        var cause =
            Invariant(
                $"A battery of {problem.Corridor.BatteryKwh} kWh cannot run the line with {problem.MostStops} stops, "
            ) + Invariant($"even if each has a charger that gives {problem.Corridor.KwhPerCharge:0.##} kWh.");
        var prices = problem.Prices(problem.Headways[0], 0);
        var (tooSmall, enough) = (usableKwh, WholeRunKwh);
        try
        {
            while (enough - tooSmall > 1e-3)
            {
                var middle = (tooSmall + enough) / 2;
                var serves = LineSearch.Cheapest(graph, prices, middle, double.PositiveInfinity, stop) is not null;
                (tooSmall, enough) = serves ? (tooSmall, middle) : (middle, enough);
            }
        }
        catch (OperationCanceledException)
        {
            // The size reached so far serves too, though it may not be the least.
        }

        return new NoPlanException(
            cause + Invariant($" One of {Math.Ceiling(problem.BatteryKwh(enough) * 100) / 100} kWh can.")
        );
    }

    private readonly record struct Branch(double Headway, double LeastKwh, double MostKwh);
}
