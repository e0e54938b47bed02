namespace SimOpt;

/// <summary>A study of one scenario over a grid of values. Properties mirror the keys of a sweep file.</summary>
public sealed record Sweep
{
    internal const int MostPoints = 10_000;

    /// <summary>The scenario's file or folder.</summary>
    public required string Scenario { get; init; }

    /// <summary>The keys to vary. Every combination of their values is a point; the last key changes fastest.</summary>
    public required IReadOnlyList<SweepAxis> Vary { get; init; }

    /// <summary>The title of the report; null for the scenario's name.</summary>
    public string? Name { get; init; }

    /// <summary>What to do at each point.</summary>
    public SweepJob Command { get; init; }

    /// <summary>Files that are laid over the scenario at every point, in order and before any setting.</summary>
    public IReadOnlyList<string> With { get; init; } = [];

    /// <summary><c>KEY=VALUE</c> settings that hold at every point, applied before the point's own.</summary>
    public IReadOnlyList<string> Set { get; init; } = [];

    /// <summary>
    /// A plan folder or table of blocks to use at every point, for <see cref="SweepJob.Simulate"/> and
    /// <see cref="SweepJob.Queue"/>.
    /// </summary>
    public string? Plan { get; init; }

    /// <summary>
    /// The most rounds of each point's search, unless the options give a limit of their own; null for a few.
    /// </summary>
    public int? IterationLimit { get; init; }

    /// <summary>The columns of the table to chart; none for the command's main figures.</summary>
    public IReadOnlyList<string> Show { get; init; } = [];

    /// <summary>The sweep file that this was read from, if any.</summary>
    internal string? File { get; init; }

    /// <summary>The values at each point, in the table's order.</summary>
    /// <exception cref="InputException">There is no grid, or it repeats itself or is too large.</exception>
    internal List<string[]> Grid()
    {
        var problems = new ProblemList();
        if (Vary.Count == 0)
            problems.Add(File, null, "The sweep varies nothing.", "Add --vary KEY=a,b,c or --vary KEY=from:to:step.");
        foreach (var (key, _) in Vary.CountBy(axis => axis.Key).Where(count => count.Value > 1))
            problems.Add(
                File,
                null,
                $"The key {Wording.Quote(key)} is varied twice.",
                "Give all its values in one list."
            );
        foreach (
            var axis in Vary.Where(axis => axis.Values.Count == 0 || axis.Values.Distinct().Count() < axis.Values.Count)
        )
            problems.Add(
                File,
                null,
                $"The key {Wording.Quote(axis.Key)} has no value, or the same one twice.",
                "Give each value once."
            );
        if (Vary.Aggregate(1.0, (points, axis) => points * axis.Values.Count) is > MostPoints and var count)
            problems.Add(
                File,
                null,
                Invariant($"The sweep has {count:N0} points, and the most is {MostPoints:N0}."),
                "Take larger steps, or split it."
            );
        if (Plan is not null && Command is SweepJob.Plan or SweepJob.Run)
            problems.Add(
                File,
                null,
                "The sweep names a plan, and its command makes its own.",
                "Use the command simulate or queue, or drop the plan."
            );
        if (!Enum.IsDefined(Command))
            problems.Add(
                File,
                null,
                $"The command is {Command}.",
                $"Use one of: {Wording.List(Enum.GetNames<SweepJob>())}."
            );
        if (IterationLimit < 0)
            problems.Add(File, null, Invariant($"iteration_limit is {IterationLimit}."), "Give 0 or more.");
        problems.ThrowIfAny();
        return Vary.Aggregate<SweepAxis, List<string[]>>(
            [
                [],
            ],
            (points, axis) => [.. points.SelectMany(point => axis.Values.Select(value => (string[])[.. point, value]))]
        );
    }

    /// <summary>All the settings of a point.</summary>
    internal string[] Settings(IEnumerable<string> values) =>
        [.. Set, .. Vary.Zip(values, (axis, value) => $"{axis.Key}={value}")];
}
