namespace SimOpt;

/// <summary>A planned line, with its battery and recovery time fitted to the trial days.</summary>
internal sealed record FittedLine
{
    public required CorridorDesign Design { get; init; }

    /// <summary>The battery that the targets ask for; more than the design's only if that is held fixed.</summary>
    public required double NeededKwh { get; init; }

    /// <summary>
    /// The recovery time that the on-time target asks for; null if there is none, or run times do not vary.
    /// </summary>
    public required double? LeastRecoveryMinutes { get; init; }

    /// <summary>Whether the on-time target is safely met with a battery that lasts, or there is none.</summary>
    public required bool IsPunctual { get; init; }

    /// <summary>The share of departures that are late for want of a bus, with a battery that lasts.</summary>
    public required double LateShare { get; init; }

    /// <summary>A passenger's wait beyond half a headway; 0 if chance could explain it.</summary>
    public required double ExtraWaitMinutes { get; init; }

    public bool BatteryLasts => NeededKwh <= Design.BatteryKwh;
}
