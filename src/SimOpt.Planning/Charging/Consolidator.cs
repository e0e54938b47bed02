using SimOpt.Planning.Common;
using SimOpt.Planning.Duties;
using SimOpt.Planning.Sites;

namespace SimOpt.Planning.Charging;

/// <summary>
/// Spares the depot's staff needless plugging, since sharing scarce chargers cuts charges into pieces, and a search is
/// blind to plug-ins that have no price. It adds a charger only where that lowers the cost.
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
        void Consider(Schedule other)
        {
            var isTidier = other.Duties.Count == best.Duties.Count && Nuisance(other) < Nuisance(best);
            if (isTidier && other.Cost <= mostCost)
                best = other;
        }

        // Where the chargers have time to spare, it is enough to serve the vehicles one after another.
        if (Breaks(best) > 0 && !budget.IsSpent)
        {
            List<Itinerary> itineraries = [.. schedule.Duties.Select(duty => duty.Itinerary)];
            var (instance, chargers) = (schedule.Instance, schedule.Chargers);
            Consider(ChargeScheduler.Run(instance, [], itineraries, chargers, null, stop: budget).Schedule);
        }

        if (ExtraChargers.Add(best, budget) is var larger && larger.Cost < best.Cost - Epsilon.Cost)
        {
            mostCost -= best.Cost - larger.Cost;
            best = larger;
        }

        Consider(Merged(best, mostCost - best.Cost, budget));
        if (Breaks(best) > 0)
            Consider(Repacked(best, mostCost - best.Cost, budget));
        return best;
    }

    /// <summary>How often a vehicle is unplugged and plugged in again within one stay.</summary>
    public static int Breaks(Schedule schedule) =>
        schedule
            .Duties.SelectMany(duty => duty.Charges.Zip(duty.Charges.Skip(1)))
            .Count(pair => pair.First.Step == pair.Second.Step && pair.First.To < pair.Second.From);

    private static int Nuisance(Schedule schedule) => schedule.Duties.Sum(duty => PlugIns.Nuisance(duty.Charges));

    /// <summary>The schedule's charges, in sites that may not grow where that costs money.</summary>
    private static Bookings PaidBookings(Schedule schedule)
    {
        var bookings = Schedule.BookingsOf(schedule.Instance, schedule.Duties);
        bookings.AllowNoMoreCost();
        return bookings;
    }

    /// <summary>Charges each vehicle again, in as few plug-ins as the others and some more cost allow.</summary>
    private static Schedule Merged(Schedule schedule, double slack, Budget budget)
    {
        var duties = schedule.Duties.ToArray();
        var bookings = PaidBookings(schedule);
        var placer = new ChargePlacer(schedule.Instance, bookings)
        {
            HoldsToSaveWages = true,
            Reluctance = Math.Max(Tuning.PlugInToken, slack / duties.Length),
        };
        for (var vehicle = 0; vehicle < duties.Length && !budget.IsSpent; vehicle++)
        {
            var old = duties[vehicle];
            var nuisance = PlugIns.Nuisance(old.Charges);
            if (nuisance <= 1)
                continue;

            bookings.Release(old.Charges);
            var duty = placer.Place(old.Itinerary) ?? old;
            if (PlugIns.Nuisance(duty.Charges) < nuisance && duty.Cost <= old.Cost + slack)
            {
                slack -= duty.Cost - old.Cost;
                duties[vehicle] = duty;
            }
            bookings.Book(duties[vehicle].Charges);
        }
        return new Schedule(schedule.Instance, duties);
    }

    private static Schedule Repacked(Schedule schedule, double slack, Budget budget)
    {
        // Half the slack is left for rounding.
        var perBreak = slack / 2 / Breaks(schedule);
        return new Schedule(schedule.Instance, Repacker.Run(schedule.Duties, PaidBookings(schedule), perBreak, budget));
    }
}
