namespace SimOpt;

/// <summary>All that one round tells the planner, and the two settings that it was worked out from.</summary>
internal sealed record Margins(Estimates Estimates, Padding Padding)
{
    /// <inheritdoc cref="FeedbackRound.LatePrice"/>
    public double LatePrice { get; init; }

    /// <inheritdoc cref="FeedbackRound.Deviations"/>
    public double Deviations { get; init; }

    /// <summary>
    /// Estimates that give a planner these margins under the scenario's own padding, for the batteries of a design.
    /// </summary>
    public Estimates AsEstimates(Scenario scenario, Design design)
    {
        if (Padding == scenario.Padding)
            return Estimates;
        var recovery = Padding.RecoveryMinutes - scenario.Padding.RecoveryMinutes;
        var share = Padding.EnergyReserveShare - scenario.Padding.EnergyReserveShare;
        return Estimates with
        {
            Trips =
            [
                .. scenario.Trips.Select(trip => new TripAllowance { TripId = trip.Id, RecoveryMinutes = recovery }),
            ],
            ReserveKwh = scenario.VehicleTypes.ToDictionary(
                type => type.Id,
                type => share * design.BatteryOf(type) * (type.Soc.Max - type.Soc.Min)
            ),
        };
    }
}
