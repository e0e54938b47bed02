using SimOpt.Planning.Charging;
using SimOpt.Planning.Common;
using SimOpt.Planning.Connections;
using SimOpt.Planning.Construction;
using SimOpt.Planning.Duties;
using SimOpt.Planning.Instances;

namespace SimOpt.Planning.Rematching;

/// <summary>
/// The search for large timetables, where column generation is slow. Each step takes some vehicles out of the best
/// schedule and anneals the rest, for longer than the step before.
/// </summary>
internal sealed class Rematcher(Instance instance)
{
    private const int FirstSweeps = 12,
        MostSweeps = 400;

    /// <summary>
    /// Of the vehicles beyond the fewest possible, the shares to take out at first, and after all such could be done
    /// without.
    /// </summary>
    private const double FirstShare = 0.6,
        BoldShare = 0.25;

    /// <summary>The share of the fleet to take out otherwise.</summary>
    private const double UsualShare = 0.008;

    /// <summary>
    /// A fleet below this size gives two threads too little to share, so two annealings run side by side.
    /// </summary>
    private const int FewVehicles = 100;

    /// <summary>The part of a step's time for annealing. The rest is for placing the charges.</summary>
    private const double AnnealShare = 0.8;

    private readonly WayTable[] ways = Array.ConvertAll(instance.Fleets, fleet => new WayTable(instance, fleet));
    private double share = FirstShare;
    private int sweeps = FirstSweeps;

    /// <summary>
    /// The schedule that one more step comes to, which may be worse than its start; null if it comes to none.
    /// </summary>
    /// <param name="start">The schedule to start from.</param>
    /// <param name="fewest">No fewer vehicles are worth trying.</param>
    /// <param name="random">The dice.</param>
    /// <param name="threads">The most threads.</param>
    /// <param name="budget">When to be done.</param>
    public Schedule? Step(Schedule start, int fewest, Random random, int threads, Budget budget)
    {
        var vehicles = start.Duties.Count;
        var spared = (int)
            Math.Ceiling(Math.Min(vehicles - fewest, Math.Max(share * (vehicles - fewest), UsualShare * vehicles)));
        int[] seeds = [.. Enumerable.Range(0, vehicles < FewVehicles ? 2 : 1).Select(_ => random.Next())];
        var found = new Schedule?[seeds.Length];
        var turns = (seeds.Length + threads - 1) / threads;
        Workers.For(seeds.Length, threads, i =>
        {
            var own = budget.Share(1.0 / (turns - i / threads));
            var days = new Annealing(start, ways, new Random(seeds[i]), Math.Max(1, threads / seeds.Length)).Run(
                Math.Max(0, spared),
                sweeps,
                own.Share(AnnealShare)
            );
            found[i] = Completion.Of(
                instance,
                days,
                Completion.Chargers(instance, hours: 24),
                GreedyStyle.All[0],
                own,
                null
            )
                is { } schedule
                ? SiteRecharge.Run(schedule, own)
                : null;
        });

        var best = found.OfType<Schedule>().MinBy(schedule => schedule.Cost);
        (share, sweeps) = (best?.Duties.Count <= vehicles - spared ? BoldShare : 0, Math.Min(MostSweeps, 2 * sweeps));
        return best;
    }
}
