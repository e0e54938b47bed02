namespace SimOpt.Planning.Neighbourhoods;

/// <summary>
/// Learns how large a neighbourhood pays best: each size gets a share of the work that follows its savings.
/// </summary>
internal sealed class NeighbourhoodSizes
{
    private static readonly NeighbourhoodTuning Tuning = NeighbourhoodTuning.Default;

    private readonly int[] sizes;
    private readonly double[] yields;
    private bool onlyLargest;

    /// <summary>
    /// Offers sizes up to the whole problem. Where that was too large to solve at once, only the largest is used until
    /// it first fails.
    /// </summary>
    public NeighbourhoodSizes(int trips, bool solvedWhole)
    {
        var most = solvedWhole ? int.MaxValue : Tuning.LargestOfACity;
        int Trips((double Share, int Most) size) =>
            Math.Clamp((int)(size.Share * trips), Tuning.Smallest, Math.Min(most, size.Most));

        sizes = [.. Tuning.Sizes.Select(Trips).Distinct()];
        yields = new double[sizes.Length];
        onlyLargest = !solvedWhole;
    }

    /// <summary>The number of a size, and about as many trips as it has.</summary>
    public (int Size, int Trips) Draw(Random random)
    {
        if (onlyLargest)
            return (sizes.Length - 1, sizes[^1]);

        var best = yields.Max();
        var odds = sizes
            .Select((trips, i) => (best > 0 ? Tuning.LeastShare + yields[i] / best : 1) / Work(trips))
            .ToList();
        var drawn = random.NextDouble() * odds.Sum();
        var size = 0;
        for (; size + 1 < sizes.Length && drawn > odds[size]; size++)
            drawn -= odds[size];
        return (size, (int)(sizes[size] * (1 + Tuning.SizeSpread * (2 * random.NextDouble() - 1))));
    }

    public void Note(int size, double saving)
    {
        yields[size] += (saving / Work(sizes[size]) - yields[size]) * (size + 1) * Tuning.LearningRate;
        onlyLargest &= saving > 0;
    }

    private static double Work(int trips) => Math.Pow(trips + Tuning.Work.Overhead, Tuning.Work.Power);
}
