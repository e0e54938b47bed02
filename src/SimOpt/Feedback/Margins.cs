namespace SimOpt;

/// <summary>All that one round tells the planner, and the settings that it was worked out from.</summary>
internal sealed record Margins(Estimates Estimates, Padding Padding)
{
    /// <inheritdoc cref="FeedbackRound.LatePrice"/>
    public double LatePrice { get; init; }

    /// <inheritdoc cref="FeedbackRound.Deviations"/>
    public double Deviations { get; init; }

    /// <summary>What a corridor's planner is told; null for a timetable, and for the deterministic design.</summary>
    public CorridorAllowances? Corridor { get; init; }

    /// <summary>Whether both come from the same settings, whatever was learnt of single trips in between.</summary>
    public bool HasSettingsOf(Margins other) =>
        (LatePrice, Deviations, Padding) == (other.LatePrice, other.Deviations, other.Padding);

    /// <summary>
    /// Estimates that give a planner these margins under the scenario's own padding, for the batteries of a design.
    /// </summary>
    public Estimates AsEstimates(Scenario scenario, Design design)
    {
        if (Padding == scenario.Padding)
            return Estimates;

        var recoveryMinutes = Padding.RecoveryMinutes - scenario.Padding.RecoveryMinutes;
        var reserveShare = Padding.EnergyReserveShare - scenario.Padding.EnergyReserveShare;
        TripAllowance Padded(TripAllowance allowance) => allowance with { RecoveryMinutes = recoveryMinutes };
        double ReserveKwhOf(VehicleType type) => reserveShare * design.BatteryOf(type) * (type.Soc.Max - type.Soc.Min);
        return Estimates with
        {
            Trips = [.. Estimates.Trips.Select(Padded)],
            ReserveKwh = scenario
                .VehicleTypes.Where(type => !type.BurnsFuel)
                .ToDictionary(type => type.Id, ReserveKwhOf),
        };
    }
}
