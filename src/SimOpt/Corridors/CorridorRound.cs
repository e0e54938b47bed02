namespace SimOpt;

/// <summary>One round of a corridor's feedback loop: a planned line, with battery and recovery fitted to the trial days.</summary>
internal sealed record CorridorRound
{
    /// <summary>What the planner was told.</summary>
    public required CorridorAllowances Allowances { get; init; }

    public required CorridorDesign Design { get; init; }

    /// <summary>The battery that the targets ask for; more than the design's only if that is held fixed.</summary>
    public required double NeededKwh { get; init; }

    /// <summary>The recovery time that the on-time target asks for; null if there is none, or run times do not vary.</summary>
    public required double? LeastRecoveryMinutes { get; init; }

    /// <summary>Whether the on-time target is safely met, or there is none.</summary>
    public required bool IsPunctual { get; init; }

    public required double OnTimeShare { get; init; }

    /// <summary>The passengers' simulated wait beyond half a headway.</summary>
    public required double ExtraWaitMinutes { get; init; }

    /// <summary>The objective with that wait in it.</summary>
    public required double Objective { get; init; }

    public double ShortfallKwh => Math.Max(0, NeededKwh - Design.BatteryKwh);

    public bool Holds => IsPunctual && ShortfallKwh == 0;
}
