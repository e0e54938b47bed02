using SimOpt.Simulation;

namespace SimOpt;

/// <summary>Makes the batteries that blocks need exact where some vehicle ran empty.</summary>
internal static class BlockBatteries
{
    /// <summary>
    /// A stranded vehicle's need is only estimated, since it misses no charge and takes no charger afterwards. The same
    /// days are therefore run again with none stranding. The estimates stay if that is cancelled.
    /// </summary>
    public static SimulationResult Refine(Result result, SimulationResult simulation, SimulationOptions options)
    {
        var anyStrands = simulation.Vehicles.Any(vehicle => vehicle.StrandedShare.Mean > 0);
        if (result.Plan.FromBlocks is null || !anyStrands || options.Cancellation.IsCancellationRequested)
            return simulation;

        // Cars never delay a bus.
        var sameDays = options.ForTrial() with { Days = simulation.Days, Cars = false, NeverStrands = true };
        var unbounded = Simulator.Simulate(result.Scenario, result.Plan, sameDays);
        if (unbounded.Days < simulation.Days)
            return simulation;
        var vehicles = simulation.Vehicles.Zip(unbounded.Vehicles, (seen, again) =>
            seen with
            {
                NeededBatteryKwh = again.NeededBatteryKwh,
            }
        );
        return simulation with { Vehicles = [.. vehicles] };
    }
}
