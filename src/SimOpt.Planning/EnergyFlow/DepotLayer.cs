using SimOpt.Planning.Common;
using SimOpt.Planning.Problem;
using static SimOpt.Planning.Problem.Timetable;

namespace SimOpt.Planning.EnergyFlow;

/// <summary>
/// How a fleet's vehicles end one day and begin the next. After its last trip a vehicle charges in the night's layer of
/// sites. Once it is full at a depot it is parked there, a day earlier, until it pulls out.
/// </summary>
/// <remarks>Without <c>repeats_daily</c> there is no night, and a depot is a single node.</remarks>
internal sealed class DepotLayer
{
    private readonly EnergyNetwork network;
    private readonly Timetable timetable;
    private readonly FleetRange fleet;
    private readonly SiteRows[] sites;
    private readonly SiteLayer? night;
    private readonly Depot[] depots;
    private readonly Dictionary<(int Depot, int Origin), Move?> pullOuts = [];
    private readonly Dictionary<(int Place, int Site), Move?> nightEntries = [];

    public DepotLayer(FlowFrame frame, FleetRange fleet, SiteRows[] sites)
    {
        (network, timetable, this.fleet, this.sites) = (frame.Network, frame.Timetable, fleet, sites);
        var step = frame.Resolution.NightStep;
        var (from, to) = frame.Service;
        if (timetable.Repeats)
            night = new SiteLayer(network, fleet, sites, (from, to + Day), step, byDay: false);

        var parkedSpan = timetable.Repeats ? (from - Day, to) : (0, 0);
        depots = Array.ConvertAll(fleet.Largest.Depots, place => new Depot(
            place,
            EvenTimeline.Add(network, parkedSpan, step),
            frame.CountsOf(fleet, place)
        ));
        foreach (var depot in depots)
        {
            AddNightReturns(depot);
            AddParking(depot.Parked);
        }
    }

    /// <summary>Lets the vehicles at the end of a trip end their day.</summary>
    public void AddPullIns(TimedTrip last, Point end)
    {
        foreach (var (site, times) in night?.Stays ?? [])
        {
            if (fleet.Drive(last.To, site.Place) is not { } drive || !times.Covers(last.Arrival + drive.Seconds))
                continue;
            if (!nightEntries.TryGetValue((last.To, site.Place), out var move))
                nightEntries[(last.To, site.Place)] = move = night!.Entering(drive);
            if (move is not null)
                network.AfterTrips.Add(new FlowArc(end, times.At(last.Arrival + drive.Seconds), move));
        }

        foreach (var depot in depots)
        {
            if (fleet.Drive(last.To, depot.Place) is not { } drive)
                continue;
            if (timetable.Repeats)
                AddFullReturn(end, last.Arrival, drive, depot);
            else
                AddLastReturn(end, last.To, drive, depot);
        }
    }

    /// <summary>Lets vehicles come from each depot to a departure, leaving as late as they can.</summary>
    public void AddPullOuts(int origin, int departure, Point start)
    {
        foreach (var depot in depots)
        {
            if (fleet.Drive(depot.Place, origin) is not { } drive)
                continue;
            if (!pullOuts.TryGetValue((depot.Place, origin), out var move))
                pullOuts[(depot.Place, origin)] = move = PullOut(depot.Place, origin, drive);

            var firstTurn = depot.Place == origin ? 0 : Seconds(timetable.Scenario.Rules.FirstTurnMinutes);
            var leaves = timetable.Repeats ? departure - firstTurn - drive.Seconds : depot.Parked.From;
            if (move is not null && depot.Parked.Covers(leaves))
                network.BeforeTrips.Add(new FlowArc(depot.Parked.At(leaves), start, move));
        }
    }

