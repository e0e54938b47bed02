namespace SimOpt.Files;

/// <summary>Counts what reading a feed left out or had to mend.</summary>
internal sealed class FeedLog
{
    private readonly OrderedDictionary<string, FeedCount> skipped = [];
    private readonly OrderedDictionary<string, FeedCount> mended = [];

    public List<string> Notes { get; } = [];

    public IReadOnlyList<FeedCount> Skipped => [.. skipped.Values];

    public IReadOnlyList<FeedCount> Mended => [.. mended.Values];

    public void Skip(string what, string example) => Count(skipped, what, example);

    public void Mend(string what, string example) => Count(mended, what, example);

    private static void Count(OrderedDictionary<string, FeedCount> counts, string what, string example) =>
        counts[what] = counts.TryGetValue(what, out var known)
            ? known with
            {
                Count = known.Count + 1,
            }
            : new FeedCount(what, 1, example);
}
