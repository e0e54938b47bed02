using SimOpt.Planning.Charging;
using SimOpt.Planning.Common;
using SimOpt.Planning.Construction;
using SimOpt.Planning.Duties;

namespace SimOpt.Planning.Rematching;

/// <summary>
/// The search for large timetables, where column generation is slow. Each step takes some vehicles out of the best
/// schedule and anneals the rest, for longer than the step before.
/// </summary>
internal sealed class Rematcher
{
    private static readonly RematchingTuning Tuning = RematchingTuning.Default;

    private double share = Tuning.FirstShare;
    private int sweeps = Tuning.Sweeps.First;

    /// <summary>
    /// The schedule that one more step comes to, which may be worse than its start; null if it comes to none.
    /// </summary>
    /// <param name="start">The schedule to start from, which may break the limits on fleets and sites.</param>
    /// <param name="fewest">No fewer vehicles are worth trying.</param>
    /// <param name="random">The dice.</param>
    /// <param name="threads">The most threads.</param>
    /// <param name="budget">When to be done.</param>
    public Schedule? Step(Schedule start, int fewest, Random random, int threads, Budget budget)
    {
        var vehicles = start.Duties.Count;
        var spared = VehiclesToSpare(start, fewest);
        var isFirst = sweeps == Tuning.Sweeps.First;
        var bold = isFirst && spared > 0 ? vehicles - fewest : spared;
        int[] seeds = [.. Enumerable.Range(0, vehicles < Tuning.FewVehicles ? 2 : 1).Select(_ => random.Next())];
        var found = new Schedule?[seeds.Length];
        var turns = (seeds.Length + threads - 1) / threads;
        void Anneal(int i)
        {
            var own = budget.Share(1.0 / (turns - i / threads));
            var annealing = new Annealing(start, new Random(seeds[i]), Math.Max(1, threads / seeds.Length));
            found[i] = Charge(start, annealing.Run((spared, bold), sweeps, own.Share(Tuning.AnnealShare)), own);
        }
        Workers.For(seeds.Length, threads, Anneal);

        var best = found.OfType<Schedule>().MinBy(schedule => schedule.PenalizedCost);
        var sparedAll = best is not null && best.Duties.Count <= vehicles - spared;
        share = sparedAll ? Tuning.BoldShare : 0;
        sweeps = Math.Min(Tuning.Sweeps.Most, 2 * sweeps);
        return best;
    }

    private int VehiclesToSpare(Schedule start, int fewest)
    {
        // Where the sites are overbooked, fewer vehicles would have even less time to charge.
        if (start.OverbookedHours > 0)
            return 0;
        var vehicles = start.Duties.Count;
        var surplus = Math.Max(0, vehicles - fewest);
        return (int)Math.Ceiling(Math.Min(surplus, Math.Max(share * surplus, Tuning.UsualShare * vehicles)));
    }

    private static Schedule? Charge(Schedule start, List<Itinerary> itineraries, Budget budget)
    {
        var (instance, mayOverbook) = (start.Instance, start.Excess > 0);
        if (budget.Cancellation.IsCancellationRequested)
            return null;
        var chargers = Completion.Chargers(instance, Tuning.ChargerHours);
        var schedule = Completion.Of(instance, itineraries, chargers, GreedyStyle.All[0], budget, null, mayOverbook);
        return schedule is null ? null : ChargeScheduler.RechargeBySite(schedule, budget);
    }
}
