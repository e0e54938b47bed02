namespace SimOpt;

/// <summary>
/// Lets some vehicles take all the energy that their planned charges have time for. A charge otherwise aims for its
/// planned level, and the levels of a block that runs short on its plan's hard day are too low for any milder one.
/// </summary>
internal sealed class FullUseOfCharges(IReadOnlySet<string> vehicles) : DispatchRule
{
    /// <summary>The options with which a plan's days are simulated.</summary>
    public static SimulationOptions For(SeasonPlan plan, int seed) =>
        new()
        {
            Seed = seed,
            DispatchRule = plan.ShortVehicles.Count == 0 ? null : () => new FullUseOfCharges(plan.ShortVehicles),
        };

    public override double ChargeToKwh(VehicleStatus vehicle, double plannedKwh) =>
        vehicle.NextTrip is not null && vehicles.Contains(vehicle.Vehicle) ? vehicle.FullKwh : plannedKwh;
}
