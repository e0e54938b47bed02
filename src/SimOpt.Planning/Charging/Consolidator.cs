using SimOpt.Planning.Common;
using SimOpt.Planning.Duties;
using SimOpt.Planning.Sites;

namespace SimOpt.Planning.Charging;

/// <summary>
/// Spares the depot's staff needless plugging, since sharing scarce chargers cuts charges into pieces, and a search is
/// blind to plug-ins that have no price. It adds no charger.
/// </summary>
internal static class Consolidator
{
    private static readonly ChargingTuning Tuning = ChargingTuning.Default;

    /// <summary>
    /// The schedule with the least plugging found, for at most some more cost; the same one if none has less.
    /// </summary>
    public static Schedule Run(Schedule schedule, double slack, Budget budget)
    {
        var best = schedule;
        var mostCost = schedule.Cost + slack;
        bool CanGoOn() => Breaks(best) > 0 && !budget.IsSpent;
        bool IsTidier(Schedule other) =>
            other.Duties.Count == best.Duties.Count
            && other.Cost <= mostCost
            && other.Duties.Zip(best.Duties).All(pair => pair.First.HasAllowedPlugIns || !pair.Second.HasAllowedPlugIns)
            && other.Duties.Sum(Plugging) < best.Duties.Sum(Plugging);

        // Where the chargers have time to spare, it is enough to serve the vehicles one after another.
        if (CanGoOn())
        {
            List<Itinerary> itineraries = [.. schedule.Duties.Select(duty => duty.Itinerary)];
            var inTurn = ChargeScheduler
                .Run(schedule.Instance, [], itineraries, schedule.Chargers, null, stop: budget)
                .Schedule;
            best = IsTidier(inTurn) ? inTurn : best;
        }

        for (var pass = 0; pass < Tuning.MostTradingPasses && CanGoOn(); pass++)
        {
            var traded = Traded(best, budget);
            if (!IsTidier(traded))
                break;
            best = traded;
        }

        var merged = Merged(best, mostCost - best.Cost, budget);
        return IsTidier(merged) ? merged : best;
    }

    /// <summary>How often a vehicle is unplugged and plugged in again within one stay.</summary>
    public static int Breaks(Schedule schedule) =>
        schedule
            .Duties.SelectMany(duty => duty.Charges.Zip(duty.Charges.Skip(1)))
            .Count(pair => pair.First.Step == pair.Second.Step && pair.First.To < pair.Second.From);

    /// <summary>A duty's plug-ins, of which a petty one counts twice.</summary>
    private static int Plugging(ChargedDuty duty) =>
        PlugIns.Amounts(duty.Charges).Sum(kwh => kwh < PlugIns.LeastKwh - Epsilon.Kwh ? 2 : 1);

    /// <summary>Charges each vehicle again, in as few plug-ins as the others and some more cost allow.</summary>
    private static Schedule Merged(Schedule schedule, double slack, Budget budget)
    {
        var duties = schedule.Duties.ToArray();
        var bookings = Schedule.BookingsOf(schedule.Instance, duties);
        bookings.AllowNoMoreCost();
        var placer = new ChargePlacer(schedule.Instance, bookings)
        {
            HoldsToSaveWages = true,
            Reluctance = Math.Max(Tuning.PlugInToken, slack / duties.Length),
        };
        for (var vehicle = 0; vehicle < duties.Length && !budget.IsSpent; vehicle++)
        {
            var old = duties[vehicle];
            if (Plugging(old) <= 1)
                continue;

            bookings.Release(old.Charges);
            if (
                placer.Place(old.Itinerary) is { } duty
                && Plugging(duty) < Plugging(old)
                && duty.Cost <= old.Cost + slack
            )
            {
                slack -= duty.Cost - old.Cost;
                duties[vehicle] = duty;
            }
            bookings.Book(duties[vehicle].Charges);
        }
        return new Schedule(schedule.Instance, duties);
    }

    /// <summary>
    /// Wherever a vehicle would hand its charger on and come back later, the two trade seconds instead. The chargers in
    /// use at each moment stay the same, and so does the cost, but for rounding.
    /// </summary>
    private static Schedule Traded(Schedule schedule, Budget budget)
    {
        var changed = schedule
            .Duties.SelectMany(TradableStays)
            .GroupBy(plugged => plugged.Stay.Site)
            .Select(site => site.ToList())
            .Where(site => Trade(site, budget))
            .SelectMany(site => site)
            .ToLookup(plugged => plugged.Duty);

        ChargedDuty Rewritten(ChargedDuty duty)
        {
            var untouched = duty.Charges.Where(charge =>
                changed[duty].All(plugged => plugged.Stay.Step != charge.Step)
            );
            var charges = untouched.Concat(changed[duty].SelectMany(plugged => plugged.Charges()));
            return new ChargedDuty(duty.Instance, duty.Itinerary, [.. charges.OrderBy(row => (row.Step, row.From))]);
        }

        var duties = schedule.Duties.Select(duty => changed.Contains(duty) ? Rewritten(duty) : duty);
        return new Schedule(schedule.Instance, [.. duties]);
    }

    /// <summary>The stays in which any second on a charger is as good as any other, and no rule minds a gap.</summary>
    private static IEnumerable<PluggedStay> TradableStays(ChargedDuty duty)
    {
        if (duty.Itinerary.Fleet.Type.ChargingCurve.Count > 0)
            yield break;
        foreach (var (step, stop) in duty.Itinerary.Stops(duty.Instance))
        {
            if (
                duty.Instance.ChargerAt(stop.Place, duty.Itinerary.Fleet)
                is not { CountsPower: false, Changeover: 0 } site
            )
                continue;
            if (!site.Rules.AllowsAnyLength(stop.ByDay) || stop.IsOverlong)
                continue;
            var plugged = new PluggedStay(duty, stop.StayAt(site, step));
            if (plugged.Kw >= Tuning.FullPowerShare * site.PowerKw)
                yield return plugged;
        }
    }

    /// <summary>
    /// Lengthens each piece of a site's day that is not its vehicle's last, and says whether fewer are left.
    /// </summary>
    private static bool Trade(List<PluggedStay> site, Budget budget)
    {
        var piecesBefore = site.Sum(plugged => plugged.Pieces.Count);
        var done = int.MinValue;
        while (!budget.IsSpent && site.Min(plugged => plugged.NextBreak(done)) is { } now)
        {
            foreach (var plugged in site.FindAll(plugged => plugged.NextBreak(done) == now))
            {
                // The vehicle that leaves last can best afford to wait.
                foreach (
                    var other in site.Where(other => other.StartsAt(now)).OrderByDescending(other => other.Stay.To)
                )
                {
                    if (plugged.TakeOverFrom(other, now))
                        break;
                }
            }
            done = now;
        }
        return site.Sum(plugged => plugged.Pieces.Count) < piecesBefore;
    }
}
