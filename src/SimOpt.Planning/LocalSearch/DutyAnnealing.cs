using SimOpt.Planning.Charging;
using SimOpt.Planning.Common;
using SimOpt.Planning.Connections;
using SimOpt.Planning.Duties;
using SimOpt.Planning.Instances;
using SimOpt.Planning.Problem;
using SimOpt.Planning.Sites;

namespace SimOpt.Planning.LocalSearch;

/// <summary>
/// Simulated annealing for small timetables, on the true cost of each schedule. The master problem sees peaks, fees and
/// wages only in the mean, and with a few vehicles that can be several percent off. Each step changes some duties or
/// the sizes of sites, and has the placer route and charge the vehicles again, one after another.
/// </summary>
internal sealed class DutyAnnealing(Instance instance, Random random, Budget budget)
{
    private static readonly LocalSearchTuning Tuning = LocalSearchTuning.Default;

    private readonly Reassignments reassignments = new(instance, random);

    /// <summary>
    /// The best schedule that one run meets. It may start from one that breaks the limits on fleets or sites.
    /// </summary>
    public Schedule Run(Schedule start)
    {
        var current = start;
        var best = start;
        var hottest = Tuning.Temperature * start.Cost / start.Duties.Count * random.NextDouble();
        for (var step = 0; step < Tuning.Steps && !budget.IsSpent; step++)
        {
            var temperature = hottest * (1 - (double)step / Tuning.Steps);
            var acceptable = current.PenalizedCost - temperature * Math.Log(1 - random.NextDouble());
            if (Neighbour(current, acceptable) is not { } next || next.PenalizedCost > acceptable)
                continue;
            current = next;
            if (current.PenalizedCost < best.PenalizedCost - Epsilon.Cost)
                best = current;
        }
        return best;
    }

    private Schedule? Neighbour(Schedule current, double acceptable)
    {
        var (removed, drafts) = random.Chance(Tuning.ReassignChance) ? reassignments.Draw(current) : ([], []);
        var sizes = SiteSizes.Draw(current, random);
        var rerouted = Bystanders(current, removed, sizes);
        DutyDraft[] all = [.. drafts, .. rerouted.Select(DutyDraft.Of)];
        random.Shuffle(all);

        var sampler = new LayoverSampler(instance, current, random);
        var work = new List<(Seat[] Seats, List<Layover>[] Layovers)>();
        foreach (var draft in all)
        {
            if (sampler.For(draft) is not { } layovers)
                return null;
            work.Add((draft.Seats, layovers));
        }

        List<ChargedDuty> kept = [.. current.Duties.Except(removed).Except(rerouted)];
        var next = InTurn(kept, work, sizes);
        if (next is null)
            return drafts.Count > 0 || current.Excess > 0 ? Together(current, kept, work, acceptable) : null;

        var peaksDecide = next.PenalizedCost > acceptable && next.PenalizedCost - next.PeakCost < acceptable;
        return peaksDecide && random.Chance(Tuning.RechargeChance)
            ? ChargeScheduler.Recharge(next, _ => true, budget)
            : next;
    }

    /// <summary>The duties that charge at a site which shrinks, and a few others.</summary>
    private List<ChargedDuty> Bystanders(Schedule current, List<ChargedDuty> removed, SiteSize[] sizes)
    {
        bool Shrinks(SiteModel site) => sizes[site.Place].IsAnywhereBelow(current.Sizes[site.Place]);

        var others = current.Duties.Except(removed).ToArray();
        random.Shuffle(others);
        var some = others.Take(random.Next(removed.Count == 0 ? 1 : 0, Tuning.MostBystanders + 1));
        return [.. others.Where(duty => duty.Charges.Any(charge => Shrinks(charge.Site))).Union(some)];
    }

    /// <summary>Gives each vehicle in turn its best duty in what the others leave of some sizes of sites.</summary>
    private Schedule? InTurn(
        List<ChargedDuty> kept,
        List<(Seat[] Seats, List<Layover>[] Layovers)> work,
        SiteSize[] sizes
    )
    {
        var bookings = Schedule.BookingsOf(instance, kept);
        foreach (var site in instance.Sites)
            bookings[site].Allowed = sizes[site.Place];

        var placer = new ChargePlacer(instance, bookings) { HoldsToSaveWages = random.Toss() };
        var duties = new List<ChargedDuty>();
        foreach (var (seats, layovers) in work)
        {
            if (placer.Choose(seats, layovers) is not { } duty)
                return null;
            bookings.Book(duty.Charges);
            duties.Add(duty);
        }

        // Those that left the chargers to the others may now hold what is still free.
        if (!placer.HoldsToSaveWages && instance.Fleets.Any(fleet => fleet.PerWaitingSecond > 0))
        {
            placer.HoldsToSaveWages = true;
            foreach (var (i, (seats, layovers)) in work.Index())
            {
                bookings.Release(duties[i].Charges);
                if (placer.Choose(seats, layovers) is { } duty && duty.Cost < duties[i].Cost)
                    duties[i] = duty;
                bookings.Book(duties[i].Charges);
            }
        }
        return new Schedule(instance, [.. kept, .. duties]);
    }

    /// <summary>
    /// Routes each vehicle as if it were alone, and lets the scheduler size the sites and share them among all.
    /// </summary>
    private Schedule? Together(
        Schedule current,
        List<ChargedDuty> kept,
        List<(Seat[] Seats, List<Layover>[] Layovers)> work,
        double acceptable
    )
    {
        var alone = new ChargePlacer(instance, new Bookings(instance.Sites));
        var duties = new List<ChargedDuty>(kept);
        foreach (var (seats, layovers) in work)
        {
            if (alone.Choose(seats, layovers) is not { } duty)
                return null;
            duties.Add(duty);
        }

        var leastSiteCost = instance.Sites.Sum(site => site.Cost(site.MinChargers, 0));
        if (duties.Sum(duty => duty.Cost) + leastSiteCost > acceptable)
            return null;
        var itineraries = duties.ConvertAll(duty => duty.Itinerary);
        var (schedule, failed) = ChargeScheduler.Run(
            instance,
            [],
            itineraries,
            current.Chargers,
            budget,
            current.Excess > 0
        );
        return failed.Count == 0 ? schedule : null;
    }
}
