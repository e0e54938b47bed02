namespace SimOpt;

/// <summary>
/// The names of the simulated metrics, as in <c>summary.json</c>. Each is per day; shares are 0 to 1, and money is in
/// the scenario's currency.
/// </summary>
public static class Metric
{
    /// <summary>The share of departures that are on time; a cancelled trip is not.</summary>
    public const string OnTimeShare = "on_time_share";

    /// <summary>
    /// With a departure lag, the share of departures that their own lag makes late, which no schedule can prevent.
    /// </summary>
    public const string UnavoidableLateShare = "unavoidable_late_share";

    /// <summary>
    /// With a departure lag, the share of departures that are cancelled, or late only because their vehicles are.
    /// </summary>
    public const string PreventableLateShare = "preventable_late_share";

    /// <summary>The mean delay of a departure, in minutes.</summary>
    public const string DelayMinutes = "delay_minutes";

    /// <summary>The trips that do not run to their end.</summary>
    public const string CancelledTrips = "cancelled_trips";

    /// <summary>The share of days with no cancelled trip and no battery below its floor.</summary>
    public const string CleanDayShare = "clean_day_share";

    /// <summary>The lowest state of charge of any vehicle, 0 to 1.</summary>
    public const string LowestSoc = "lowest_soc";

    /// <summary>The energy used for driving, in kWh.</summary>
    public const string EnergyKwh = "energy_kwh";

    /// <summary>What the buses' charging costs at the tariff.</summary>
    public const string ElectricityCost = "electricity_cost";

    /// <summary>The highest power that the buses draw from the grid at all sites together, in kW.</summary>
    public const string PeakKw = "peak_kw";

    /// <summary>
    /// What each site's highest draws of the day cost, if any site has a demand charge; the simulated counterpart of
    /// <see cref="Cost.DemandCharge"/>.
    /// </summary>
    public const string DemandCharge = "demand_charge";

    /// <summary>If any site loses energy in charging, the kWh that reach the buses' batteries.</summary>
    public const string ChargedKwh = "charged_kwh";

    /// <summary>If any site loses energy in charging, the kWh that the buses draw from the grid.</summary>
    public const string BoughtKwh = "bought_kwh";

    /// <summary>If any type burns fuel, the units of fuel burnt.</summary>
    public const string Fuel = "fuel";

    /// <summary>What that fuel costs; the simulated counterpart of <see cref="Cost.Fuel"/>.</summary>
    public const string FuelCost = "fuel_cost";

    /// <summary>If the scenario gives any rate for it, the CO₂ of the fuel and of the energy bought, in kg.</summary>
    public const string Co2Kg = "co2_kg";

    /// <summary>The passengers who find no room, or whose trip is cancelled.</summary>
    public const string PassengersLeft = "passengers_left";

    /// <summary>The cars that come.</summary>
    public const string CarsArrived = "cars_arrived";

    /// <summary>The cars that cannot enter.</summary>
    public const string CarsTurnedAway = "cars_turned_away";

    /// <summary>The cars that get a charger.</summary>
    public const string CarsServed = "cars_served";

    /// <summary>The mean wait of a car that enters, in minutes.</summary>
    public const string CarWaitMinutes = "car_wait_minutes";

    /// <summary>The mean number of cars waiting while the chargers are open to them.</summary>
    public const string CarQueueLength = "car_queue_length";

    /// <summary>The cost of the cars' waiting.</summary>
    public const string CarWaitingCost = "car_waiting_cost";

    /// <summary>The fees that the cars pay; positive.</summary>
    public const string CarRevenue = "car_revenue";

    /// <summary>The share of the chargers' time in which they are in use.</summary>
    public const string ChargerUtilization = "charger_utilization";

    /// <summary>The share of the arriving cars that cannot enter.</summary>
    public const string TurnedAwayShare = "turned_away_share";

    /// <summary>The share of the chargers' time in which cars use them, while they are open to cars.</summary>
    public const string CarUtilization = "car_utilization";

    /// <summary>The cars that enter and leave without a charge.</summary>
    public const string CarsGaveUp = "cars_gave_up";

    /// <summary>The share of the arriving cars that get no charge, because they are turned away or give up.</summary>
    public const string CarsUnservedShare = "cars_unserved_share";

    /// <summary>The vehicles whose battery goes below its floor.</summary>
    public const string VehiclesBelowFloor = "vehicles_below_floor";

    /// <summary>The energy that the night's charging leaves missing from all batteries together, in kWh.</summary>
    public const string NightShortfallKwh = "night_shortfall_kwh";

    /// <summary>The changes that responsive dispatch or a <see cref="DispatchRule"/> makes to the plan.</summary>
    public const string Interventions = "interventions";

    /// <summary>On a corridor, the passengers who board.</summary>
    public const string Passengers = "passengers";

    /// <summary>On a corridor, a passenger's mean walk to the first stop and from the last, in minutes.</summary>
    public const string PassengerWalkMinutes = "passenger_walk_minutes";

    /// <summary>On a corridor, a passenger's mean wait until the bus leaves, in minutes.</summary>
    public const string PassengerWaitMinutes = "passenger_wait_minutes";

    /// <summary>On a corridor, a passenger's mean ride, with the dwells on the way, in minutes.</summary>
    public const string PassengerRideMinutes = "passenger_ride_minutes";

    /// <summary>
    /// What those times cost for an hour of service; the simulated counterpart of <see cref="Cost.PassengerTime"/>.
    /// </summary>
    public const string PassengerCostPerHour = "passenger_cost_per_hour";

    /// <summary>
    /// On a corridor, the share of departures from stops that follow the bus before by under a quarter of the headway.
    /// </summary>
    public const string BunchedShare = "bunched_share";
}
