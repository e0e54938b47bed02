namespace SimOpt;

/// <summary>The moment after which a result's long tables end early, and the list of those that did.</summary>
internal sealed class WritingCutoff(CancellationToken reached)
{
    private readonly List<string> notes = [];

    public CancellationToken Token => reached;

    /// <summary>A sentence for each table that was cut short.</summary>
    public IReadOnlyList<string> Notes => notes;

    /// <summary>
    /// The rows of a table, which end early if the moment has come. The first ones are quick to write and always kept,
    /// so a small table is always whole.
    /// </summary>
    /// <param name="file">The table's name.</param>
    /// <param name="items">What it lists.</param>
    /// <param name="alwaysKept">How many of those are written in any case.</param>
    /// <param name="plural">What they are called, such as <c>days</c>.</param>
    public IEnumerable<T> Limit<T>(string file, IEnumerable<T> items, int alwaysKept, string plural)
    {
        var written = 0;
        foreach (var item in items)
        {
            if (written >= alwaysKept && reached.IsCancellationRequested)
            {
                notes.Add(
                    Invariant($"Time ran out while writing, so {file} holds only the first {written:N0} {plural}.")
                );
                yield break;
            }

            written++;
            yield return item;
        }
    }
}
