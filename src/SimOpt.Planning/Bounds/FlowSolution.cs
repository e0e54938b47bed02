using SimOpt.Planning.Problem;

namespace SimOpt.Planning.Bounds;

/// <summary>The cheapest <see cref="VehicleFlow"/>. If the solver finds none, it has no vehicles and no cost.</summary>
internal sealed record FlowSolution
{
    /// <summary>Whether it is proven that no flow exists, and so no plan.</summary>
    public bool IsImpossible { get; init; }

    public int Vehicles { get; init; }

    /// <summary>The cost, rounded down.</summary>
    public double Cost { get; init; }

    /// <summary>For the trips that carry any, the units beyond those needed.</summary>
    public IReadOnlyDictionary<TimedTrip, int> Riders { get; init; } = new Dictionary<TimedTrip, int>();
}
