using System.Collections.Concurrent;

namespace SimOpt.Planning.Common;

/// <summary>
/// A value for each pair of places, found on first use. Safe to share between threads: two may find the same value, and
/// either is kept.
/// </summary>
internal sealed class PlaceTable<T>(int places, Func<int, int, T> find)
    where T : class
{
    /// <summary>
    /// Among more places than this, whole rows would take too much memory, and single pairs are kept.
    /// </summary>
    private const int MostPlacesInRows = 1024;

    /// <summary>Once this many single pairs are kept, all are forgotten.</summary>
    private const int MostPairs = 100_000;

    private readonly T?[]?[] rows = new T?[]?[places];
    private readonly ConcurrentDictionary<(int From, int To), T>? pairs = places > MostPlacesInRows ? new() : null;
    private long pairsFound;

    public T this[int from, int to]
    {
        get
        {
            if (pairs is not null)
                return pairs.TryGetValue((from, to), out var known) ? known : FindPair(from, to);
            var row = rows[from] ??= new T?[rows.Length];
            return row[to] ??= find(from, to);
        }
    }

    private T FindPair(int from, int to)
    {
        if (Interlocked.Increment(ref pairsFound) % MostPairs == 0)
            pairs!.Clear();
        return pairs![(from, to)] = find(from, to);
    }
}
