using SimOpt.Planning.Common;
using SimOpt.Planning.Duties;
using SimOpt.Planning.Sites;

namespace SimOpt.Planning.Charging;

/// <summary>
/// Adds chargers one by one, for as long as each saves more in dear hours, wages and fees than it costs. The scheduler
/// adds one only for a vehicle that finds none, and its linear program sees no broken plug-ins.
/// </summary>
internal static class ExtraChargers
{
    /// <summary>The schedule with those chargers, and its stays moved onto them.</summary>
    public static Schedule Add(Schedule schedule, Budget budget)
    {
        var bookings = Schedule.BookingsOf(schedule.Instance, schedule.Duties);
        bookings.AllowNoMoreCost();
        var graph = new StageGraph();
        var stays = schedule.Duties.SelectMany(MovableStay.Of).ToList();
        foreach (var site in stays.GroupBy(stay => stay.Stay.Site))
        {
            var pays = true;
            while (pays && bookings[site.Key].Chargers < site.Key.MaxChargers && !budget.IsSpent)
                pays = TryOneMore(site.Key, [.. site], bookings, graph);
        }
        return new Schedule(schedule.Instance, MovableStay.Rewrite(schedule.Duties, stays));
    }

    /// <summary>Keeps one more charger at a site if it pays, and says whether it does.</summary>
    private static bool TryOneMore(SiteModel site, List<MovableStay> stays, Bookings bookings, StageGraph graph)
    {
        var before = stays.ConvertAll(stay => stay.Rows);
        bookings[site].Chargers++;
        double saving = 0;
        foreach (var stay in stays)
        {
            bookings.Release(stay.Rows);
            var rows = stay.Cheapest(graph, bookings, ChargingTuning.Default.PlugInToken) ?? stay.Rows;
            var gain = stay.Cost(stay.Rows) - stay.Cost(rows);
            if (gain > Epsilon.Cost && PlugIns.Nuisance(rows) <= stay.Breaks + 1 && bookings.HaveChargersFor(rows))
            {
                saving += gain;
                stay.Rows = rows;
            }
            bookings.Book(stay.Rows);
        }
        if (saving > site.PerCharger + Epsilon.Cost)
            return true;

        foreach (var (stay, rows) in stays.Zip(before))
        {
            bookings.Release(stay.Rows);
            bookings.Book(rows);
            stay.Rows = rows;
        }
        bookings[site].Chargers--;
        return false;
    }
}
