using System.Collections.Concurrent;
using SimOpt.Planning.Instances;
using SimOpt.Planning.Networks;
using SimOpt.Planning.Problem;
using SimOpt.Planning.Sites;

namespace SimOpt.Planning.Connections;

/// <summary>
/// The few ways between two places that are worth a fleet's while, found on first use. Safe to share between threads.
/// </summary>
internal sealed class WayTable(Instance instance, Fleet fleet)
{
    private const int NearestChargers = 2,
        NearestDepots = 3;

    private readonly Timetable timetable = instance.Timetable;
    private readonly SiteModel[] stops = Transfers.Stops(instance, fleet);
    private readonly Way[]?[]?[] ways = new Way[]?[]?[instance.Timetable.Places.Count];
    private readonly DepotRuns[]?[]?[] depots = new DepotRuns[]?[]?[instance.Timetable.Places.Count];
    private readonly ConcurrentDictionary<(int From, int To), Way?> shortest = new();

    /// <summary>The ways in order of the time that they take, those by a site before their equals.</summary>
    public Way[] Between(int from, int to) => (ways[from] ??= new Way[]?[ways.Length])[to] ??= FindWays(from, to);

    /// <summary>The cheapest depots for a day that starts at one place and ends at another.</summary>
    public DepotRuns[] Depots(int first, int last) =>
        (depots[first] ??= new DepotRuns[]?[ways.Length])[last] ??= FindDepots(first, last);

    private Way? Shortest(int from, int to) =>
        shortest.GetOrAdd((from, to), ends =>
            timetable.Routes.Between(ends.From, ends.To).MinBy(route => route.Km) is { } route
                ? new Way(fleet, route, null, Route.Stay)
                : null
        );

    private Way[] FindWays(int from, int to)
    {
        var detours = new List<(Route There, SiteModel Stop, Route Onward)>();
        foreach (var stop in stops)
        {
            if (
                timetable.Routes.Between(from, stop.Place) is [var there, ..]
                && timetable.Routes.Between(stop.Place, to) is [var onward, ..]
            )
                detours.Add((there, stop, onward));
        }

        var bySites = detours
            .GroupBy(detour => detour.Stop.CanCharge)
            .SelectMany(alike =>
                alike
                    .OrderBy(detour => detour.There.Seconds + detour.Onward.Seconds)
                    .Take(alike.Key ? NearestChargers : 1)
            )
            .Select(detour => new Way(fleet, detour.There, detour.Stop, detour.Onward))
            .ToList();

        // A depot that lies on the way is as good a place to stand as any, unless plugging in there has a fee.
        bool IsBeaten(Way direct) =>
            fleet.PerCharge == 0
            && bySites.Exists(way =>
                way.Via!.Definition.Depot && way.Seconds <= direct.Seconds && way.Cost <= direct.Cost
            );
        var straight = timetable
            .Routes.Between(from, to)
            .Select(route => new Way(fleet, route, null, Route.Stay))
            .Where(way => !IsBeaten(way));
        return [.. bySites.Concat(straight).OrderBy(way => way.Seconds)];
    }

    private DepotRuns[] FindDepots(int first, int last) =>
        [
            .. (
                from depot in timetable.Depots
                where !timetable.Repeats || instance.Sites[depot].CanCharge
                let there = Shortest(depot, first)
                let back = Shortest(last, depot)
                where there is not null && back is not null
                orderby there.There.Km + back.There.Km
                select new DepotRuns(instance.Sites[depot], there, back)
            ).Take(NearestDepots),
        ];
}
