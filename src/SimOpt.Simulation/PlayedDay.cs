using SimOpt.Simulation.Charging;
using SimOpt.Simulation.Ledgers;
using SimOpt.Simulation.Timetable;

namespace SimOpt.Simulation;

/// <summary>How the last day of a <see cref="DayPlayer"/> went.</summary>
internal sealed class PlayedDay(ServiceDay model)
{
    private readonly PlayedVehicle[] vehicles = new PlayedVehicle[model.Vehicles.Length];

    /// <summary>In the order of <see cref="DayPlayer.Fleet"/>, by the duty on which each ended the day.</summary>
    public IReadOnlyList<PlayedVehicle> Vehicles => vehicles;

    /// <summary>By site, what this day's vehicles drew from the grid, in order of time and without overlap.</summary>
    public IReadOnlyList<IReadOnlyList<GridDraw>> Loads { get; } = [.. model.Sites.Select(site => site.Draws)];

    public int Trips => model.Schedule.Trips.Length;

    public int OnTimeTrips { get; private set; }

    public int CancelledTrips { get; private set; }

    public bool IsClean => CancelledTrips == 0 && Array.TrueForAll(vehicles, vehicle => vehicle.IsClean);

    public double UsedKwh => vehicles.Sum(vehicle => vehicle.UsedKwh);

    public double ChargedKwh => model.SiteOutcomes.Sum(site => site.ChargedKwh);

    public double BoughtKwh => model.SiteOutcomes.Sum(site => site.BoughtKwh);

    /// <summary>At the scenario's own tariffs.</summary>
    public double ElectricityCost => model.SiteOutcomes.Sum(site => site.EnergyCost);

    /// <summary>At the scenario's own prices.</summary>
    public double DemandCharge => model.SiteOutcomes.Sum(site => site.DemandCharge);

    public double Fuel => vehicles.Sum(vehicle => vehicle.Fuel);

    public double FuelCost => FuelTimes(use => use.Price);

    public double Co2Kg => FuelTimes(use => use.Co2Kg) + BoughtKwh * model.Schedule.Scenario.GridCo2KgPerKwh;

    /// <summary>A site's demand charges, at the scenario's own prices.</summary>
    public double DemandChargeAt(int site) => model.SiteOutcomes[site].DemandCharge;

    internal void Read(in DayOutcome day)
    {
        (OnTimeTrips, CancelledTrips) = (0, 0);
        foreach (ref readonly var trip in day.Trips)
        {
            OnTimeTrips += trip.IsOnTime(model.Schedule.LateAfterSeconds) ? 1 : 0;
            CancelledTrips += trip.Arrived ? 0 : 1;
        }

        for (var i = 0; i < vehicles.Length; i++)
        {
            var (vehicle, outcome) = (model.Vehicles[i], day.Vehicles[i]);
            var duty = vehicle.Duty;
            vehicles[duty.Index] = new PlayedVehicle
            {
                IsClean = outcome.FailedOn is null,
                IsStranded = outcome.IsStranded,
                LowestSoc = outcome.LowestSoc,
                MarginKwh = outcome.MarginKwh,
                DeepestKwh = duty.FullKwh - duty.FloorKwh - outcome.MarginKwh,
                UsedKwh = outcome.UsedKwh,
                Fuel = outcome.Fuel,
                FinalKwh = vehicle.LevelKwh,
                MissingKwh = vehicle.NightShortfallKwh,
            };
        }
    }

    private double FuelTimes(Func<FuelUse, double> rate) =>
        model.Schedule.Duties.Sum(duty => duty.Type.Fuel is { } use ? vehicles[duty.Index].Fuel * rate(use) : 0);
}
