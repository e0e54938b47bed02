using System.Runtime.InteropServices;

namespace SimOpt.Planning.EnergyFlow;

/// <summary>
/// Turns any duals into a proven bound. It lowers them until no arc of the whole network has a negative reduced cost,
/// so the bound holds however early the solver stopped and whichever arcs it left out.
/// </summary>
/// <remarks>
/// Without its trips the network has no cycle, except between sites that lie less than a step apart. So one sweep from
/// the ends of the trips to their starts mends nearly all, and each trip then gets the highest price that is left.
/// </remarks>
internal sealed class Certificate
{
    /// <summary>A reduced cost above this counts as 0.</summary>
    private const double LeastReducedCost = -1e-9;

    /// <summary>The share of its terms that comes off the bound, for that and for the rounding of points.</summary>
    private const double RoundingShare = 1e-6;

    /// <summary>The level from which a passage counts as that of a full vehicle.</summary>
    private const double MostlyFull = 0.75;

    /// <summary>The most sweeps over the arcs at sites.</summary>
    private const int MostSweeps = 4;

    /// <summary>The most sweeps over the whole network, where units may ride along.</summary>
    private const int MostRounds = 40;

    private readonly EnergyNetwork network;
    private readonly double[] prices;
    private readonly Duals duals;

    /// <summary>What a vehicle could still gain on the arcs at sites. It comes off the cost of its return.</summary>
    private double gainAtSites;

    private Certificate(EnergyNetwork network, double[] prices)
    {
        (this.network, this.prices) = (network, prices);
        duals = new Duals(network, prices);
    }

    /// <summary>No plan within the quantities' present ranges costs less.</summary>
    /// <param name="network">The network.</param>
    /// <param name="prices">A dual for each row. It is left as it is.</param>
    /// <param name="amounts">The quantities in the solution, which say how best to mend the duals.</param>
    public static double Bound(EnergyNetwork network, double[] prices, double[] amounts)
    {
        var certificate = new Certificate(network, [.. prices]);
        for (var row = 0; row < network.FirstNodeRow; row++)
        {
            if (network.KindOf(row) == RowKind.AtMostZero)
                certificate.prices[row] = Math.Min(0, prices[row]);
        }

        List<double> terms = [.. network.Quantities.Zip(amounts, certificate.CostOf)];
        if (!certificate.TryMendArcs())
            return double.NegativeInfinity;
        certificate.LowerTripEnds();
        terms.AddRange(certificate.TripPrices());

        var bound = terms.Sum(term => term - RoundingShare * Math.Abs(term));
        return double.IsFinite(bound) ? bound : double.NegativeInfinity;
    }

    /// <summary>
    /// The least that a quantity adds. If its rows pay more than it costs, the bound would count the most that there
    /// may be of it. Where that is far more than the solution has, the rows' prices are scaled down instead.
    /// </summary>
    private double CostOf(Quantity quantity, double amount)
    {
        var (min, max) = quantity.Range;
        var reducedCost = duals.ReducedCost(quantity);
        var paid = -quantity.Rows.Sum(row => prices[row]);
        var cost = reducedCost + paid;
        if (reducedCost < 0 && max > amount + 1 && cost >= 0)
        {
            foreach (var row in quantity.Rows)
                prices[row] *= cost / paid;
            reducedCost = 0;
        }

        return quantity.FixedCost + reducedCost * (reducedCost < 0 ? max : min);
    }

    /// <summary>A unit that rides along carries a shortfall on to the trip's end, so the sweep starts again.</summary>
    private bool TryMendArcs()
    {
        for (var round = 0; round < MostRounds; round++)
        {
            if (!TryMendConnections())
                return false;
            if (!Sweep(network.Rides))
                return true;
        }

        return false;
    }

    private bool TryMendConnections()
    {
        Sweep(network.AfterTrips);
        var isMended = false;
        for (var sweep = 0; sweep < MostSweeps && !isMended; sweep++)
            isMended = !Sweep(network.AtSites);

        gainAtSites = isMended ? 0 : MostGainPerSecond() * network.LongestDuty;
        if (!double.IsFinite(gainAtSites))
            return false;
        Sweep(network.Returns, gainAtSites);
        Sweep(network.BeforeTrips);
        return true;
    }

    /// <summary>Lowers the head of each arc that has a negative reduced cost, and says whether any had.</summary>
    private bool Sweep(List<FlowArc> arcs, double discount = 0)
    {
        var hasLowered = false;
        foreach (ref readonly var arc in CollectionsMarshal.AsSpan(arcs))
        {
            var (low, high) = duals.ReducedCosts(arc);
            if (low - discount < LeastReducedCost)
            {
                Lower(arc.Head, arc.Move.Low, low - discount);
                high = duals.ReducedCosts(arc).High;
                hasLowered = true;
            }

            if (high - discount < LeastReducedCost)
            {
                Lower(arc.Head, arc.Move.High, high - discount);
                hasLowered = true;
            }
        }

        return hasLowered;
    }

    /// <summary>
    /// Takes a passage's negative reduced cost off its head. A full vehicle's worth is lowered alone where that serves.
    /// An empty one's never is, since dearer energy would make every later charge look like a gain.
    /// </summary>
    private void Lower(Point head, Passage passage, double reducedCost)
    {
        if (passage.HeadLevel >= MostlyFull)
            duals.Shift(head, empty: 0, full: reducedCost / passage.HeadLevel);
        else
            duals.Shift(head, empty: reducedCost, full: reducedCost);
    }

    private double MostGainPerSecond()
    {
        double most = 0;
        foreach (ref readonly var arc in CollectionsMarshal.AsSpan(network.AtSites))
        {
            if (duals.ReducedCost(arc) is < LeastReducedCost and var reducedCost)
                most = Math.Max(most, -reducedCost / arc.Move.Seconds);
        }

        return most;
    }

    /// <summary>
    /// A sweep lowers a whole timeline from some moment on, and so the starts of all later trips. The ends of those
    /// trips can mostly be lowered as much, which gives the trips their prices back.
    /// </summary>
    private void LowerTripEnds()
    {
        var slack = new double[network.Nodes];
        Array.Fill(slack, double.PositiveInfinity);
        foreach (var (arcs, discount) in new[] { (network.AfterTrips, 0), (network.Returns, gainAtSites) })
        {
            foreach (ref readonly var arc in CollectionsMarshal.AsSpan(arcs))
                slack[arc.Tail.Node] = double.MinNative(slack[arc.Tail.Node], duals.ReducedCost(arc) - discount);
        }

        foreach (var trip in network.Trips.Where(trip => double.IsFinite(slack[trip.Head.Node])))
            duals.Shift(trip.Head, empty: -slack[trip.Head.Node], full: -slack[trip.Head.Node]);
    }

    /// <summary>Each trip's price: what it costs to run with the fleet that does so most cheaply.</summary>
    private Dictionary<int, double>.ValueCollection TripPrices()
    {
        var cheapest = new Dictionary<int, double>();
        foreach (var arc in network.Trips)
        {
            var (row, amount) = arc.Move.Uses[0];
            var price = prices[row] + duals.ReducedCost(arc) / amount;
            cheapest[row] = Math.Min(price, cheapest.GetValueOrDefault(row, price));
        }

        return cheapest.Values;
    }
}
