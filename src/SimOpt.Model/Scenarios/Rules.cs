namespace SimOpt;

/// <summary>Operating rules that every plan keeps.</summary>
public sealed record Rules
{
    /// <summary>How long a vehicle stands ready at the origin before each trip but its first, in minutes.</summary>
    public double MinTurnMinutes { get; init; }

    /// <summary>How long a vehicle stands ready at the origin of its first trip, in minutes.</summary>
    public double FirstTurnMinutes { get; init; }

    /// <summary>The longest that a vehicle stands away from a depot, in minutes; null for no limit.</summary>
    public double? MaxWaitMinutes { get; init; }

    /// <summary>The shortest charge, in minutes.</summary>
    public double MinChargeMinutes { get; init; }

    /// <summary>The most plug-ins of one vehicle in its day, the night included; null for no limit.</summary>
    public int? MaxPlugIns { get; init; }

    /// <summary>If given, each charge before a vehicle's last trip fills exactly one slot.</summary>
    public ChargeSlots? ChargeSlots { get; init; }

    /// <summary>Whether the plan includes the night's charging, so that it can run again the next day.</summary>
    public bool RepeatsDaily { get; init; } = true;
}
