using SimOpt.Planning.Common;

namespace SimOpt.Planning.Pricing;

/// <summary>Finds the duties of least reduced cost for one class of vehicles.</summary>
internal static class Pricer
{
    /// <summary>A reduced cost above minus this is rounding, and counts as 0.</summary>
    private const double LeastSaving = 1e-7;

    /// <summary>
    /// Returns the least reduced cost if that is negative, else 0, and up to <paramref name="wanted"/> unlike duties
    /// with negative ones, best first. If the budget runs out first, the least reduced cost is negative infinity.
    /// </summary>
    /// <param name="prices">The network and its reduced costs.</param>
    /// <param name="vehicles">The class.</param>
    /// <param name="wanted">The most duties to return.</param>
    /// <param name="blur">
    /// The error allowed in each node's labels, for speed. Only with 0 is the least reduced cost exact; otherwise it is
    /// that of the duties found.
    /// </param>
    /// <param name="rests">Which arcs were of no use lately. With blur, they are passed over for a while.</param>
    /// <param name="budget">When to give up.</param>
    public static (double ReducedCost, List<PricedDuty> Duties) Price(
        ArcPrices prices,
        StartClass vehicles,
        int wanted,
        double blur,
        ArcRests rests,
        Budget budget
    )
    {
        using var buffers = LabelBuffers.Borrow(prices.Network.Sink);
        var labels = new NodeLabels(prices, vehicles, buffers);
        if (budget.IsSpent || !labels.TrySet(blur, rests, budget))
            return (double.NegativeInfinity, []);

        var seed = rests.Passes;
        rests.Passes++;

        // A bound rests on this figure, so it is read from the labels, whether or not a path can be traced to it.
        var least = labels.LeastReducedCost();
        if (least > -LeastSaving)
            return (0, []);

        var tracer = new PathTracer(labels, prices.Master.Instance.Trips.Length, new Random(seed));
        var duties = TraceDuties(prices, tracer, wanted, saving: -least, budget);
        if (blur == 0)
            return (least, duties);

        var reducedCosts = duties.Select(duty => prices.Master.ReducedCost(duty.Column, prices.Duals));
        return (reducedCosts.Append(0).Min(), duties);
    }

    /// <summary>The best duty, and then others that give up part of its saving in order to serve other trips.</summary>
    private static List<PricedDuty> TraceDuties(
        ArcPrices prices,
        PathTracer tracer,
        int wanted,
        double saving,
        Budget budget
    )
    {
        var duties = new List<PricedDuty>();
        var found = new HashSet<long>();
        var repeats = 0;
        while (duties.Count < wanted && repeats < PricerSettings.Default.MostRepeats && !budget.IsSpent)
        {
            var path = tracer.Trace(allowance: duties.Count == 0 ? 0 : saving);
            if (path is null)
                break;
            if (found.Add(SeatKey(path)) && PathReader.Read(prices.Master.Instance, prices.Network, path) is { } duty)
                duties.Add(duty);
            else
                repeats++;
        }

        return duties;
    }

    private static long SeatKey(List<PathArc> path)
    {
        long key = 0;
        foreach (var step in path)
        {
            if (step.Arc.Seat is { } seat)
                key = StableHash.Mix(key, seat.Row);
        }

        return key;
    }
}
