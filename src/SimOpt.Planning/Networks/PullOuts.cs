using SimOpt.Planning.Problem;
using SimOpt.Planning.Sites;
using static SimOpt.Planning.Problem.Timetable;

namespace SimOpt.Planning.Networks;

/// <summary>The arcs from a depot to a vehicle's first trip.</summary>
internal sealed class PullOuts
{
    /// <summary>
    /// With many trips, a thin network charges on the way only where the pull-out would take this much of the battery.
    /// </summary>
    private const double LongPullOut = 0.1;
    private const int ManyTrips = 110;

    private readonly NetworkDraft draft;
    private readonly Timetable timetable;
    private readonly Fleet fleet;
    private readonly SortedSet<int> starts = [];

    private PullOuts(NetworkDraft draft) => (this.draft, timetable, fleet) = (draft, draft.Timetable, draft.Fleet);

    /// <summary>Adds them, and returns the times at which a day can start.</summary>
    public static SortedSet<int> Add(NetworkDraft draft)
    {
        var pullOuts = new PullOuts(draft);
        foreach (var trip in draft.Trips)
        {
            foreach (var depot in draft.Depots)
                pullOuts.Add(trip, depot);
        }

        return pullOuts.starts;
    }

    private void Add(TimedTrip trip, int depot)
    {
        var direct = Array.ConvertAll(timetable.Routes.Between(depot, trip.From), route =>
            Leave(depot, route, trip.Departure - route.Seconds)
        );
        foreach (var arc in direct)
            draft.Add(NetworkDraft.Outside, draft.StartOf(trip), arc);
        if (
            !draft.Shape.Detailed
            && draft.Trips.Length > ManyTrips
            && direct.Any(arc => arc.Kwh < LongPullOut * fleet.Usable)
        )
            return;

        var stations = draft.Stops.Where(stop => stop.CanCharge && stop.Place != depot);
        foreach (var (station, onward) in draft.Near(stations, place => timetable.Routes.Between(place, trip.From)))
        {
            foreach (
                var route in (draft.Shape.Relaxed ? timetable.Shortcuts : timetable.Routes).Between(
                    depot,
                    station.Place
                )
            )
            {
                var last = draft.Drive(onward, trip.Departure - onward.Seconds, 0);
                var first = draft.Drive(route, last.Start - route.Seconds, 0);
                if (
                    !direct.Any(arc =>
                        arc.Kwh <= last.Kwh
                        && arc.Cost <= fleet.PerDay + first.Cost + last.Cost
                        && arc.Start >= first.Start
                    )
                )
                    draft.Add(Refill(depot, first, station, last.Start), draft.StartOf(trip), last);
            }
        }
    }

    /// <summary>
    /// The node of a vehicle that has refilled at a station on the way. A relaxed network asks no time or charger for
    /// that.
    /// </summary>
    private int Refill(int depot, Arc drive, SiteModel station, int leaves)
    {
        var (route, arrives, charged) = (drive.Route!, draft.NewNode(), draft.NewNode());
        if (draft.Shape.Relaxed)
        {
            draft.Add(
                NetworkDraft.Outside,
                charged,
                Leave(depot, Route.Stay, drive.Start, drive.Cost + fleet.PerCharge)
            );
        }
        else if (timetable.Slots is { } slots)
        {
            var from = (int)Math.Floor((double)(leaves - slots.Length) / slots.Every) * slots.Every;
            var standing = draft.PerStandingSecond(station.Place) * (leaves - from - slots.Length);
            draft.Add(NetworkDraft.Outside, arrives, Leave(depot, route, from - route.Seconds, standing));
            draft.AddSlot(arrives, charged, station, from, from + slots.Length);
        }
        else if (draft.Bands[station.Place] is [.., var slowest])
        {
            var from = leaves - Math.Max(timetable.MinCharge, (int)(drive.Kwh / slowest.KwhPerSecond) + 1);
            draft.Add(NetworkDraft.Outside, arrives, Leave(depot, route, from - station.QueueWait - route.Seconds));
            draft.AddCharging(arrives, charged, station, from, leaves, byDay: true, fleet.PerCharge);
        }

        return charged;
    }

    private Arc Leave(int depot, Route route, int start, double more = 0)
    {
        // Few distinct starts keep the night short of nodes. They are rounded to the side that the shape errs on.
        var ticks = (double)start / QuarterHour;
        var rounded = draft.Instance.IsSmall
            ? start
            : QuarterHour * (int)(draft.Shape.Relaxed ? Math.Ceiling(ticks) : Math.Floor(ticks));
        starts.Add(rounded);
        return draft.Drive(route, start, fleet.PerDay + more, ArcKind.PullOut, depot, rounded);
    }
}
