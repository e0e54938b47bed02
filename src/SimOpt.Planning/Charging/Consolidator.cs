using SimOpt.Planning.Common;
using SimOpt.Planning.Duties;
using SimOpt.Planning.Problem;
using SimOpt.Planning.Sites;

namespace SimOpt.Planning.Charging;

/// <summary>
/// Spares the depot's staff needless plugging, since sharing scarce chargers cuts charges into pieces. It changes no
/// drive and adds no charger.
/// </summary>
internal static class Consolidator
{
    /// <summary>Seconds can be traded only between charges at about full power.</summary>
    private const double FullPower = 0.9;

    private const int MostPasses = 3;

    /// <summary>
    /// The schedule with the fewest breaks found, for at most some more cost; the same one if none has fewer.
    /// </summary>
    public static Schedule Run(Schedule schedule, double slack, Budget budget)
    {
        var (best, breaks) = (schedule, schedule.Duties.Sum(Breaks));
        bool Takes(Schedule other)
        {
            if (
                other.Duties.Count < best.Duties.Count
                || other.Cost > schedule.Cost + slack
                || other.Duties.Sum(Breaks) >= breaks
            )
                return false;
            (best, breaks) = (other, other.Duties.Sum(Breaks));
            return true;
        }

        // Where the chargers have time to spare, it is enough to serve the vehicles one after another.
        List<Itinerary> days = [.. schedule.Duties.Select(duty => duty.Itinerary)];
        if (breaks > 0 && !budget.IsSpent)
            Takes(ChargeScheduler.Run(schedule.Instance, [], days, schedule.Chargers, null).Schedule);
        for (
            var pass = 0;
            pass < MostPasses && breaks > 0 && !budget.IsSpent && schedule.Instance.Timetable.MinCharge == 0;
            pass++
        )
        {
            if (!Takes(Traded(best, budget)))
                break;
        }

        return best;
    }

    /// <summary>How often a vehicle is unplugged and plugged in again within one stay.</summary>
    public static int Breaks(ChargedDuty duty) =>
        duty
            .Charges.Zip(duty.Charges.Skip(1))
            .Count(pair => pair.First.Step == pair.Second.Step && pair.First.To < pair.Second.From);

    /// <summary>
    /// Wherever a vehicle would hand its charger on and come back later, the two trade seconds instead. The chargers in
    /// use at each moment stay the same, and so does the cost, but for rounding.
    /// </summary>
    private static Schedule Traded(Schedule schedule, Budget budget)
    {
        var instance = schedule.Instance;
        List<PluggedStay> stays =
        [
            .. from duty in schedule.Duties
            where duty.Itinerary.Fleet.Type.ChargingCurve.Count == 0
            from stay in duty.Itinerary.Stays(instance)
            where CanTrade(instance.Timetable, stay)
            select new PluggedStay(duty, stay) into plugged
            where plugged.Kw >= FullPower * plugged.Stay.Site.PowerKw
            select plugged,
        ];

        var changed = stays
            .GroupBy(plugged => plugged.Stay.Site)
            .Select(site => site.ToList())
            .Where(site => Trade(site, budget))
            .SelectMany(site => site)
            .ToLookup(plugged => plugged.ChargedDuty);
        ChargedDuty Rewritten(ChargedDuty duty) =>
            new(
                instance,
                duty.Itinerary,
                [
                    .. duty
                        .Charges.Where(charge => changed[duty].All(plugged => plugged.Stay.Step != charge.Step))
                        .Concat(changed[duty].SelectMany(plugged => plugged.Charges()))
                        .OrderBy(charge => (charge.Step, charge.From)),
                ]
            );
        return new Schedule(
            instance,
            [.. schedule.Duties.Select(duty => changed.Contains(duty) ? Rewritten(duty) : duty)]
        );
    }

    private static bool CanTrade(Timetable timetable, Stay stay) =>
        !stay.Site.CountsPower
        && !(stay.ByDay && timetable.Slots is not null)
        && (stay.Site.Definition.Depot || timetable.MaxWait is null);

    /// <summary>
    /// Lengthens each piece of a site's day that is not its vehicle's last, and says whether fewer are left.
    /// </summary>
    private static bool Trade(List<PluggedStay> site, Budget budget)
    {
        var before = site.Sum(plugged => plugged.Pieces.Count);
        for (var now = int.MinValue; ; )
        {
            var next = site.Min(plugged => plugged.NextBreak(now));
            if (next is null || budget.IsSpent)
                return site.Sum(plugged => plugged.Pieces.Count) < before;
            foreach (var plugged in site.Where(plugged => plugged.NextBreak(now) == next).ToList())
            {
                // The vehicle that leaves last can best afford to wait.
                foreach (
                    var other in site.Where(other => other.StartsAt(next.Value))
                        .OrderByDescending(other => other.Stay.To)
                )
                {
                    if (plugged.TakeOverFrom(other, next.Value))
                        break;
                }
            }

            now = next.Value;
        }
    }
}
