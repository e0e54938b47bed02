namespace SimOpt;

/// <summary>Where a scenario came from, so that results can name their inputs and never overwrite them.</summary>
/// <param name="Path">The scenario file, as the user named it.</param>
/// <param name="Files">Every file that was read, the scenario file first, as full paths.</param>
/// <param name="Overrides">The <c>KEY=VALUE</c> settings applied on top.</param>
internal sealed record ScenarioSource(string Path, IReadOnlyList<string> Files, IReadOnlyList<string> Overrides)
{
    /// <summary>What the reader had to infer, such as a code page, as sentences to show the user.</summary>
    public IReadOnlyList<string> Notes { get; init; } = [];

    /// <summary>The keys that the scenario's file marks as assumed, and that nothing has replaced.</summary>
    public IReadOnlyList<string> Assumed { get; init; } = [];

    /// <summary>Where its trips, vehicle types and sites were written.</summary>
    public SourceRows Rows { get; init; } = SourceRows.None;

    /// <summary>The table of trips; null if the scenario names none.</summary>
    public TripTableSource? TripTable { get; init; }

    /// <summary>The user's own headers in a table of blocks, by role.</summary>
    public IReadOnlyDictionary<string, string>? BlockColumns { get; init; }

    /// <summary>
    /// The hash of each file when it was read, since a notebook may keep a scenario while its files are edited.
    /// </summary>
    public IReadOnlyDictionary<string, string> Hashes { get; init; } = new Dictionary<string, string>();
}
