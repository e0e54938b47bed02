namespace SimOpt;

/// <summary>What the simulated days show along a corridor.</summary>
internal sealed record SimulatedCorridor
{
    /// <summary>The stops in the order driven, out and then back.</summary>
    public required IReadOnlyList<SimulatedStop> Stops { get; init; }

    /// <summary>
    /// Where each bus was through the first day, for the time-distance diagram. Empty without traces.
    /// </summary>
    internal IReadOnlyList<IReadOnlyList<(double Seconds, double Km)>> FirstDay { get; init; } = [];
}
