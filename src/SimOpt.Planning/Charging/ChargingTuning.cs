namespace SimOpt.Planning.Charging;

/// <summary>The settings of the charge scheduler. They trade time against cost, and never bear on the rules.</summary>
internal sealed record ChargingTuning
{
    public static ChargingTuning Default { get; } = new();

    /// <summary>
    /// A token cost for each row, so that of equally cheap ways to charge the one with the fewest wins.
    /// </summary>
    public double RowFee { get; init; } = 1e-4;

    /// <summary>The same for each plug-in, once a plan is tidied. It outweighs a few rows.</summary>
    public double PlugInToken { get; init; } = 1e-3;

    /// <summary>The same for each second by day, for a vehicle that is to leave others all that it can.</summary>
    public double FrugalRate { get; init; } = 1e-6;

    /// <summary>The steps that bisect the price at which a vehicle keeps <c>max_plug_ins</c>.</summary>
    public int ReluctanceSteps { get; init; } = 3;

    /// <summary>
    /// The shares of a reserve that are tried in turn, where all of it would take more plug-ins than are allowed.
    /// </summary>
    public double[] ReserveShares { get; init; } = [1, 0.7, 0.45, 0.2];

    /// <summary>
    /// When a vehicle is given more energy in hand, each plug-in counts as this share of its duty's cost, so that its
    /// night stays whole unless the chargers forbid that.
    /// </summary>
    public double ReluctanceShare { get; init; } = 0.01;

    /// <summary>A battery with a curve changes its rate at most this often, in seconds.</summary>
    public int TaperSeconds { get; init; } = 300;

    /// <summary>The most windows that one row may span to save a fee, unless it spans all that touch.</summary>
    public int MostWindowsInARow { get; init; } = 3;

    /// <summary>How often a duty's deadheads are moved to save wages, and its charges placed again.</summary>
    public int MostRetimings { get; init; } = 4;

    /// <summary>Beyond this many stays the linear program takes longer than its gain is worth.</summary>
    public int MostStaysToAllocate { get; init; } = 2500;

    /// <summary>Itineraries with up to this many seats in all are charged even after the time limit.</summary>
    public int MostSeatsBeyondLimit { get; init; } = 3000;

    /// <summary>
    /// The linear program is skipped if no vehicle could save more than this with the chargers to itself.
    /// </summary>
    public double LeastCrowdingCost { get; init; } = 1e-3;

    /// <summary>
    /// The share of their power at which shared chargers are planned. The rest pays for whole seconds.
    /// </summary>
    public double Derating { get; init; } = 0.997;

    /// <summary>Intervals of up to so many seconds are mostly used whole, and need no derating.</summary>
    public int ShortInterval { get; init; } = 600;

    /// <summary>What the linear program pays for a kWh that it cannot supply.</summary>
    public double ShortfallPerKwh { get; init; } = 1e4;

    /// <summary>The most vehicles that are asked to give way to one that finds no charger.</summary>
    public int MostAskedToYield { get; init; } = 40;

    /// <summary>The factor on a site's peak that is tried before it gets another charger.</summary>
    public double PeakGrowth { get; init; } = 1.02;

    /// <summary>How often each broken stay is taken off the chargers with some others.</summary>
    public int RepackingRounds { get; init; } = 100;

    /// <summary>The most others that are taken off with it.</summary>
    public int MostRepacked { get; init; } = 5;

    /// <summary>
    /// The higher this is, the likelier those others are its nearest neighbours. With 1 any is as likely.
    /// </summary>
    public double NearnessPower { get; init; } = 3;
}
