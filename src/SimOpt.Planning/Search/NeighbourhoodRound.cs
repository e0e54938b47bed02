using SimOpt.Planning.Common;
using SimOpt.Planning.Duties;
using SimOpt.Planning.Neighbourhoods;

namespace SimOpt.Planning.Search;

/// <summary>
/// The neighbourhoods of one round, which threads take one at a time. In a round that must repeat they are a fixed list
/// of seeded jobs whose results are applied in a fixed order, so threads change only how long it takes. Otherwise each
/// result is applied at once, and no thread waits for another.
/// </summary>
internal sealed class NeighbourhoodRound(
    DesignSearch search,
    NeighbourhoodSizes sizes,
    int seed,
    bool mustRepeat,
    Budget budget
)
{
    /// <summary>The step from one job's seed to the next. Any large prime will do.</summary>
    private const int SeedStep = 7919;

    private readonly Lock gate = new();
    private readonly double gap = search.Best!.PenalizedCost - search.Proof.Bound;
    private readonly HashSet<ChargedDuty> busy = [];
    private readonly SortedList<int, (int Size, Exchange? Exchange)> results = [];
    private int started;

    /// <summary>Explores one more neighbourhood, and says whether there was one.</summary>
    /// <param name="goesOn">
    /// Whether to go beyond the round's number, as while another thread works on the bound.
    /// </param>
    public bool ExploreNext(bool goesOn)
    {
        int number;
        int size;
        HashSet<ChargedDuty> freed;
        Neighbourhood neighbourhood;
        lock (gate)
        {
            var isDue = started < SearchTuning.Default.Neighbourhoods;
            var isWanted = mustRepeat ? isDue : search.IsPromising && (isDue || goesOn);
            if (!isWanted || budget.IsSpent)
                return false;

            number = started++;
            var schedule = search.Best!;
            var dice = new Random(unchecked(seed + SeedStep * number));
            (size, var trips) = sizes.Draw(dice);
            freed = RelatedDuties.Choose(schedule, busy, trips, dice);
            busy.UnionWith(freed);
            neighbourhood = new Neighbourhood(schedule, freed, dice);
        }

        var exchange = search.Explore(neighbourhood, gap, budget);
        lock (gate)
        {
            if (mustRepeat)
            {
                results.Add(number, (size, exchange));
                return true;
            }
            Apply(size, exchange);
            busy.ExceptWith(freed);
        }
        return true;
    }

    /// <summary>Applies the results that were held back, the greatest saving first.</summary>
    public void Finish()
    {
        foreach (var (size, exchange) in results.Values.OrderByDescending(result => result.Exchange?.Saving))
            Apply(size, exchange);
    }

    private void Apply(int size, Exchange? exchange)
    {
        sizes.Note(size, exchange?.Saving ?? 0);
        search.Apply(exchange);
    }
}
