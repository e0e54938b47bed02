namespace SimOpt.Planning.Search;

/// <summary>
/// Learns how large a neighbourhood pays best: each size gets a share of the work that follows its recent savings.
/// </summary>
internal sealed class NeighbourhoodSizes
{
    private const int Smallest = 20;
    private const int Typical = 120;
    private const int Largest = 750,
        LargestOfACity = 400;

    /// <summary>The share of the work that a size gets however poorly it has done, against the best one's.</summary>
    private const double LeastShare = 0.1;

    private readonly int[] sizes;
    private readonly double[] yields;
    private bool onlyLargest;

    /// <summary>
    /// Offers sizes up to the whole problem. Where that was too large to solve at once, only the largest is used until
    /// it first fails.
    /// </summary>
    public NeighbourhoodSizes(int trips, bool solvedWhole)
    {
        (int Wanted, int Most)[] ladder =
        [
            (trips / 2, Typical),
            (trips, 5 * Typical / 2),
            (3 * trips / 2, solvedWhole ? Largest : LargestOfACity),
        ];
        sizes = [.. ladder.Select(rung => Math.Clamp(rung.Wanted, Smallest, rung.Most)).Distinct()];
        yields = new double[sizes.Length];
        onlyLargest = !solvedWhole;
    }

    public (int Size, int Trips) Draw(Random random)
    {
        if (onlyLargest)
            return (sizes.Length - 1, sizes[^1]);
        var best = yields.Max();
        var odds = sizes.Select((size, i) => (best > 0 ? LeastShare + yields[i] / best : 1) / Work(size)).ToList();
        var (drawn, size) = (random.NextDouble() * odds.Sum(), 0);
        while (size + 1 < sizes.Length && (drawn -= odds[size]) > 0)
            size++;
        return (size, (int)(sizes[size] * (0.7 + 0.6 * random.NextDouble())));
    }

    public void Note(int size, double saving)
    {
        yields[size] += (saving / Work(sizes[size]) - yields[size]) * (size + 1.0) / 10;
        onlyLargest &= saving > 0;
    }

    /// <summary>Work is reckoned, not timed, so that a search repeats.</summary>
    private static double Work(int trips) => Math.Pow(trips + Typical / 2, 1.6);
}
