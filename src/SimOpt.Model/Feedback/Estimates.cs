namespace SimOpt;

/// <summary>
/// What simulation has taught the planner: allowances in place of uniform padding, and car figures in place of
/// formulas.
/// </summary>
public sealed record Estimates
{
    /// <summary>Allowances for single trips.</summary>
    public IReadOnlyList<TripAllowance> Trips { get; init; } = [];

    /// <summary>The energy that each duty keeps above its battery's floor, in kWh, by vehicle type.</summary>
    public IReadOnlyDictionary<string, double> ReserveKwh { get; init; } = new Dictionary<string, double>();

    /// <summary>
    /// The time that passes between arriving at a site by day and charging there, in minutes, by site.
    /// </summary>
    public IReadOnlyDictionary<string, double> ChargerWaitMinutes { get; init; } = new Dictionary<string, double>();

    /// <summary>Simulated figures for car windows. A window that is absent is priced by formula.</summary>
    public IReadOnlyList<CarWindowEstimate> CarWindows { get; init; } = [];
}
