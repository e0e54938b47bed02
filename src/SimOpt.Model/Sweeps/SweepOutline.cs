namespace SimOpt;

/// <summary>What a merge needs to know about a sweep, and all that its report needs beside the points.</summary>
internal sealed record SweepOutline
{
    public required string Name { get; init; }

    public required string Currency { get; init; }

    public required SweepJob Command { get; init; }

    public required IReadOnlyList<SweepAxis> Vary { get; init; }

    public required IReadOnlyList<string> Set { get; init; }

    public required IReadOnlyList<string> Show { get; init; }

    /// <summary>How each point was worked out, as sentences.</summary>
    public required string Method { get; init; }

    /// <summary>For each point in order, a hash of everything that its result depends on.</summary>
    public required IReadOnlyList<string> Fingerprints { get; init; }
}
