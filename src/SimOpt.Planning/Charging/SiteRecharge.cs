namespace SimOpt.Planning;

/// <summary>
/// Shares one site's chargers afresh at a time, which frees chargers in a city too large for one linear program.
/// </summary>
internal static class SiteRecharge
{
    public static Schedule Run(Schedule schedule, Budget budget)
    {
        foreach (
            var station in schedule.Instance.Stations.Where(station =>
                (station.CountsChargers || station.CountsPower) && !budget.IsSpent
            )
        )
        {
            var uses = schedule.Tours.ToLookup(tour => tour.Charges.Any(charge => charge.Station == station));
            if (!uses.Contains(true))
                continue;
            List<Itinerary> users = [.. uses[true].Select(tour => tour.Column.Itinerary)];
            var (changed, failed) = ChargeScheduler.Run(
                schedule.Instance,
                [.. uses[false]],
                users,
                schedule.Chargers,
                budget
            );
            schedule = failed.Count == 0 && changed.Cost < schedule.Cost ? changed : schedule;
            if (!uses.Contains(false))
                break;
        }

        return schedule;
    }
}
