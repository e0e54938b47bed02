using SimOpt.Planning.Problem;
using SimOpt.Planning.Sites;

namespace SimOpt.Planning.Networks;

/// <summary>The arcs from a depot to a vehicle's first trip.</summary>
internal sealed class PullOuts
{
    private static readonly NetworkTuning Tuning = NetworkTuning.Default;

    private readonly NetworkDraft draft;
    private readonly Timetable timetable;
    private readonly Fleet fleet;
    private readonly SortedSet<int> starts = [];

    private PullOuts(NetworkDraft draft)
    {
        this.draft = draft;
        timetable = draft.Timetable;
        fleet = draft.Fleet;
    }

    /// <summary>Adds them, and returns the times at which a duty can start.</summary>
    public static SortedSet<int> Add(NetworkDraft draft)
    {
        var pullOuts = new PullOuts(draft);
        foreach (var trip in draft.FreeDepartures.Where(draft.Instance.Waiting.AllowsFirstTurn))
        {
            foreach (var depot in draft.Depots)
                pullOuts.Add(trip, depot);
        }
        return pullOuts.starts;
    }

    private void Add(TimedTrip trip, int depot)
    {
        Arc[] direct =
        [
            .. draft
                .Connections.PullOuts(depot, trip)
                .Select(run => Leave(depot, run.Way.There.Route, run.Leaves, run.Overhead)),
        ];
        foreach (var arc in direct)
            draft.Add(Network.Outside, draft.StartOf(trip), arc);

        var isThin = !draft.Shape.Detailed && draft.Trips.Length > Tuning.ManyTrips;
        if (!isThin || !direct.Any(arc => arc.Kwh < Tuning.LongPullOut * fleet.Usable))
            AddRefills(trip, depot, direct);
    }

    /// <summary>
    /// The pull-outs that charge on the way, unless a direct one is as good even beside a free refill.
    /// </summary>
    private void AddRefills(TimedTrip trip, int depot, Arc[] direct)
    {
        var sites = draft.Stops.Where(stop => draft.Charges(stop) && stop.Place != depot);
        var ready = draft.Connections.ReadyForFirst(trip);
        var routesThere = draft.Shape.Relaxed ? timetable.Shortcuts : timetable.Routes;
        foreach (var (site, onward) in draft.Near(sites, place => timetable.Routes.Between(place, trip.From)))
        {
            foreach (var route in routesThere.Between(depot, site.Place))
            {
                var last = draft.Drive(onward, ready - onward.Seconds, draft.Connections.FirstTurnWages(trip));
                var first = draft.Drive(route, last.Start - route.Seconds, 0);
                bool IsAsGood(Arc arc) =>
                    arc.Kwh <= last.Kwh
                    && arc.Cost <= fleet.PerDay + first.Cost + last.Cost
                    && arc.Start >= first.Start;

                if (!direct.Any(IsAsGood))
                    draft.Add(Refill(depot, first, site, last.Start), draft.StartOf(trip), last);
            }
        }
    }

    /// <summary>
    /// The node of a vehicle that has refilled at a site on the way. A relaxed network asks no time or charger for
    /// that.
    /// </summary>
    private int Refill(int depot, Arc drive, SiteModel site, int leaves)
    {
        var arrives = draft.NewNode();
        var charged = draft.NewNode();
        if (draft.Shape.Relaxed)
        {
            draft.Add(
                Network.Outside,
                charged,
                Leave(depot, Route.Stay, drive.Start, drive.Cost + fleet.ChargeFee(byDay: true))
            );
            return charged;
        }
        if (draft.Bands[site.Place] is not [.., var slowest])
            return charged;

        var route = drive.Route!;
        var (from, to) = site.Rules.LastBefore(leaves, (int)(drive.Kwh / slowest.KwhPerSecond) + 1);
        var standing = draft.PerStandingSecond(site.Place) * (leaves - to + site.QueueWait);
        draft.Add(Network.Outside, arrives, Leave(depot, route, from - site.QueueWait - route.Seconds, standing));
        if (!site.Rules.IsSlotted(byDay: true))
            draft.AddCharging(arrives, charged, site, from, to, byDay: true, fleet.ChargeFee(byDay: true));
        foreach (var slot in site.Rules.SlotsWithin(from, to))
            draft.AddSlot(arrives, charged, site, slot);
        return charged;
    }

    private Arc Leave(int depot, Route route, int start, double more = 0)
    {
        // Few distinct starts keep the night short of nodes. They are rounded to the side that the shape errs on.
        var step = draft.Instance.IsSmall ? 1 : Tuning.StartStep;
        var rounded = draft.Shape.Relaxed ? Timetable.RoundUp(start, step) : Timetable.RoundDown(start, step);
        starts.Add(rounded);
        return draft.Drive(route, start, fleet.PerDay + more, ArcKind.PullOut, depot, rounded);
    }
}
