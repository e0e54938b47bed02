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
    /// <summary>Adds the layer, with a node 24 hours after each of the times at which a duty can start.</summary>
    public static void Add(NetworkDraft draft, SortedSet<int> starts)
    {
        var timetable = draft.Timetable;
        var depotsOnly = !draft.Shape.Detailed && timetable.Repeats;
        var sites = Array.FindAll(draft.Stops, stop =>
            draft.Charges(stop) && (!depotsOnly || draft.Depots.Contains(stop.Place))
        );
        foreach (var trip in draft.FreeArrivals)
            AddPullIns(draft, draft.EndOf(trip), trip.To, trip.Arrival, trip.Arrival);
        if (draft.Shape.Relaxed && !timetable.Repeats)
        {
            AddFreeWayHome(draft, sites);
            return;
        }

        int[] deadlines = timetable.Repeats
            ? [.. starts.Select(start => start + Day)]
            : [LastUsefulMoment(draft, sites)];
        var lines = AddTimelines(draft, sites, deadlines);
        foreach (var trip in draft.FreeArrivals)
        {
            Route[] RoutesTo(int place) => timetable.Routes.Between(trip.To, place);

            var ways = timetable.Repeats
                ? sites.SelectMany(site => RoutesTo(site.Place).Select(route => (site, route)))
                : draft.Near(sites, RoutesTo);
            foreach (var (site, route) in ways)
            {
                if (lines[site.Place].Land(trip.Arrival + route.Seconds + trip.Recovery) is var (node, waiting))
                    draft.Add(draft.EndOf(trip), node, draft.Drive(route, trip.Arrival, waiting));
            }
        }
    }

    private static Dictionary<int, Timeline> AddTimelines(NetworkDraft draft, SiteModel[] sites, int[] deadlines)
    {
        var from = draft.Trips.Min(trip => trip.Arrival);
        var until = deadlines.Append(from).Max();
        List<int> times = [.. deadlines];
        for (var hour = RoundUp(from, Hour); hour < until; hour += Hour)
            times.Add(hour);

        var transfers = new Transfers(draft, from, until, byDay: false);
        Timeline LineAt(int place) => new(draft, place, byDay: false, from, times.Concat(transfers.Times(place)));
        var lines = sites.ToDictionary(site => site.Place, site => LineAt(site.Place));
        transfers.Add(lines);

        foreach (var (place, line) in lines)
        {
            foreach (var (i, time) in line.Times.Index())
            {
                // A real vehicle may leave at any moment since the node before.
                var earliest = draft.Shape.Relaxed && i > 0 ? line.Times[i - 1] + 1 : time;
                AddPullIns(draft, line.NodeAt(time), place, time, earliest);
            }
        }
        return lines;
    }

    /// <summary>
    /// The arcs that end a duty. A vehicle that must end it full can drive no further on its battery.
    /// </summary>
    private static void AddPullIns(NetworkDraft draft, int node, int place, int time, int earliest)
    {
        foreach (var depot in draft.Depots)
        {
            foreach (var route in draft.Timetable.Routes.Between(place, depot))
            {
                var arc = draft.Drive(route, time, 0, ArcKind.PullIn, depot, earliest + route.Seconds);
                if (!draft.Timetable.Repeats || arc.Kwh <= Epsilon.Level)
                    draft.Add(node, Network.Outside, arc);
            }
        }
    }

    /// <summary>
    /// With no next day a vehicle charges only to get home, and has no reason to wait where one hour is like another.
    /// Two full charges, each with an hour's drive, are then time enough.
    /// </summary>
    private static int LastUsefulMoment(NetworkDraft draft, SiteModel[] sites)
    {
        var isSteady = sites.All(site => site is { IsContested: false, Periods: [{ Open: true }] });
        var refill = sites
            .Select(site => site.Rules.NightCharge(draft.Fleet.SecondsToFill(site.PowerKw, 0)))
            .Append(0)
            .Max();
        var useful = isSteady ? Math.Min(Day, 2 * (refill + Hour)) : Day;
        return draft.Trips.Max(trip => trip.Arrival + trip.Recovery) + (int)useful;
    }

    /// <summary>
    /// With no next day, a relaxed network lets a vehicle that reaches any charger go on home for the cost of the drive
    /// alone.
    /// </summary>
    private static void AddFreeWayHome(NetworkDraft draft, SiteModel[] sites)
    {
        foreach (var site in sites)
        {
            var arrives = draft.NewNode();
            foreach (var trip in draft.FreeArrivals)
            {
                foreach (var route in draft.Timetable.Routes.Between(trip.To, site.Place))
                    draft.Add(draft.EndOf(trip), arrives, draft.Drive(route, trip.Arrival, 0));
            }

            foreach (var depot in draft.Depots)
            {
                foreach (var route in draft.Timetable.Shortcuts.Between(site.Place, depot))
                {
                    var cost = draft.Drive(route, 0, 0).Cost;
                    draft.Add(
                        arrives,
                        Network.Outside,
                        new Arc
                        {
                            Kind = ArcKind.PullIn,
                            Depot = depot,
                            Cost = cost,
                        }
                    );
                }
            }
        }
    }
}
