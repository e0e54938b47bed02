namespace SimOpt.Planning.Blocks;

/// <summary>How hard block filling tries. None of these is a time, so the same blocks give the same plan.</summary>
internal sealed record BlockTuning
{
    public static BlockTuning Default { get; } = new();

    /// <summary>The most partial routings that are kept after each trip.</summary>
    public int MostLabels { get; init; } = 40;

    /// <summary>The depots that are always tried for a block.</summary>
    public int NearestDepots { get; init; } = 4;

    /// <summary>The depots that are tried for a block that fails from the nearest.</summary>
    public int MostDepots { get; init; } = 16;

    /// <summary>Among more charging sites than this, a block stops at only one between two trips.</summary>
    public int MostSitesForMoreStops { get; init; } = 200;

    /// <summary>
    /// A token price on each stop to plug in, which keeps a vehicle from making those it does not need.
    /// </summary>
    public double StopPrice { get; init; } = 1e-4;

    /// <summary>The passes in which units that run short may hand the lead of a platoon on.</summary>
    public int LeadPasses { get; init; } = 12;

    /// <summary>
    /// Up to this many stays, the linear program that shares the chargers takes a moment, and is used.
    /// </summary>
    public int MostStaysToAllocate { get; init; } = 700;

    /// <summary>
    /// The first guess at chargers gives the day's energy in this many hours. More are added as needed.
    /// </summary>
    public double GuessHours { get; init; } = 24;

    /// <summary>The times that blocks left without a charger may go to the head of the queue.</summary>
    public int Retries { get; init; } = 4;

    /// <summary>The most ways to share one site with its cars that are tried.</summary>
    public int MostCarChoices { get; init; } = 64;

    /// <summary>
    /// Beside fuel buses, a battery bus keeps in hand what a day takes that is so many standard deviations worse than
    /// usual. About one day in 700 is worse still.
    /// </summary>
    public double BadDayDeviations { get; init; } = 3;

    /// <summary>That reserve is at most this share of the battery.</summary>
    public double MostReserveShare { get; init; } = 0.5;

    /// <summary>The share of its cost that a filling may cost more for having fewer plug-ins.</summary>
    public double TidyingShare { get; init; } = 1e-5;
}
