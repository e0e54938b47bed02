using SimOpt.Planning.Connections;
using SimOpt.Planning.Instances;
using SimOpt.Planning.Problem;
using SimOpt.Planning.Sites;

namespace SimOpt.Planning.Blocks;

/// <summary>
/// The catalogue's connections for one block, with the chargers that are free on them. A block must get from each trip
/// to the next, so where the catalogue may offer nothing, a broken connection is added.
/// </summary>
/// <param name="instance">The problem.</param>
/// <param name="fleet">The block's fleet.</param>
/// <param name="bookings">What other blocks have booked.</param>
/// <param name="anyRoutes">
/// Routes that chain deadheads anywhere. The rules forbid them, but they give a missing deadhead a fair time and
/// length.
/// </param>
internal sealed class BlockConnections(Instance instance, Fleet fleet, Bookings bookings, Lazy<RouteMap> anyRoutes)
{
    private readonly ConnectionCatalogue catalogue = instance.Connections(fleet);

    public List<ConnectionOption> Between(TimedTrip last, TimedTrip next)
    {
        var connections = catalogue.Between(last, next, catalogue.Ways.Longlist(last.To, next.From));
        return Options(last, [.. connections], next, () => Broken(last.To, next.From, _ => last.Arrival));
    }

    /// <summary>The pull-outs: straight to the trip, or with a stay that puts back what the drive to it took.</summary>
    public List<ConnectionOption> PullOuts(int depot, TimedTrip first)
    {
        List<Connection> connections = [.. catalogue.PullOuts(depot, first)];
        foreach (var way in ChargingWays(depot, first.From).Where(way => way.There.Moves))
        {
            if (SecondsToFill(way, fleet.Usable - way.There.MostKwh) is { } seconds)
                connections.Add(catalogue.PullOut(way, first, seconds) with { MustPlug = true });
        }

        return Options(null, connections, first, () =>
            Broken(depot, first.From, drive => catalogue.ReadyForFirst(first) - drive)
        );
    }

    /// <summary>The pull-ins: straight home, or with a stay that could fill an empty battery.</summary>
    /// <param name="last">The last trip.</param>
    /// <param name="depot">The depot.</param>
    /// <param name="level">
    /// The best level after that trip. If it is below the floor, a longer stay is offered too.
    /// </param>
    public List<ConnectionOption> PullIns(TimedTrip last, int depot, double level)
    {
        List<Connection> connections = [.. catalogue.PullIns(last, depot)];
        foreach (var way in ChargingWays(last.To, depot).Where(way => way.Onward.Moves))
        {
            double[] levels = level < 0 ? [0, level - way.There.MostKwh] : [0];
            foreach (var seconds in levels.Select(empty => SecondsToFill(way, empty)).OfType<int>())
                connections.Add(catalogue.PullIn(last, way, seconds) with { MustPlug = true });
        }

        return Options(last, connections, null, () => Broken(last.To, depot, _ => last.Arrival));
    }

    private IEnumerable<Way> ChargingWays(int from, int to) =>
        catalogue.Ways.Longlist(from, to).Where(way => way.Charger is not null);

    /// <summary>The whole seconds that a way's site takes to fill the battery; null if a day is not enough.</summary>
    private int? SecondsToFill(Way way, double level) =>
        fleet.SecondsToFill(way.Via!.PowerKw, level) is < Timetable.Day and var seconds ? (int)seconds + 1 : null;

    private List<ConnectionOption> Options(
        TimedTrip? last,
        List<Connection> connections,
        TimedTrip? next,
        Func<ConnectionOption> broken
    )
    {
        bool CanBeHeld(Connection connection, List<FreeWindow> windows) =>
            windows.Count > 0 && catalogue.StopOf(last, connection, next).CanBeHeldIn(windows);

        var options = new List<ConnectionOption>();
        foreach (var connection in connections)
        {
            var windows = connection.Stay(step: 0) is { } stay ? bookings.Windows(stay) : [];
            if (connection.MustPlug && !CanBeHeld(connection, windows))
                continue;
            options.Add(new ConnectionOption(connection, windows));

            // Where plugging in has a fee or a limit, a vehicle may also call at a site and not charge.
            var isDear =
                fleet.ChargeFee(connection.ByDay) > 0 || instance.Timetable.Scenario.Rules.MaxPlugIns is not null;
            if (windows.Count > 0 && !connection.MustPlug && isDear)
                options.Add(new ConnectionOption(connection, []));
        }

        if (connections.TrueForAll(connection => connection.MustPlug))
            options.Add(broken());
        return options;
    }

    /// <summary>The quickest drive there is, or a move in no time if there is none.</summary>
    /// <param name="from">Where it starts.</param>
    /// <param name="to">Where it ends.</param>
    /// <param name="start">When it leaves, given the seconds that it takes.</param>
    private ConnectionOption Broken(int from, int to, Func<int, int> start)
    {
        Route? Quickest(RouteMap routes) => routes.Between(from, to).MinBy(route => route.Seconds);
        var route = Quickest(instance.Timetable.Routes) ?? Quickest(anyRoutes.Value) ?? Route.Stay;
        var way = new Way(new EmptyRun(fleet, route), null, new EmptyRun(fleet, Route.Stay));
        var leaves = start(route.Seconds);
        var arrives = leaves + route.Seconds;
        var connection = new Connection(way, leaves, arrives, arrives, Overhead: 0, MustPlug: false);
        return new ConnectionOption(connection, []) { IsBroken = true };
    }
}
