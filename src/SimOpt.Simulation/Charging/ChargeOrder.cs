namespace SimOpt.Simulation.Charging;

/// <summary>What a vehicle wants from a charger. Times are in seconds.</summary>
internal sealed record ChargeOrder
{
    /// <summary>The site's place among the scenario's.</summary>
    public required int Site { get; init; }

    /// <summary>The level to reach.</summary>
    public required double TargetKwh { get; init; }

    /// <summary>When it must stop for the cars, for the vehicle's next charge, or for tomorrow.</summary>
    public required double Limit { get; init; }

    /// <summary>When it must stop for the vehicle's next trip to leave on time.</summary>
    public double LeaveBy { get; init; } = double.PositiveInfinity;

    /// <summary>How long it may go on after that.</summary>
    public double OverrunSeconds { get; init; }

    /// <summary>When it must stop, whatever the level.</summary>
    public double Deadline => Math.Min(Limit, LeaveBy + OverrunSeconds);

    /// <summary>When the plan has it end.</summary>
    public double End { get; init; } = double.NegativeInfinity;

    /// <summary>
    /// When the plan has the vehicle leave the charger, after any further rows that follow without a break.
    /// </summary>
    public double PlugEnd { get; init; } = double.NegativeInfinity;

    public double PlannedKw { get; init; }

    /// <summary>Whether it comes before the vehicle's last trip.</summary>
    public bool ByDay { get; init; }

    /// <summary>Whether the dispatcher added it. Such a charge yields its charger to any planned one.</summary>
    public bool IsExtra { get; init; }

    /// <summary>Whether the next row goes on at the same charger.</summary>
    public bool Continues => PlugEnd > End;
}
