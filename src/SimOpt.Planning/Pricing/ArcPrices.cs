using SimOpt.Planning.Instances;
using SimOpt.Planning.Labels;
using SimOpt.Planning.Master;
using SimOpt.Planning.Networks;
using SimOpt.Planning.Problem;
using SimOpt.Planning.Sites;

namespace SimOpt.Planning.Pricing;

/// <summary>
/// The reduced costs of a network's arcs under the master problem's duals. The duals must have the signs that their
/// rows allow, so that charging never earns anything.
/// </summary>
internal sealed class ArcPrices
{
    /// <summary>Each arc's cost apart from the energy charged on it; infinite where it may not be used.</summary>
    private readonly double[] costs;

    public ArcPrices(Network network, MasterProblem master, double[] duals)
    {
        Network = network;
        Master = master;
        Duals = duals;
        costs = (double[])network.Costs.Clone();
        var perVehicle = duals[Instance.VehiclesRow] + duals[Instance.RowOf(network.Fleet)];
        var hasBranches = master.Branches.Count > 0;
        for (var i = 0; i < costs.Length; i++)
        {
            costs[i] += network.Kinds[i] switch
            {
                ArcKind.PullOut => -perVehicle - DepotDual(network.Arcs[i].Depot),
                ArcKind.Link => -duals[network.Arcs[i].LinkRow],
                ArcKind.Trip => SeatPrice(network.Arcs[i].Seat!),
                ArcKind.Slot => SlotFee(network.Arcs[i]),
                _ => 0,
            };
            if (hasBranches)
                costs[i] -= BranchDual(network.Arcs[i]);
        }
    }

    public Network Network { get; }

    public MasterProblem Master { get; }

    public double[] Duals { get; }

    /// <summary>
    /// The arcs' costs for a vehicle of one depot, which differ only where the search tree has branched on depots.
    /// </summary>
    public double[] CostsAt(int depot)
    {
        if (!Master.Branches.Any(branch => branch.Feature is Home))
            return costs;

        var atDepot = (double[])costs.Clone();
        foreach (var (i, arc) in Network.Arcs.Index())
        {
            if (arc.Seat is { } seat)
                atDepot[i] -= Master.BranchDual(Duals, new Home(seat.Trip.Index, Network.Fleet.Number, depot));
        }

        return atDepot;
    }

    /// <summary>What a charging arc offers, one offer for each band of the battery's curve.</summary>
    public ReadOnlySpan<Offer> Offers(Arc arc, Span<Offer> buffer)
    {
        // A slot's charger is paid for in the arc's cost, however little is charged.
        var isSlot = arc.Kind == ArcKind.Slot;
        var perKwh = isSlot ? SlotPerKwh(arc) : PerKwh(arc.Site!, arc.Period!);
        var perSecond = isSlot ? 0 : arc.PerSecond + PerChargerSecond(arc.Period!);
        var seconds = arc.End - arc.Start;
        var bands = Network.Bands[arc.Site!.Place];
        for (var i = 0; i < bands.Length; i++)
        {
            var rate = bands[i].KwhPerSecond;
            buffer[i] = new Offer(rate * seconds, perKwh + perSecond / rate, bands[i].Top);
        }

        return buffer[..bands.Length];
    }

    private double SeatPrice(Seat seat) => Master.IsOpen(seat) ? -Duals[seat.Row] : double.PositiveInfinity;

    private double DepotDual(int depot) =>
        Instance.RowOfDepot(Master.Instance.Timetable, depot) is >= 0 and var row ? Duals[row] : 0;

    private double BranchDual(Arc arc)
    {
        var forSuccession = arc.Connection is var (from, to) ? Master.BranchDual(Duals, new Succession(from, to)) : 0;
        var legs = arc.Route?.Legs ?? [];
        return forSuccession + legs.Sum(leg => Master.BranchDual(Duals, new Deadheading(leg.From, leg.To)));
    }

    private double SlotFee(Arc slot) =>
        slot.Site!.Cut(slot.Start, slot.End).Sum(part => PerChargerSecond(part.Period) * (part.To - part.From));

    /// <summary>The mean price over a slot, in which a vehicle charges at an even rate.</summary>
    private double SlotPerKwh(Arc slot)
    {
        var site = slot.Site!;
        var overTime = site.Cut(slot.Start, slot.End).Sum(part => PerKwh(site, part.Period) * (part.To - part.From));
        return overTime / (slot.End - slot.Start);
    }

    private double PerChargerSecond(Period period) =>
        period.ChargerRow < 0 ? 0 : -Duals[period.ChargerRow] / period.Seconds;

    private double PerKwh(SiteModel site, Period period)
    {
        // A row counts the mean power over its stretch, in chargers' worth.
        var perKwh = period.Premium;
        foreach (var power in period.PowerRows)
            perKwh -= Duals[power.Row] * Timetable.Hour / power.Seconds / site.PowerKw;
        return perKwh;
    }
}
