namespace SimOpt;

/// <summary>
/// Validates estimates, read or built in code. A negative allowance would let the planner break the rules.
/// </summary>
internal static class EstimatesValidator
{
    public static List<ScenarioFault> Faults(Estimates estimates)
    {
        var faults = new List<ScenarioFault>();
        var (root, ids) = (new Part(faults), new HashSet<string>());
        foreach (var (part, trip) in root.Each("trips", estimates.Trips, "allowance for trip", trip => trip.TripId))
        {
            part.Id("trip_id", trip.TripId, ids);
            part.Minutes("recovery_minutes", trip.RecoveryMinutes);
            part.Minutes("pull_out_minutes", trip.PullOutMinutes);
            part.Amount("energy_share", trip.EnergyShare);
            foreach (var (step, price) in part.Each("slack_prices", trip.SlackPrices, "slack price"))
            {
                step.Minutes("under_minutes", price.UnderMinutes);
                step.Amount("price", price.Price);
            }
        }

        foreach (var (type, kwh) in estimates.ReserveKwh)
            root.In("reserve_kwh").Amount(Wording.Printable(type), kwh);
        foreach (var (site, minutes) in estimates.ChargerWaitMinutes)
            root.In("charger_wait_minutes").Minutes(Wording.Printable(site), minutes);
        foreach (var (part, window) in root.Each("car_windows", estimates.CarWindows, "car window"))
        {
            part.Amount("chargers", window.Chargers);
            part.Amount("waiting_cost", window.WaitingCost);
            part.Amount("revenue", window.Revenue);
        }

        return faults;
    }
}
