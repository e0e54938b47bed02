using SimOpt.Files;
using SimOpt.Reports;

namespace SimOpt;

/// <summary>
/// The CSV tables of a result. Their names differ from a scenario's, so that the two can share a folder.
/// </summary>
internal static class ResultTables
{
    public const string TripsName = "per_trip.csv";

    public static void Add(OutputFolder output, PlanView view, IEnumerable<SimulatedDay> days, WritingCutoff cutoff)
    {
        Trips(view).AddTo(output);
        Vehicles(view).AddTo(output);
        ChargingTable.AddTo(output, view);
        if (view.Simulation is { } simulation)
            Add(output, simulation, days, cutoff);
    }

    /// <summary>The tables that need no plan: days, sites, windows and minutes.</summary>
    public static void Add(
        OutputFolder output,
        SimulationResult simulation,
        IEnumerable<SimulatedDay> days,
        WritingCutoff cutoff
    )
    {
        DayTable.AddTo(output, days, cutoff);
        Sites(simulation).AddTo(output);
        Windows(simulation).AddTo(output);
        MinuteTable.AddTo(output, simulation, cutoff);
        DiagnosisOutput.AddTables(output, simulation);
    }

    private static TidyTable<TripView> Trips(PlanView view)
    {
        var table = new TidyTable<TripView>(TripsName, view.Trips)
            .Column("trip_id", t => t.Trip.Id)
            .Column("line", t => t.Trip.Line)
            .Column("from", t => t.Trip.From)
            .Column("to", t => t.Trip.To)
            .Column("departure", t => t.Trip.Departure)
            .Column("arrival", t => t.Trip.Arrival)
            .Column("distance_km", t => t.Trip.DistanceKm)
            .Column("passengers", t => t.Trip.Passengers)
            .Column("type", t => t.Type?.Id)
            .Column("units", t => t.Vehicles.Count)
            .Column("vehicles", t => string.Join(" + ", t.Vehicles))
            .Column("seat_use", t => t.SeatUse)
            .Column("planned_energy_kwh", t => t.EnergyKwh);
        if (view.Simulation is null)
            return table;

        var simulated = view.Simulation.Trips.ToDictionary(trip => trip.TripId);
        SimulatedTrip? Of(TripView trip) => simulated.GetValueOrDefault(trip.Trip.Id);
        return table
            .Figure("on_time_share", t => Of(t)?.OnTimeShare)
            .Figure("cancelled_share", t => Of(t)?.CancelledShare)
            .Figure("short_share", t => Of(t)?.ShortShare)
            .Figure("delay_minutes", t => Of(t)?.DelayMinutes)
            .Column("delay_p95_minutes", t => Of(t)?.DelayP95Minutes)
            .Figure("arrival_delay_minutes", t => Of(t)?.ArrivalDelayMinutes)
            .Figure("energy_kwh", t => Of(t)?.EnergyKwh)
            .Figure("passengers_left", t => Of(t)?.PassengersLeft);
    }

    private static TidyTable<DutyView> Vehicles(PlanView view)
    {
        var breaches = view.Violations.ToLookup(violation => violation.Vehicle);
        var table = new TidyTable<DutyView>("per_vehicle.csv", view.Duties)
            .Column("vehicle", d => d.Vehicle)
            .Column("type", d => d.Type.Id)
            .Column("battery_kwh", d => d.HasBattery ? d.BatteryKwh : null)
            .Column("trips", d => d.TripCount)
            .Column("service_km", d => d.Tally.ServiceKm)
            .Column("deadhead_km", d => d.Tally.DeadheadKm)
            .Column("planned_energy_kwh", d => d.EnergyKwh)
            .Column("planned_lowest_soc", d => d.LowestSoc)
            .Column("planned_spare_kwh", d => d.SpareKwh)
            .Column("broken_rules", d => breaches[d.Vehicle].Count());
        return (view.Simulation is { } simulation ? WithSimulated(table, simulation) : table)
            .Column("line_changes", d => d.Tally.LineChanges)
            .Column("plug_ins", d => d.Tally.PlugIns)
            .Column("planned_bought_kwh", d => d.Tally.BoughtKwh)
            .Column("planned_fuel", d => d.Tally.Fuel)
            .Column("planned_co2_kg", d => d.Tally.Co2Kg);
    }

    private static TidyTable<DutyView> WithSimulated(TidyTable<DutyView> table, SimulationResult simulation)
    {
        var simulated = simulation.Vehicles.ToLookup(vehicle => vehicle.Vehicle);
        SimulatedVehicle? Of(DutyView duty) => simulated[duty.Vehicle].FirstOrDefault();
        return table
            .Figure("below_floor_share", d => Of(d)?.BelowFloorShare)
            .Figure("stranded_share", d => Of(d)?.StrandedShare)
            .Figure("lowest_soc", d => d.HasBattery ? Of(d)?.LowestSoc : null)
            .Figure("shortfall_kwh", d => Of(d)?.ShortfallKwh)
            .Column("worst_shortfall_kwh", d => Of(d)?.WorstShortfallKwh)
            .Column("fails_on", d => Of(d)?.FailsOn)
            .Column("fails_at", d => Of(d)?.FailsAt)
            .Figure("energy_kwh", d => Of(d)?.EnergyKwh)
            .Figure("charger_wait_minutes", d => Of(d)?.ChargerWaitMinutes);
    }

    private static TidyTable<SimulatedSite> Sites(SimulationResult days) =>
        new TidyTable<SimulatedSite>("per_site.csv", days.Sites)
            .Column("site", s => s.Site)
            .Column("chargers", s => s.Chargers)
            .Figure("peak_kw", s => s.PeakKw)
            .Figure("energy_kwh", s => s.EnergyKwh)
            .Figure("utilization", s => s.Utilization)
            .Figure("charger_wait_minutes", s => s.ChargerWaitMinutes)
            .Figure("missed_kwh", s => s.MissedKwh)
            .Column("planned_peak_kw", s => s.PlannedPeakKw)
            .Column("highest_peak_kw", s => s.HighestPeakKw)
            .Figure("demand_charge", s => s.DemandCharge)
            .Figure("bought_kwh", s => s.BoughtKwh);

    private static TidyTable<SimulatedWindow> Windows(SimulationResult days) =>
        new TidyTable<SimulatedWindow>("per_window.csv", days.Windows)
            .Column("site", w => w.Site)
            .Column("from", w => w.From)
            .Column("to", w => w.To)
            .Figure("cars_arrived", w => w.Arrived)
            .Figure("cars_turned_away", w => w.TurnedAway)
            .Figure("turned_away_share", w => w.TurnedAwayShare)
            .Figure("cars_served", w => w.Served)
            .Figure("car_wait_minutes", w => w.WaitMinutes)
            .Figure("car_queue_length", w => w.QueueLength)
            .Figure("utilization", w => w.Utilization)
            .Figure("car_waiting_cost", w => w.WaitingCost)
            .Figure("car_revenue", w => w.Revenue);
}
