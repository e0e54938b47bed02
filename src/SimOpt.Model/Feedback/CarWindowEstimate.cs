namespace SimOpt;

/// <summary>The simulated daily figures of one car window in one setting.</summary>
public sealed record CarWindowEstimate
{
    /// <summary>The site.</summary>
    public required string Site { get; init; }

    /// <summary>When the window opens.</summary>
    public required ClockTime From { get; init; }

    /// <summary>The number of chargers that the figures hold for.</summary>
    public required int Chargers { get; init; }

    /// <summary>Whether it is the first of its run, and so starts with no cars.</summary>
    public required bool OpensRun { get; init; }

    /// <summary>Whether it is the last of its run, and so sends cars away at its end.</summary>
    public required bool ClosesRun { get; init; }

    /// <summary>The cost of the cars' waiting on one day, in the scenario's currency.</summary>
    public required double WaitingCost { get; init; }

    /// <summary>The fees that they pay on one day; positive.</summary>
    public required double Revenue { get; init; }
}
