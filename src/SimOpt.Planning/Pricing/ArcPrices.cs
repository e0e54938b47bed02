using SimOpt.Planning.Instances;
using SimOpt.Planning.Labels;
using SimOpt.Planning.Master;
using SimOpt.Planning.Networks;
using SimOpt.Planning.Sites;

namespace SimOpt.Planning.Pricing;

/// <summary>The reduced costs of a network's arcs under the master problem's duals.</summary>
internal sealed class ArcPrices
{
    public ArcPrices(Network network, MasterProblem master, double[] duals)
    {
        (Network, Master, Duals) = (network, master, duals);
        Costs = (double[])network.Costs.Clone();
        var perVehicle = duals[Instance.VehiclesRow] + duals[Instance.RowOf(network.Fleet)];
        for (var i = 0; i < Costs.Length; i++)
        {
            Costs[i] -= network.Kinds[i] switch
            {
                ArcKind.PullOut => perVehicle,
                ArcKind.Trip => network.Arcs[i].Seat is { } seat && master.IsOpen(seat)
                    ? duals[seat.Row]
                    : double.NegativeInfinity,
                ArcKind.Slot => -SlotFee(network.Arcs[i]),
                _ => 0,
            };
            if (master.Branches.Count > 0)
                Costs[i] -= BranchDual(network.Arcs[i]);
        }
    }

    public Network Network { get; }

    public MasterProblem Master { get; }

    public double[] Duals { get; }

    /// <summary>Each arc's cost apart from the energy charged on it; infinite where it may not be used.</summary>
    public double[] Costs { get; }

    /// <summary>
    /// The costs for a vehicle of one depot, which differ only where the search tree has branched on depots.
    /// </summary>
    public double[] CostsAt(int depot)
    {
        if (!Master.Branches.Any(branch => branch.Feature is Home))
            return Costs;
        return
        [
            .. Network.Arcs.Select(
                (arc, i) =>
                    Costs[i]
                    - (
                        arc.Seat is { } seat
                            ? Master.BranchDual(Duals, new Home(seat.Trip.Index, Network.Fleet.Number, depot))
                            : 0
                    )
            ),
        ];
    }

    /// <summary>What a charging arc offers, one offer for each band of the battery's curve.</summary>
    public ReadOnlySpan<Offer> Offers(Arc arc, Span<Offer> buffer)
    {
        var (station, seconds) = (arc.Site!, arc.End - arc.Start);
        var bands = Network.Bands[station.Place];
        var slot = arc.Kind == ArcKind.Slot;
        var perKwh = slot ? SlotPerKwh(arc) : PerKwh(station, arc.Period!);
        var perSecond = slot ? 0 : arc.PerSecond + PerSecond(arc.Period!);
        for (var i = 0; i < bands.Length; i++)
            buffer[i] = new Offer(
                bands[i].KwhPerSecond * seconds,
                perKwh + perSecond / bands[i].KwhPerSecond,
                bands[i].Top
            );
        return buffer[..bands.Length];
    }

    private double BranchDual(Arc arc) =>
        (arc.Connection is var (from, to) ? Master.BranchDual(Duals, new Succession(from, to)) : 0)
        + (arc.Route?.Legs.Sum(leg => Master.BranchDual(Duals, new EmptyRun(leg.From, leg.To))) ?? 0);

    private double SlotFee(Arc arc) =>
        arc.Site!.Cut(arc.Start, arc.End).Sum(part => PerSecond(part.Period) * (part.To - part.From));

    private double SlotPerKwh(Arc arc) =>
        arc.Site!.Cut(arc.Start, arc.End).Sum(part => PerKwh(arc.Site, part.Period) * (part.To - part.From))
        / (arc.End - arc.Start);

    private double PerSecond(Period period) => period.ChargerRow < 0 ? 0 : -Duals[period.ChargerRow] / period.Seconds;

    private double PerKwh(SiteModel station, Period period) =>
        period.Premium - (period.PowerRow < 0 ? 0 : Duals[period.PowerRow] * 3600 / period.Seconds / station.PowerKw);
}
