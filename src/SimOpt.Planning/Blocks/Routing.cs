using SimOpt.Planning.Duties;
using SimOpt.Planning.Sites;

namespace SimOpt.Planning.Blocks;

/// <summary>A way to drive a block, with all the charging that the free chargers allow on it.</summary>
/// <param name="Itinerary">The drives, which need not join up if the block is impossible.</param>
/// <param name="Charges">The charges by day and night.</param>
/// <param name="Breaks">
/// The connections that lack a deadhead or break a rule on time, a night that starts too late included.
/// </param>
/// <param name="ShortKwh">The deepest fall below the battery's floor, plus what the night fails to put back.</param>
/// <param name="Cost">What the vehicle, its deadheads and its standing cost.</param>
internal sealed record Routing(Itinerary Itinerary, List<Charge> Charges, int Breaks, double ShortKwh, double Cost)
{
    /// <summary>Shortfalls that agree to this many decimals of a kWh are equal, so that the cost decides.</summary>
    private const int ShortDecimals = 3;

    /// <summary>Whether the battery lasts the day, and is filled again.</summary>
    public bool Lasts => ShortKwh == 0;

    public bool Works => Lasts && Breaks == 0;

    /// <summary>Lower is better.</summary>
    public (int Breaks, double ShortKwh, double Cost) Rank => RankOf(Breaks, ShortKwh, Cost);

    public static (int Breaks, double ShortKwh, double Cost) RankOf(int breaks, double shortKwh, double cost) =>
        (breaks, Math.Round(shortKwh, ShortDecimals), cost);
}
