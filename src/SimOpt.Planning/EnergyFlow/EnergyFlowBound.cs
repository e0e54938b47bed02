using SimOpt.Planning.Common;
using SimOpt.Planning.Problem;

namespace SimOpt.Planning.EnergyFlow;

/// <summary>
/// A lower bound that sees batteries and chargers, for all designs at once. It leaves out the cars, and the chargers of
/// their sites. It rises step by step: on a coarse network, on a fine one, and then by branching.
/// </summary>
/// <param name="timetable">The problem.</param>
/// <param name="fewestVehicles">No plan has fewer vehicles.</param>
internal sealed class EnergyFlowBound(Timetable timetable, int fewestVehicles)
{
    private readonly Queue<Resolution> ladder = new(Resolution.Ladder(timetable));
    private FlowTree? tree;

    /// <summary>No plan costs less.</summary>
    public double Bound { get; private set; } = double.NegativeInfinity;

    /// <summary>The fleet of the cheapest flow, rounded down; 0 until that is known. It proves nothing.</summary>
    public int Vehicles { get; private set; }

    /// <summary>Whether all that is left to do is branching.</summary>
    public bool HasSolvedRoot => ladder.Count == 0 && tree is not { HasSolvedRoot: false };

    public bool IsDone => ladder.Count == 0 && tree is null;

    /// <summary>Does a piece of work, which is the same on every machine unless the budget runs out.</summary>
    /// <param name="cutoff">What the best plan costs without the cars' part.</param>
    /// <param name="budget">When to stop.</param>
    public void Step(double cutoff, Budget budget)
    {
        if (tree is null)
        {
            if (FlowFrame.Build(timetable, ladder.Peek(), fewestVehicles, budget) is not { } frame)
                return;
            ladder.Dequeue();
            tree = new FlowTree(frame.Network, Bound, CostScale(cutoff));
        }

        tree.Step(cutoff, budget);
        Bound = tree.Bound;
        Vehicles = Math.Max(Vehicles, (int)tree.RootVehicles);
        if (Bound >= cutoff)
            ladder.Clear();

        // Branching rounds a few numbers up, so it gains about what one vehicle's day costs.
        var branchingPays = CostScale(cutoff) >= EnergyFlowTuning.Default.LeastBranchGain * (cutoff - Bound);
        var branches = ladder.Count == 0 && branchingPays;
        if (tree.IsDone || Bound >= cutoff || (tree.HasSolvedRoot && !branches))
            tree = null;
    }

    private double CostScale(double cutoff) => Math.Max(Epsilon.Cost, Math.Abs(cutoff)) / Math.Max(1, fewestVehicles);
}
