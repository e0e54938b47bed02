using SimOpt.Planning.Common;
using SimOpt.Planning.Duties;
using SimOpt.Planning.Instances;
using SimOpt.Planning.Master;
using SimOpt.Planning.Networks;
using SimOpt.Planning.Pricing;

namespace SimOpt.Planning.Proofs;

/// <summary>
/// Branch and price over the relaxed network, lowest bound first. A node that has nothing left to branch on keeps its
/// bound, so the tree's stays proven.
/// </summary>
internal sealed class SearchTree
{
    private static readonly ProofTuning Tuning = ProofTuning.Default;

    private readonly Instance instance;
    private readonly ColumnGeneration generation;
    private readonly PriorityQueue<Node, (double Bound, int Age)> open = new();
    private double closedBound = double.PositiveInfinity;

    /// <summary>The node to solve next whatever its bound, since whole answers lie deep.</summary>
    private Node? plunge;

    private int made;

    public SearchTree(Instance instance, Decisions root, WarmStart start, double bound)
    {
        this.instance = instance;
        generation = new ColumnGeneration(instance, NetworkShape.ForBounds, start);
        Add(new Node(root, start, bound));
    }

    /// <summary>No schedule costs less.</summary>
    public double Bound
    {
        get
        {
            var queued = open.TryPeek(out var node, out _) ? node.Bound : double.PositiveInfinity;
            return Math.Min(closedBound, Math.Min(queued, plunge?.Bound ?? double.PositiveInfinity));
        }
    }

    public bool IsDone => open.Count == 0 && plunge is null;

    /// <summary>Solves the next node. Returns schedules if its answer is whole and can be charged.</summary>
    public List<Schedule> Step(double cutoff, Budget budget)
    {
        var node = plunge ?? open.Dequeue();
        plunge = null;
        var (bound, children, last) = Solve(node, cutoff, budget);
        if (budget.IsSpent)
        {
            Add(node with { Bound = bound });
            return [];
        }

        if (children is [var other, var likelier])
        {
            var lowest = Math.Min(bound, Bound);
            Add(new Node(other, generation.State, bound));
            if (bound - lowest < Tuning.PlungeShare * (cutoff - lowest))
                plunge = new Node(likelier, generation.State, bound);
            else
                Add(new Node(likelier, generation.State, bound));
            return [];
        }

        closedBound = Math.Min(closedBound, bound);
        return bound < cutoff && last?.Solution is { } whole && whole.Missed < Tuning.Whole
            ? WholeAnswer.Realize(last.Master, whole, budget)
            : [];
    }

    private void Add(Node node)
    {
        made++;
        open.Enqueue(node, (node.Bound, -made));
    }

    private (double Bound, Decisions[] Children, Relaxation? Last) Solve(Node node, double cutoff, Budget budget)
    {
        var scale = Math.Abs(double.IsFinite(cutoff) ? cutoff : instance.TripCost);
        var share = instance.IsSmall ? Tuning.ExactTolerance.Small : Tuning.ExactTolerance.Large;
        var tolerance = Math.Max(Tuning.ExactTolerance.Small, share * scale);
        var rounds = instance.IsSmall ? Tuning.RoughRounds.Small : Tuning.RoughRounds.Large;
        var rough = new Effort(rounds, Math.Max(tolerance, Tuning.RoughTolerance * instance.NegligibleSaving))
        {
            ProofEvery = Tuning.NodeProofEvery,
        };

        generation.State = node.Start;
        var bound = node.Bound;

        // A count of vehicles or chargers that is clearly fractional shows without the exact answer, which costs far
        // more.
        if (bound < cutoff && node.Decisions.Branches.Count == 0)
        {
            var roughly = generation.Solve(node.Decisions, rough, cutoff, budget);
            bound = Math.Max(bound, roughly.Bound);
            if (bound < cutoff && roughly is { Converged: true, Solution: { } answer })
            {
                var split = Branching.OnCounts(node.Decisions, roughly.Master, answer, Tuning.ClearlyFractional);
                if (split.Length > 0)
                    return (bound, split, roughly);
            }
        }
        if (bound >= cutoff)
            return (bound, [], null);

        var exact = rough with { Rounds = 0, ExactRounds = Tuning.ExactRounds, ExactTolerance = tolerance };
        var exactly = generation.Solve(node.Decisions, exact, cutoff, budget);
        bound = Math.Max(bound, exactly.Bound);
        if (bound >= cutoff || exactly.Solution is not { } solution || solution.Missed >= Tuning.Whole)
            return (bound, [], exactly);

        var children = Branching.OnCounts(node.Decisions, exactly.Master, solution, Tuning.Whole);
        return (
            bound,
            children.Length > 0 ? children : Branching.OnDuties(node.Decisions, solution, Tuning.Whole),
            exactly
        );
    }

    private sealed record Node(Decisions Decisions, WarmStart Start, double Bound);
}
