namespace SimOpt.Planning.EnergyFlow;

/// <summary>
/// A timeline at each site where a fleet may charge, for the stays in which it does. A vehicle may stand or charge
/// there, and go on to another site at any moment.
/// </summary>
internal sealed class SiteLayer
{
    private readonly EnergyNetwork network;
    private readonly FleetRange fleet;
    private readonly bool byDay;

    public SiteLayer(EnergyNetwork network, FleetRange fleet, SiteRows[] sites, (int, int) span, int step, bool byDay)
    {
        (this.network, this.fleet, this.byDay) = (network, fleet, byDay);
        Stays = Array.ConvertAll(sites, site => (site, EvenTimeline.Add(network, span, step)));
        if (Stays is not [var (_, times), ..])
            return;

        var transfers = Transfers().ToList();
        var standing = fleet.Using(0, 0) with { Seconds = step, IsAlwaysKept = true };
        for (var moment = times.From; moment <= times.To; moment += step)
        {
            if (moment < times.To)
                AddStays(standing, moment);
            foreach (var (from, to, move) in transfers)
                AddTransfers(from, to, move, moment);
        }
    }

    public (SiteRows Site, EvenTimeline Times)[] Stays { get; }

    /// <summary>
    /// The move to a site, with the fee of the first charge there; null if the battery does not last.
    /// </summary>
    public Move? Entering(LeastDrive drive) =>
        fleet.Lasts(drive.Kwh) ? fleet.Using(drive.Kwh, drive.Cost + fleet.Largest.ChargeFee(byDay)) : null;

    /// <summary>
    /// The moments within one step from a node at which a drive arrives that leaves or arrives at a node. A drive at
    /// any other moment is a mix of two such.
    /// </summary>
    public static int[] Arrivals(int nodeMoment, int driveSeconds, int step) =>
        driveSeconds % step == 0 ? [nodeMoment] : [nodeMoment, nodeMoment + driveSeconds % step];

    private IEnumerable<(EvenTimeline From, EvenTimeline To, Move Move)> Transfers() =>
        from origin in Stays
        from destination in Stays
        where origin.Site != destination.Site
        let drive = fleet.Drive(origin.Site.Place, destination.Site.Place)
        let move = drive is null ? null : Entering(drive)
        where move is not null
        select (origin.Times, destination.Times, move with { Seconds = drive!.Seconds });

    private void AddTransfers(EvenTimeline from, EvenTimeline to, Move move, int moment)
    {
        foreach (var arrives in Arrivals(moment, move.Seconds, from.Step))
        {
            if (from.Covers(arrives - move.Seconds) && to.Covers(arrives))
                network.AtSites.Add(new FlowArc(from.At(arrives - move.Seconds), to.At(arrives), move));
        }
    }

    private void AddStays(Move standing, int moment)
    {
        foreach (var (site, times) in Stays)
        {
            foreach (var move in site.Charges(fleet, moment, times.Step, byDay).Prepend(standing))
                network.AtSites.Add(new FlowArc(times.At(moment), times.At(moment + times.Step), move));
        }
    }
}
