using SimOpt.Planning.Common;
using SimOpt.Planning.Duties;

namespace SimOpt.Planning.Charging;

/// <summary>
/// Shares one site's chargers afresh at a time, which frees chargers in a city too large for one linear program.
/// </summary>
internal static class SiteRecharge
{
    public static Schedule Run(Schedule schedule, Budget budget)
    {
        foreach (
            var station in schedule.Instance.Sites.Where(station =>
                (station.CountsChargers || station.CountsPower) && !budget.IsSpent
            )
        )
        {
            var uses = schedule.Duties.ToLookup(duty => duty.Charges.Any(charge => charge.Site == station));
            if (!uses.Contains(true))
                continue;
            List<Itinerary> users = [.. uses[true].Select(duty => duty.Booked)];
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
