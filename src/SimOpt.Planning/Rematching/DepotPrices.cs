using SimOpt.Planning.Connections;
using SimOpt.Planning.Problem;

namespace SimOpt.Planning.Rematching;

/// <summary>
/// Keeps the depots to their <c>max_vehicles</c>. While duties are rematched, a place in a full depot has a price,
/// which lets each vehicle be judged without the others. At the end the places are shared out exactly.
/// </summary>
internal sealed class DepotPrices(Timetable timetable)
{
    public double[] ByPlace { get; } = new double[timetable.Scenario.Sites.Count];

    /// <summary>Whether any depot has a limit.</summary>
    public bool Matter => timetable.LimitedDepots.Length > 0;

    /// <summary>Gives each limited depot in turn the price at which just as many duties want it as it holds.</summary>
    public void Rebalance(IEnumerable<ChainedDuty> duties)
    {
        if (!Matter)
            return;
        var offers = duties
            .Select(duty => duty.AtEachDepot().ToLookup(own => own.Runs.Depot.Place, own => own.Cost))
            .ToList();
        foreach (var depot in timetable.LimitedDepots)
        {
            // What each duty would pay for a place here. One that has no other depot is not moved by any price.
            double Elsewhere(ILookup<int, double> costs) =>
                costs
                    .Where(other => other.Key != depot)
                    .Select(other => other.Min() + ByPlace[other.Key])
                    .Append(double.PositiveInfinity)
                    .Min();
            var bids = offers
                .Where(costs => costs.Contains(depot))
                .Select(costs => Elsewhere(costs) - costs[depot].Min());
            var refused = bids.OrderDescending().Skip(timetable.MostBased(depot));
            ByPlace[depot] = Math.Max(0, refused.FirstOrDefault(double.IsFinite));
        }
    }

    /// <summary>The depot of each duty; null where none can serve it.</summary>
    public IEnumerable<DepotRuns?> Assign(List<ChainedDuty> duties)
    {
        if (!Matter)
            return duties.Select(duty => duty.Evaluate().DepotRuns);
        var offers = duties.ConvertAll(duty => duty.AtEachDepot().ToList());
        var depots = Quotas.Assign(
            offers.ConvertAll(own => own.Select(offer => (offer.Runs.Depot.Place, offer.Cost))),
            timetable.MostBased
        );
        return offers.Zip(depots, (own, depot) => own.Find(offer => offer.Runs.Depot.Place == depot).Runs);
    }
}
