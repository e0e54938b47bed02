using SimOpt.Planning.Common;

namespace SimOpt.Planning.EnergyFlow;

/// <summary>
/// Solves one <see cref="EnergyNetwork"/>, and then branches on its whole quantities: the vehicles, and the chargers in
/// all and at each site. It always works on a node with a low bound, and can stop after any run of the solver.
/// </summary>
internal sealed class FlowTree
{
    private static readonly EnergyFlowTuning Tuning = EnergyFlowTuning.Default;

    private readonly List<Quantity> quantities;
    private readonly FlowRelaxation relaxation;
    private readonly PriorityQueue<Node, double> open = new();
    private readonly double knownBound;

    /// <summary>The fewest iterations without a gain after which the tree may end.</summary>
    private readonly double leastStall;

    private Node? current;

    /// <summary>The lowest bound of the nodes that need no more work.</summary>
    private double closedBound = double.PositiveInfinity;

    private int nodes = 1;
    private long iterations;
    private long rootIterations;
    private (double Bound, long Iterations) lastGain;

    /// <param name="network">The network.</param>
    /// <param name="knownBound">A bound that holds already.</param>
    /// <param name="costScale">About what one vehicle's day costs in all.</param>
    public FlowTree(EnergyNetwork network, double knownBound, double costScale)
    {
        quantities = network.Quantities;
        relaxation = new FlowRelaxation(network, costScale);
        this.knownBound = knownBound;
        leastStall = Tuning.LeastStall / network.Rows;
        current = new Node([.. quantities.Select(quantity => quantity.Range)], null, double.NegativeInfinity)
        {
            RunLength = Tuning.RunLength.First,
        };
    }

    /// <summary>No plan costs less.</summary>
    public double Bound => Math.Max(knownBound, Math.Min(closedBound, OpenBound));

    /// <summary>The vehicles of the cheapest flow before any branch; 0 until that is known.</summary>
    public double RootVehicles { get; private set; }

    public bool HasSolvedRoot => rootIterations > 0;

    /// <summary>Whether more steps would not raise the bound, or too slowly.</summary>
    public bool IsDone =>
        HasSolvedRoot
        && (
            closedBound <= OpenBound
            || nodes >= Tuning.MostNodes
            || iterations - lastGain.Iterations > Math.Max(leastStall, Tuning.Stall.OfRootWork * rootIterations)
        );

    private double OpenBound =>
        Math.Min(
            current?.Bound ?? double.PositiveInfinity,
            open.TryPeek(out _, out var lowest) ? lowest : double.PositiveInfinity
        );

    /// <summary>Runs the solver once.</summary>
    /// <param name="cutoff">The cost of the best plan, which no node needs to exceed.</param>
    /// <param name="budget">When to stop.</param>
    public void Step(double cutoff, Budget budget)
    {
        var node = current ??= Resume(open.Dequeue());
        var violation = HasSolvedRoot
            ? Tuning.BranchViolation
            : Tuning.ViolationShare * Math.Max(1, relaxation.Vehicles);
        relaxation.Improve((int)node.RunLength, violation, budget);
        if (budget.IsSpent)
            return;

        iterations += (int)node.RunLength;
        node.Runs++;
        node.RunLength = Math.Min(Tuning.RunLength.Most, node.RunLength * Tuning.RunLength.Growth);
        node.Bound = Math.Max(node.Bound, relaxation.Certify());

        var cost = relaxation.Cost;
        var tolerance = Math.Max(Tuning.Solved.OfGap * (cutoff - cost), Tuning.Solved.OfCost * Math.Abs(cost));
        var isSteady = relaxation.IsNearlyFeasible && cost - node.Bound <= tolerance;
        node.SteadyRuns = isSteady ? node.SteadyRuns + 1 : 0;
        var mostRuns = HasSolvedRoot ? Tuning.MostRuns.Branch : Tuning.MostRuns.Root;
        if (node.Bound >= cutoff || node.SteadyRuns >= Tuning.Solved.Runs || node.Runs >= mostRuns)
            Finish(node, cutoff);
    }

    private Node Resume(Node node)
    {
        foreach (var (quantity, range) in quantities.Zip(node.Ranges))
            quantity.Range = range;
        relaxation.Restore(node.Start!);
        return node;
    }

    private void Finish(Node node, double cutoff)
    {
        current = null;
        if (node.Bound < cutoff && ChooseBranch() is var (index, below))
            Branch(node, index, below);
        else
            closedBound = Math.Min(closedBound, node.Bound);

        var hasGained = Bound - lastGain.Bound > Tuning.Stall.OfGap * (cutoff - lastGain.Bound);
        if (!HasSolvedRoot || hasGained)
            lastGain = (Bound, iterations);
        if (!HasSolvedRoot)
            (rootIterations, RootVehicles) = (iterations, relaxation.IsNearlyFeasible ? relaxation.Vehicles : 0);
    }

    private void Branch(Node parent, int index, double below)
    {
        var start = relaxation.Save();
        var (min, max) = parent.Ranges[index];
        foreach (var range in new[] { (min, below), (below + 1, max) })
        {
            (double, double)[] ranges = [.. parent.Ranges];
            ranges[index] = range;
            open.Enqueue(new Node(ranges, start, parent.Bound) { RunLength = Tuning.BranchRunLength }, parent.Bound);
            nodes++;
        }
    }

    /// <summary>
    /// A quantity, and the whole number after which to cut its range; null if all are whole. Counts come first, in
    /// their order. Among the sites, it is the one where rounding costs most.
    /// </summary>
    private (int Index, double Below)? ChooseBranch()
    {
        (int, double)? chosen = null;
        double dearest = 0;
        foreach (var (index, amount) in relaxation.Amounts.Index())
        {
            var quantity = quantities[index];
            var (min, max) = quantity.Range;
            if (!quantity.IsWhole || min == max)
                continue;

            var fraction = Math.Abs(amount - Math.Round(amount));
            if (fraction > Tuning.NearlyWhole && quantity.Slope == 0)
                return (index, Math.Floor(amount));
            if (fraction > Tuning.NearlyWhole && fraction * quantity.Slope > dearest)
                (chosen, dearest) = ((index, Math.Floor(amount)), fraction * quantity.Slope);

            var unpaid = min == 0 && amount > Tuning.NearlyWhole ? quantity.ForAny * (1 - amount / max) : 0;
            if (unpaid > dearest)
                (chosen, dearest) = ((index, 0), unpaid);
        }

        return chosen;
    }

    /// <summary>The plans within some ranges of the quantities, and where the solver starts on them.</summary>
    private sealed class Node((double Min, double Max)[] ranges, FlowRelaxation.State? start, double bound)
    {
        public (double Min, double Max)[] Ranges => ranges;

        public FlowRelaxation.State? Start => start;

        public double Bound { get; set; } = bound;

        public required double RunLength { get; set; }

        public int Runs { get; set; }

        /// <summary>The last runs in a row after which the cost lay near the bound.</summary>
        public int SteadyRuns { get; set; }
    }
}
