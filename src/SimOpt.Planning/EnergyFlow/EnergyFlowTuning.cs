namespace SimOpt.Planning.EnergyFlow;

/// <summary>The settings of the energy-flow bound. They bear on its strength and speed, never on its truth.</summary>
internal sealed record EnergyFlowTuning
{
    public static EnergyFlowTuning Default { get; } = new();

    /// <summary>The steps that a site's timeline may have by day and at night, in minutes, finest first.</summary>
    public (int Day, int Night)[] Steps { get; init; } =
    [(1, 15), (5, 15), (10, 30), (15, 60), (30, 60), (60, 120), (240, 480), (1440, 1440)];

    /// <summary>
    /// The most nodes at sites by day, over the square root of the trips: in the first, coarse network, in the fine
    /// one, and in a fine one where each line has its own, most of which stay idle.
    /// </summary>
    public (double Coarse, double Fine, double ByLine) SiteNodes { get; init; } = (45, 130, 500);

    /// <summary>The most arcs of a network. Each takes about 50 bytes while the network is built.</summary>
    public long MostArcs { get; init; } = 8_000_000;

    /// <summary>The most pairs of places, over all fleets, between which routes are looked up and kept.</summary>
    public long MostPlacePairs { get; init; } = 1_000_000;

    /// <summary>The most ranges into which a choice of batteries is cut.</summary>
    public int MostBatteryRanges { get; init; } = 4;

    /// <summary>The iterations of the solver's first run, the factor from each run to the next, and the most.</summary>
    public (int First, double Growth, int Most) RunLength { get; init; } = (50, 1.05, 1000);

    /// <summary>The iterations of the first run after a branch.</summary>
    public int BranchRunLength { get; init; } = 300;

    /// <summary>The most runs for the root of the tree, and for any other node.</summary>
    public (int Root, int Branch) MostRuns { get; init; } = (100, 35);

    /// <summary>
    /// A node is solved once it has stayed nearly feasible and near its bound for some runs: within a share of the gap
    /// to the best plan, or of the cost itself.
    /// </summary>
    public (int Runs, double OfGap, double OfCost) Solved { get; init; } = (2, 0.02, 2e-5);

    /// <summary>There is no branching if it could close less than this share of the gap.</summary>
    public double LeastBranchGain { get; init; } = 0.1;

    /// <summary>A quantity this near to a whole number is not branched on.</summary>
    public double NearlyWhole { get; init; } = 0.03;

    /// <summary>The tree ends once it has not closed this share of the gap for so many times the root's work.</summary>
    public (double OfGap, double OfRootWork) Stall { get; init; } = (0.05, 4);

    /// <summary>However easy the root was, it may stall for this many iterations times rows: about a second.</summary>
    public double LeastStall { get; init; } = 5e7;

    /// <summary>The most nodes of a tree, which limits its memory.</summary>
    public int MostNodes { get; init; } = 400;

    /// <summary>The runs for which an idle column stays in the working set.</summary>
    public int MostIdleRuns { get; init; } = 3;

    /// <summary>The solver's first weight and its range, as shares of what one vehicle's day costs.</summary>
    public (double First, double Least, double Most) Weights { get; init; } = (0.03, 0.005, 1);

    /// <summary>A solution is nearly feasible if it breaks all rows together by this share of its vehicles.</summary>
    public double ViolationShare { get; init; } = 0.01;

    /// <summary>
    /// After a branch it may break them by only this much, since a branch moves a part of one vehicle.
    /// </summary>
    public double BranchViolation { get; init; } = 0.08;

    /// <summary>The factor on the weight after a run that ends nearly feasible.</summary>
    public double Calming { get; init; } = 0.4;

    /// <summary>The share of the way, in logarithms, that the weight moves to what the last run suggests.</summary>
    public double WeightPace { get; init; } = 0.3;

    /// <summary>The scale of an idle column, in vehicles.</summary>
    public double IdleScale { get; init; } = 0.1;

    /// <summary>The scale of a period's dual, beside that of a node. It is only a part of a charger's price.</summary>
    public double LimitScale { get; init; } = 0.1;
}
