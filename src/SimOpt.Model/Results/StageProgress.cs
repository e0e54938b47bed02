namespace SimOpt;

/// <summary>How far a long job has come.</summary>
public sealed record StageProgress
{
    internal StageProgress(string stage, double share, string detail) =>
        (Stage, Share, Detail) = (stage, share, detail);

    /// <summary>What it is doing, in a word or two.</summary>
    public string Stage { get; init; }

    /// <summary>The part of that stage that is done, 0 to 1.</summary>
    public double Share { get; init; }

    /// <summary>Its latest figures, as a short line.</summary>
    public string Detail { get; init; }

    /// <summary>Whether the detail is news that should stay in view when the next stage begins.</summary>
    internal bool IsWarning { get; init; }
}
