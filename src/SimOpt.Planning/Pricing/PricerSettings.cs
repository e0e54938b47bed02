namespace SimOpt.Planning.Pricing;

/// <summary>The tuning of pricing. None of it touches the least reduced cost of an exact pass.</summary>
internal sealed record PricerSettings
{
    public static PricerSettings Default { get; } = new();

    /// <summary>A heuristic pass blurs a node's labels if there are more than this many.</summary>
    public int FewLabels { get; init; } = 4;

    /// <summary>It blurs them further until there are no more than this many.</summary>
    public int MostLabels { get; init; } = 24;

    /// <summary>The factor on the error allowed at each further blurring.</summary>
    public double BlurGrowth { get; init; } = 3;

    /// <summary>The most heuristic passes in a row that leave out an arc that was of no use.</summary>
    public int LongestRest { get; init; } = 8;

    /// <summary>A pass looks at the clock once in this many nodes.</summary>
    public int NodesPerClockCheck { get; init; } = 256;

    /// <summary>Tracing ends once it has found this many duties a second time.</summary>
    public int MostRepeats { get; init; } = 5;

    /// <summary>What a trace pays to avoid a trip that is served once, as a share of the best duty's saving.</summary>
    public double Aversion { get; init; } = 0.25;

    /// <summary>The most that chance adds to the times that a trip is served, so that traces differ.</summary>
    public double Jitter { get; init; } = 0.2;

    /// <summary>The most that a trace gives up at one node, as a share of the saving that it has left.</summary>
    public double MostLossShare { get; init; } = 0.9;

    /// <summary>How many nodes a trace looks back for the trip that a vehicle comes from.</summary>
    public int LookBack { get; init; } = 3;

    /// <summary>A class of vehicles that yields nothing is priced this often, relative to the best one.</summary>
    public double IdleClassShare { get; init; } = 0.05;
}