    private void AddParking(EvenTimeline parked)
    {
        var full = new Passage(0, 1, 1);
        var standing = new Move(full, full) { IsAlwaysKept = true };
        for (var moment = parked.From; moment < parked.To; moment += parked.Step)
            network.BeforeTrips.Add(new FlowArc(parked.At(moment), parked.At(moment + parked.Step), standing));
    }

    private void AddNightReturns(Depot depot)
    {
        foreach (var (site, times) in night?.Stays ?? [])
        {
            if (fleet.Drive(site.Place, depot.Place) is not { Kwh: <= Epsilon.Kwh } drive)
                continue;
            for (var moment = times.From; moment <= times.To; moment += times.Step)
            {
                var arrivals = SiteLayer.Arrivals(moment, drive.Seconds, times.Step);
                foreach (var leaves in arrivals.Select(arrives => arrives - drive.Seconds).Where(times.Covers))
                    AddFullReturn(times.At(leaves), leaves, drive, depot);
            }
        }
    }

    /// <summary>A day that repeats ends with a full battery, so its last drive can only be one without energy.</summary>
    private void AddFullReturn(Point tail, int leaves, LeastDrive drive, Depot depot)
    {
        var parks = leaves + drive.Seconds - Day;
        if (drive.Kwh > Epsilon.Kwh || !depot.Parked.Covers(parks))
            return;
        var full = new Passage(fleet.PerDay + drive.Cost, 1, 1);
        network.Returns.Add(new FlowArc(tail, depot.Parked.At(parks), new Move(full, full) { Uses = depot.Counts }));
    }

    /// <summary>Without a next day, a vehicle gets home from any charger for the cost of the drive.</summary>
    private void AddLastReturn(Point end, int place, LeastDrive drive, Depot depot)
    {
        var kwh = sites.Select(site => fleet.Drive(place, site.Place)?.Kwh ?? drive.Kwh).Append(drive.Kwh).Min();
        if (!fleet.Lasts(kwh))
            return;
        var (low, high) = fleet.Using(kwh, fleet.PerDay + drive.Cost);
        var move = new Move(low with { HeadLevel = 1 }, high with { HeadLevel = 1 }) { Uses = depot.Counts };
        network.Returns.Add(new FlowArc(end, new Point(depot.Parked.FirstNode), move));
    }

    /// <summary>
    /// The move from a depot to a first trip; null if no battery lasts it. Its high passage charges on the way, which
    /// takes neither time nor a charger. Each kWh so gained costs the least that it would at any site.
    /// </summary>
    private Move? PullOut(int depot, int origin, LeastDrive direct)
    {
        double mostGain = 0;
        var perKwh = double.PositiveInfinity;
        foreach (var site in sites)
        {
            if (fleet.Drive(depot, site.Place) is not { } there || fleet.Drive(site.Place, origin) is not { } onward)
                continue;
            var gain = direct.Kwh - onward.Kwh;
            if (!(gain > Epsilon.Kwh))
                continue;
            var detour = Math.Max(0, there.Cost + onward.Cost - direct.Cost);
            mostGain = Math.Max(mostGain, gain);
            perKwh = Math.Min(perKwh, (detour + fleet.Largest.ChargeFee(byDay: true)) / gain);
        }

        if (!fleet.Lasts(direct.Kwh - mostGain))
            return null;
        if (mostGain > 0)
            perKwh += fleet.Largest.ChargeWage(byDay: true) / sites.Max(site => site.Rate(fleet));

        Passage Gaining(double kwh) =>
            fleet.Using(direct.Kwh - kwh, kwh > 0 ? direct.Cost + perKwh * kwh : direct.Cost).High;
        var leastGain = Math.Clamp(direct.Kwh - fleet.Largest.Usable, 0, mostGain);
        return new Move(Gaining(leastGain), Gaining(mostGain));
    }

    /// <summary>A depot, the timeline of its full vehicles, and the rows that count each one that returns.</summary>
    private sealed record Depot(int Place, EvenTimeline Parked, (int Row, double Amount)[] Counts);
}
