namespace SimOpt.Planning.EnergyFlow;

/// <summary>
/// A linear program in which vehicles and the energy aboard them flow through places and times. Every plan is such a
/// flow, at no higher cost.
/// </summary>
/// <remarks>
/// A node has two rows, which balance the empty and the full parts of the batteries that pass it. So the vehicles at
/// one node may share their energy, and that is the chief way in which the network errs. Its duals are what it is worth
/// to have an empty and a full vehicle there. The rows of the nodes come last.
/// </remarks>
internal sealed class EnergyNetwork
{
    private readonly List<RowKind> rowKinds = [];

    /// <summary>The arcs on which a platoon runs a trip. Each uses one row, which is that of its trip.</summary>
    public List<FlowArc> Trips { get; } = [];

    /// <summary>The arcs from the ends of trips, but for those that end the day.</summary>
    public List<FlowArc> AfterTrips { get; } = [];

    /// <summary>The arcs within the sites and between them, in order of their heads' times.</summary>
    public List<FlowArc> AtSites { get; } = [];

    /// <summary>The arcs that end the day. Each vehicle takes exactly one.</summary>
    public List<FlowArc> Returns { get; } = [];

    /// <summary>The arcs that lead to trips, each after all that lead to its tail.</summary>
    public List<FlowArc> BeforeTrips { get; } = [];

    /// <summary>The arcs of units that a trip does not need, from its start to its end.</summary>
    public List<FlowArc> Rides { get; } = [];

    public List<FlowArc>[] AllArcs => [Trips, Rides, AfterTrips, AtSites, Returns, BeforeTrips];

    /// <summary>The quantities, each before its parts.</summary>
    public List<Quantity> Quantities { get; } = [];

    /// <summary>No vehicle spends longer on the arcs of <see cref="AtSites"/>.</summary>
    public int LongestDuty { get; init; }

    /// <summary>The count of all vehicles, which is the first quantity.</summary>
    public Quantity Vehicles => Quantities[0];

    public int Nodes { get; private set; }

    public int FirstNodeRow => rowKinds.Count;

    public int Rows => FirstNodeRow + 2 * Nodes;

    public RowKind KindOf(int row) => row < FirstNodeRow ? rowKinds[row] : RowKind.IsZero;

    /// <summary>The row of a node's empty batteries. That of its full ones follows.</summary>
    public int RowOf(int node) => FirstNodeRow + 2 * node;

    public int AddRow(RowKind kind)
    {
        rowKinds.Add(kind);
        return rowKinds.Count - 1;
    }

    /// <summary>Returns the first of some new nodes.</summary>
    public int AddNodes(int count)
    {
        Nodes += count;
        return Nodes - count;
    }

    public Quantity Add(Quantity quantity)
    {
        Quantities.Add(quantity);
        return quantity;
    }

    /// <summary>Adds a whole quantity that equals what its one row counts.</summary>
    public Quantity AddCount(long min, long? max) =>
        Add(
            new Quantity
            {
                Rows = [AddRow(RowKind.IsZero)],
                Range = (min, max ?? double.PositiveInfinity),
                IsWhole = true,
            }
        );
}
