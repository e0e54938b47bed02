namespace SimOpt;

/// <summary>
/// Decisions on a simulated day that a study may take over. As it stands, it keeps to the plan. Override what you like,
/// and pass it as <see cref="SimulationOptions.DispatchRule"/>.
/// </summary>
public class DispatchRule
{
    /// <summary>
    /// The level that a planned charge aims for, asked as each charge row begins. A lower one than planned ends the
    /// charge sooner and frees the charger. A higher one is sought as far as the row's planned time allows.
    /// </summary>
    /// <param name="vehicle">The vehicle that is about to charge.</param>
    /// <param name="plannedKwh">The level that the scenario's own dispatch would aim for.</param>
    public virtual double ChargeToKwh(VehicleStatus vehicle, double plannedKwh) => plannedKwh;

    /// <summary>
    /// The minutes by which an unfinished charge may delay the vehicle's next trip, asked as each charge row begins. A
    /// negative number cuts the charge so much sooner than the trip requires.
    /// </summary>
    /// <param name="vehicle">The vehicle that is about to charge.</param>
    public virtual double OverrunMinutes(VehicleStatus vehicle) => 0;

    /// <summary>The minutes for which to hold a trip, asked once, when it is due and all its units are ready.</summary>
    /// <param name="lead">The vehicle at the front.</param>
    public virtual double HoldMinutes(VehicleStatus lead) => 0;
}
