namespace SimOpt;

/// <summary>
/// Whether one block of a given assignment works on a day on which nothing varies. If it was simulated under a stress,
/// that day lies under it too.
/// </summary>
public sealed record BlockVerdict
{
    internal BlockVerdict() { }

    /// <summary>The block as it was filled in. Its vehicle has the block's name.</summary>
    public required Duty Duty { get; init; }

    /// <summary>The energy that it uses for trips and deadheads, in kWh.</summary>
    public required double EnergyKwh { get; init; }

    /// <summary>
    /// The battery's lowest level above its floor, in kWh; negative if it falls below, and 0 for a fuel bus.
    /// </summary>
    public required double MarginKwh { get; init; }

    /// <summary>Why it fails, in order of time.</summary>
    public required IReadOnlyList<BlockFault> Faults { get; init; }

    /// <summary>Whether it has no fault.</summary>
    public bool Works => Faults.Count == 0;
}
