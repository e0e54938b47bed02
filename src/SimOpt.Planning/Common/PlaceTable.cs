using System.Collections.Concurrent;

namespace SimOpt.Planning.Common;

/// <summary>
/// A value for each pair of places, found on first use. Safe to share between threads: two may find the same value, and
/// either is kept.
/// </summary>
internal sealed class PlaceTable<T>(int places, Func<int, int, T> find)
    where T : class
{
    /// <summary>Among more places than this, few pairs are asked for, and whole rows would waste the memory.</summary>
    private const int MostPlacesInRows = 1024;

    private readonly T?[]?[] rows = new T?[]?[places];
    private readonly ConcurrentDictionary<(int From, int To), T>? pairs = places > MostPlacesInRows ? new() : null;

    public T this[int from, int to]
    {
        get
        {
            if (pairs is not null)
                return pairs.GetOrAdd((from, to), static (pair, find) => find(pair.From, pair.To), find);
            var row = rows[from] ??= new T?[rows.Length];
            return row[to] ??= find(from, to);
        }
    }
}
