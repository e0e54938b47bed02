using Google.OrTools.Graph;

namespace SimOpt.Planning.Rematching;

/// <summary>
/// Shares out options that only so many may take, such as vehicle types or depots, by a minimum-cost flow.
/// </summary>
internal static class Quotas
{
    /// <summary>The dearest offer counts this many units of the flow's whole costs.</summary>
    private const double Resolution = 1e9;

    /// <summary>
    /// The option of each taker; null for one with no finite offer. As few as possible go beyond an option's quota, and
    /// the cost is then the least.
    /// </summary>
    public static int?[] Assign(List<IEnumerable<(int Option, double Cost)>> offers, Func<int, int> quota)
    {
        var finite = offers.ConvertAll(own => own.Where(offer => double.IsFinite(offer.Cost)).ToList());
        var dearest = finite.SelectMany(own => own).Select(offer => Math.Abs(offer.Cost)).Append(1).Max();
        var takers = finite.Count;
        var sink = takers;
        int NodeOf(int option) => sink + 1 + option;

        using var flow = new MinCostFlow();
        var arcs = new List<(int Arc, int Taker, int Option)>();
        foreach (var (taker, own) in finite.Index().Where(own => own.Item.Count > 0))
        {
            flow.SetNodeSupply(taker, 1);
            foreach (var (option, cost) in own)
                arcs.Add(
                    (
                        flow.AddArcWithCapacityAndUnitCost(
                            taker,
                            NodeOf(option),
                            1,
                            (long)(cost / dearest * Resolution)
                        ),
                        taker,
                        option
                    )
                );
        }

        var beyondQuota = (long)Resolution * 2 * (takers + 1);
        foreach (var option in arcs.Select(arc => arc.Option).Distinct())
        {
            flow.AddArcWithCapacityAndUnitCost(NodeOf(option), sink, Math.Min(takers, quota(option)), 0);
            flow.AddArcWithCapacityAndUnitCost(NodeOf(option), sink, takers, beyondQuota);
        }

        flow.SetNodeSupply(sink, -finite.Count(own => own.Count > 0));
        var chosen = new int?[takers];
        if (flow.Solve() != MinCostFlowBase.Status.OPTIMAL)
            return chosen;
        foreach (var (_, taker, option) in arcs.Where(arc => flow.Flow(arc.Arc) > 0))
            chosen[taker] = option;
        return chosen;
    }
}
