using SimOpt.Planning.Connections;
using SimOpt.Planning.Instances;
using SimOpt.Planning.Problem;
using SimOpt.Planning.Sites;

namespace SimOpt.Planning.Blocks;

/// <summary>
/// Lists the ways to join a block's trips to each other and to a depot. There is always one, if need be a broken one.
/// </summary>
internal sealed class LinkFinder(Instance instance)
{
    /// <summary>The most sites that are tried between two trips.</summary>
    private const int NearestSites = 8;

    private readonly Timetable timetable = instance.Timetable;

    /// <summary>
    /// Routes that chain deadheads anywhere. The rules forbid them, but they give a missing deadhead a fair time and
    /// length.
    /// </summary>
    private readonly Lazy<RouteMap> anyRoutes = new(() =>
        new RouteMap(
            instance.Timetable.Places.Count,
            instance.Timetable.Legs,
            Enumerable.Range(0, instance.Timetable.Places.Count)
        )
    );

    public List<Link> Between(TimedTrip last, TimedTrip next)
    {
        var links = new List<Link>();
        var until = next.Departure - timetable.Turn;
        foreach (var route in timetable.Routes.Between(last.To, next.From))
        {
            if (Layover.Between(timetable, last, next, route) is { } layover)
                links.Add(new Link([.. Step.Of(route, layover.Leaves)], null, [], layover.PaidSeconds));
        }

        var canTurn = timetable.IsDepot(next.From) || !(timetable.Turn > timetable.MaxWait);
        foreach (var (station, there, onward) in Detours(last.To, next.From, canTurn ? until - last.Arrival : -1))
        {
            var (arrives, leaves) = (last.Arrival + there.Seconds, until - onward.Seconds);
            var paid =
                (station.Definition.Depot ? 0 : leaves - arrives) + (timetable.IsDepot(next.From) ? 0 : timetable.Turn);
            var stands = leaves - arrives + (onward.Legs.Length == 0 ? timetable.Turn : 0);
            links.Add(
                new Link(
                    [.. Step.Of(there, last.Arrival)],
                    new Stay(0, station, arrives, leaves, ByDay: true),
                    [.. Step.Of(onward, leaves)],
                    paid
                )
                {
                    MustPlug =
                        !station.Definition.Depot
                        && (stands > timetable.MaxWait || (there.Legs.Length > 0 && onward.Legs.Length > 0)),
                }
            );
        }

        return OrBroken(links, last.To, next.From, _ => last.Arrival);
    }

    public List<Link> PullOuts(Fleet fleet, int depot, TimedTrip first)
    {
        List<Link> links =
        [
            .. timetable
                .Routes.Between(depot, first.From)
                .Select(route => Drive(route, first.Departure - route.Seconds)),
        ];
        foreach (
            var (station, there, onward) in Detours(depot, first.From, int.MaxValue)
                .Where(way => way.Site.CanCharge && way.There.Legs.Length > 0)
        )
        {
            var leaves = first.Departure - onward.Seconds;
            if (TopUpSeconds(fleet, station, fleet.Usable - fleet.Kwh(there, leaves)) is not { } seconds)
                continue;
            var stay = new Stay(0, station, leaves - seconds, leaves, ByDay: true);
            links.Add(
                new Link([.. Step.Of(there, stay.From - there.Seconds)], stay, [.. Step.Of(onward, leaves)], seconds)
                {
                    MustPlug = true,
                }
            );
        }

        return OrBroken(links, depot, first.From, route => first.Departure - route.Seconds);
    }

    public List<Link> PullIns(Fleet fleet, TimedTrip last, int depot)
    {
        List<Link> links = [.. timetable.Routes.Between(last.To, depot).Select(route => Drive(route, last.Arrival))];
        foreach (
            var (station, there, onward) in Detours(last.To, depot, int.MaxValue)
                .Where(way => way.Site.CanCharge && way.Onward.Legs.Length > 0)
        )
        {
            if (TopUpSeconds(fleet, station, 0) is not { } seconds)
                continue;
            var stay = new Stay(
                0,
                station,
                last.Arrival + there.Seconds,
                last.Arrival + there.Seconds + seconds,
                ByDay: false
            );
            links.Add(
                new Link([.. Step.Of(there, last.Arrival)], stay, [.. Step.Of(onward, stay.To)], seconds)
                {
                    MustPlug = true,
                }
            );
        }

        return OrBroken(links, last.To, depot, _ => last.Arrival);
    }

    private static Link Drive(Route route, int start) => new([.. Step.Of(route, start)], null, [], 0);

    /// <summary>
    /// A stay that is long enough to fill the battery under the rules on a charge's length; null if it never fills.
    /// </summary>
    private int? TopUpSeconds(Fleet fleet, SiteModel station, double level) =>
        fleet.SecondsToFill(station.PowerKw, level) is < Timetable.Day and var seconds
            ? Math.Max((int)seconds + 1, timetable.MinCharge)
                + (timetable.Slots is { } slots ? slots.Length + slots.Every : 0)
            : null;

    private IEnumerable<(SiteModel Site, Route There, Route Onward)> Detours(int origin, int to, int mostSeconds) =>
        (
            from station in instance.Sites
            where station.CanCharge || station.Definition.Depot
            from there in timetable.Routes.Between(origin, station.Place)
            where there.Seconds <= mostSeconds
            from onward in timetable.Routes.Between(station.Place, to)
            where there.Seconds + onward.Seconds <= mostSeconds
            orderby !station.CanCharge, there.Seconds + onward.Seconds
            select (station, there, onward)
        ).Take(NearestSites);

    private List<Link> OrBroken(List<Link> links, int from, int to, Func<Route, int> start)
    {
        if (links.Exists(link => !link.MustPlug))
            return links;
        var route = timetable.Routes.Between(from, to).MinBy(way => way.Seconds)
            ?? anyRoutes.Value.Between(from, to).MinBy(way => way.Seconds)
            ?? Route.Stay;
        return [.. links, Drive(route, start(route)) with { IsBroken = true }];
    }
}
