namespace SimOpt.Cli;

/// <summary>What the process returns.</summary>
internal static class ExitCode
{
    public const int Done = 0;

    /// <summary>
    /// A broken rule, no feasible plan, no result within the time limit, or a missed reliability target.
    /// </summary>
    public const int Failed = 1;

    public const int BadInput = 2;

    /// <summary>A bug of ours.</summary>
    public const int Fault = 3;

    /// <summary>As shells report Ctrl-C.</summary>
    public const int Interrupted = 130;
}
