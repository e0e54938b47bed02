namespace SimOpt.Files;

/// <summary>What one <c>service_id</c> gives an import on each of its dates.</summary>
/// <param name="Id">The id.</param>
/// <param name="RunsByLine">The number of its runs on each line.</param>
internal sealed record Service(string Id, IReadOnlyDictionary<string, long> RunsByLine)
{
    public long Runs { get; } = RunsByLine.Values.Sum();

    /// <summary>Whether most of each one's runs have a counterpart on the same line in the other.</summary>
    public bool Resembles(Service other)
    {
        var shared = RunsByLine.Sum(line => Math.Min(line.Value, other.RunsByLine.GetValueOrDefault(line.Key)));
        return 2 * shared > Math.Max(Runs, other.Runs);
    }
}
