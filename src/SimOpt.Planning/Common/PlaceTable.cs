namespace SimOpt.Planning.Common;

/// <summary>
/// A value for each pair of places, found on first use. Safe to share between threads: two may find the same value, and
/// either is kept.
/// </summary>
internal sealed class PlaceTable<T>(int places, Func<int, int, T> find)
    where T : class
{
    private readonly T?[]?[] rows = new T?[]?[places];

    public T this[int from, int to]
    {
        get
        {
            var row = rows[from] ??= new T?[rows.Length];
            return row[to] ??= find(from, to);
        }
    }
}
