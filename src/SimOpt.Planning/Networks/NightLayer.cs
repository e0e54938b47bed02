using SimOpt.Planning.Common;
using SimOpt.Planning.Problem;
using SimOpt.Planning.Sites;
using static SimOpt.Planning.Problem.Timetable;

namespace SimOpt.Planning.Networks;

/// <summary>
/// The timelines after a vehicle's last trip, where charging is by the night's rules, and the pull-ins.
/// </summary>
internal static class NightLayer
{
    /// <summary>Adds the layer, with a node 24 hours after each of the times at which a day can start.</summary>
    public static void Add(NetworkDraft draft, SortedSet<int> starts)
    {
        var (timetable, shape) = (draft.Timetable, draft.Shape);
        var stations = Array.FindAll(draft.Stops, stop =>
            stop.CanCharge && (shape.Detailed || !timetable.Repeats || draft.Depots.Contains(stop.Place))
        );
        foreach (var trip in draft.Trips)
            AddPullIns(draft, draft.EndOf(trip), trip.To, trip.Arrival, trip.Arrival);
        if (shape.Relaxed && !timetable.Repeats)
        {
            AddFreeWayHome(draft, stations);
            return;
        }

        int[] deadlines = timetable.Repeats
            ? [.. starts.Select(start => start + Day)]
            : [LastUsefulMoment(draft, stations)];
        var lines = AddTimelines(draft, stations, deadlines);
        foreach (var trip in draft.Trips)
        {
            Route[] Routes(int place) => timetable.Routes.Between(trip.To, place);
            var ways = timetable.Repeats
                ? stations.SelectMany(stop => Routes(stop.Place).Select(route => (stop, route)))
                : draft.Near(stations, Routes);
            foreach (var (station, route) in ways)
            {
                if (lines[station.Place].Land(trip.Arrival + route.Seconds + trip.Recovery) is var (node, waiting))
                    draft.Add(draft.EndOf(trip), node, draft.Drive(route, trip.Arrival, waiting));
            }
        }
    }

    private static Dictionary<int, Timeline> AddTimelines(NetworkDraft draft, SiteModel[] stations, int[] deadlines)
    {
        var from = draft.Trips.Min(trip => trip.Arrival);
        var until = deadlines.Append(from).Max();
        var hours = Enumerable
            .Range((int)Math.Ceiling((double)from / Hour), (until - from) / Hour + 1)
            .Select(hour => hour * Hour);
        List<int> times = [.. hours.Where(time => time < until), .. deadlines];
        var transfers = new Transfers(draft, from, until, byDay: false);
        var lines = stations
            .Select(station => station.Place)
            .ToDictionary(
                place => place,
                place => new Timeline(draft, place, byDay: false, from, times.Concat(transfers.Times(place)))
            );
        transfers.Add(lines);
        foreach (var (place, line) in lines)
        {
            foreach (var (i, time) in line.Times.Index())
                AddPullIns(
                    draft,
                    line.NodeAt(time),
                    place,
                    time,
                    earliest: draft.Shape.Relaxed && i > 0 ? line.Times[i - 1] + 1 : time
                );
        }

        return lines;
    }

    /// <summary>
    /// The arcs that end the day. A vehicle that must end it full can drive no further on its battery.
    /// </summary>
    private static void AddPullIns(NetworkDraft draft, int node, int place, int time, int earliest)
    {
        foreach (var depot in draft.Depots)
        {
            foreach (var route in draft.Timetable.Routes.Between(place, depot))
            {
                var arc = draft.Drive(route, time, 0, ArcKind.PullIn, depot, earliest + route.Seconds);
                if (!draft.Timetable.Repeats || arc.Kwh <= Epsilon.Level)
                    draft.Add(node, NetworkDraft.Outside, arc);
            }
        }
    }

    /// <summary>
    /// With no next day a vehicle charges only to get home, and has no reason to wait where one hour is like another.
    /// </summary>
    private static int LastUsefulMoment(NetworkDraft draft, SiteModel[] stations)
    {
        var steady = stations.All(station => station.Periods is [{ Open: true, ChargerRow: < 0, PowerRow: < 0 }]);
        var refill = stations
            .Select(station => draft.Fleet.SecondsToFill(station.PowerKw, 0) + draft.Timetable.MinCharge)
            .Append(0)
            .Max();
        return draft.Trips.Max(trip => trip.Arrival + trip.Recovery)
            + (int)Math.Min(Day, steady ? 2 * (refill + Hour) : Day);
    }

    /// <summary>
    /// With no next day, a relaxed network lets a vehicle that reaches any charger go on home for the cost of the drive
    /// alone.
    /// </summary>
    private static void AddFreeWayHome(NetworkDraft draft, SiteModel[] stations)
    {
        foreach (var station in stations)
        {
            var arrives = draft.NewNode();
            foreach (var trip in draft.Trips)
            {
                foreach (var route in draft.Timetable.Routes.Between(trip.To, station.Place))
                    draft.Add(draft.EndOf(trip), arrives, draft.Drive(route, trip.Arrival, 0));
            }

            foreach (var depot in draft.Depots)
            {
                foreach (var route in draft.Timetable.Shortcuts.Between(station.Place, depot))
                    draft.Add(
                        arrives,
                        NetworkDraft.Outside,
                        new Arc
                        {
                            Kind = ArcKind.PullIn,
                            Depot = depot,
                            Cost = draft.Drive(route, 0, 0).Cost,
                        }
                    );
            }
        }
    }
}
