using SimOpt.Planning.Common;
using SimOpt.Planning.Duties;
using SimOpt.Planning.Instances;
using SimOpt.Planning.Master;
using SimOpt.Planning.Networks;
using SimOpt.Planning.Pricing;

namespace SimOpt.Planning.Proofs;

/// <summary>
/// Raises the lower bound on one design's schedules: by column generation over the relaxed network, and then by a
/// search tree. Costs here leave out the cars.
/// </summary>
/// <param name="instance">The problem.</param>
/// <param name="root">What holds for all of its schedules.</param>
/// <param name="isPossible">Whether the problem is small enough for column generation.</param>
/// <param name="suitsTree">Whether it is small enough for a tree to pay.</param>
internal sealed class DesignProof(Instance instance, Decisions root, bool isPossible, bool suitsTree)
{
    private static readonly ProofTuning Tuning = ProofTuning.Default;

    private readonly bool canRelax = isPossible && NetworkShape.CanRelax(instance);
    private int slicesLeft = Tuning.MostSlices;
    private ColumnGeneration? generation;
    private SearchTree? tree;

    /// <summary>No schedule of the design costs less.</summary>
    public double Bound { get; private set; } = double.NegativeInfinity;

    public bool HasStarted => generation is not null;

    /// <summary>Whether <see cref="SolveRoot"/> can still raise the bound.</summary>
    public bool RootIsOpen => canRelax && slicesLeft > 0;

    /// <summary>
    /// Whether <see cref="Branch"/> has nodes left. Only the method of that name grows a tree at any size.
    /// </summary>
    public bool CanBranch(bool anySize) =>
        canRelax && !RootIsOpen && (anySize || suitsTree) && tree is not { IsDone: true };

    public void Raise(double bound) => Bound = Math.Max(Bound, bound);

    /// <summary>Does one slice of column generation, and returns its duals.</summary>
    public double[] SolveRoot(WarmStart start, double cutoff, int threads, Budget budget)
    {
        generation ??= new ColumnGeneration(instance, NetworkShape.ForBounds, start);
        generation.Threads = threads;
        var effort = new Effort(Tuning.SliceRounds, Tuning.RoughTolerance * instance.NegligibleSaving)
        {
            ProofEvery = suitsTree ? Tuning.RootProofEvery.BeforeTree : Tuning.RootProofEvery.Otherwise,
        };
        var relaxation = generation.Solve(root, effort, cutoff, budget);
        Raise(relaxation.Bound);
        slicesLeft = relaxation.Converged ? 0 : slicesLeft - 1;
        return generation.State.Duals;
    }

    /// <summary>Solves some nodes of the search tree, up to the first that gives a schedule.</summary>
    public List<Schedule> Branch(double cutoff, Budget budget)
    {
        tree ??= new SearchTree(instance, root, generation!.State, Bound);
        var nodes = instance.IsSmall ? Tuning.NodesPerStep.Small : Tuning.NodesPerStep.Large;
        List<Schedule> found = [];
        for (var node = 0; node < nodes && found.Count == 0 && !tree.IsDone && !budget.IsSpent; node++)
            found = tree.Step(cutoff, budget);
        Raise(tree.Bound);
        return found;
    }
}
