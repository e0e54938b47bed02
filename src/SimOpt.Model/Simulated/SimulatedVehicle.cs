namespace SimOpt;

/// <summary>How one vehicle fares over the simulated days.</summary>
public sealed record SimulatedVehicle
{
    internal SimulatedVehicle() { }

    /// <summary>The vehicle.</summary>
    public required string Vehicle { get; init; }

    /// <summary>The share of days on which its battery goes below <c>soc.min</c>.</summary>
    public required Figure BelowFloorShare { get; init; }

    /// <summary>The share of days on which its battery empties.</summary>
    public required Figure StrandedShare { get; init; }

    /// <summary>Its lowest state of charge in a day, 0 to 1; always 1 if it burns fuel.</summary>
    public required Figure LowestSoc { get; init; }

    /// <summary>
    /// On the days below the floor, the further energy that its whole duty would have needed, in kWh; 0 if there are
    /// none.
    /// </summary>
    public required Figure ShortfallKwh { get; init; }

    /// <summary>The largest such shortfall on any day, in kWh.</summary>
    public required double WorstShortfallKwh { get; init; }

    /// <summary>
    /// For a block of a given table, the rated battery with which it would stay above its floor on 95% of days, with
    /// the same charges, in kWh. The interval's upper end is infinite if the days are too few to bound it. Null for
    /// other plans, and if a larger battery's mass would use up all that it adds.
    /// </summary>
    public Figure? NeededBatteryKwh { get; internal init; }

    /// <summary>The energy that it uses for driving, in kWh.</summary>
    public required Figure EnergyKwh { get; init; }

    /// <summary>The time that it queues for chargers before its last trip, in minutes a day.</summary>
    public required Figure ChargerWaitMinutes { get; init; }

    /// <summary>
    /// Where it most often first goes below the floor, such as <c>trip 17</c>; null if it never does.
    /// </summary>
    public string? FailsOn { get; init; }

    /// <summary>When that trip or deadhead is planned to start.</summary>
    public ClockTime? FailsAt { get; init; }
}
