using Google.OrTools.Graph;
using SimOpt.Planning.Common;
using SimOpt.Planning.Problem;

namespace SimOpt.Planning.Bounds;

/// <summary>
/// Vehicles as a flow from the depots through the trips and back. It ignores batteries, chargers, limits on waiting,
/// vehicle types, the duty to keep a link and which depot a vehicle returns to, so every plan is such a flow.
/// </summary>
/// <remarks>
/// Each place has a timeline of departures, where trips take their units out of the flow, and one of the moments at
/// which trips put them back, ready to leave again. Deadheads lead from the second kind to the first.
/// </remarks>
internal sealed class VehicleFlow
{
    private const int PullOutNode = 0;
    private const int PullInNode = 1;

    /// <summary>
    /// The solver takes whole costs. Other costs are scaled until the dearest is this one, and rounded down.
    /// </summary>
    private const double LargestWholeCost = 1e9;

    /// <summary>Each level of arcs along a timeline skips this many times as many nodes as the one below.</summary>
    private const int SkipGrowth = 4;

    /// <summary>A flow of up to this many arcs is solved in a moment, whatever the budget.</summary>
    private const int MostArcsWithoutBudget = 10_000;

    private readonly Timetable timetable;
    private readonly Fleet[] fleets;
    private readonly IReadOnlyList<(TimedTrip Trip, int Units)> needs;
    private readonly Dictionary<int, FlowTimeline> departures;
    private readonly Dictionary<int, FlowTimeline> arrivals;
    private readonly List<Arc> arcs = [];

    /// <summary>No arc of a cheapest flow carries more than all the trips' units together.</summary>
    private readonly long unlimited;

    private int nodes = PullInNode + 1;

    private VehicleFlow(Timetable timetable, Fleet[] fleets, IReadOnlyList<(TimedTrip Trip, int Units)> needs)
    {
        (this.timetable, this.fleets, this.needs) = (timetable, fleets, needs);
        unlimited = needs.Sum(need => (long)need.Units);
        departures = Timelines(trip => trip.From, trip => trip.Departure);
        arrivals = Timelines(trip => trip.To, trip => FreeAgain(timetable, trip));
    }

    /// <summary>The network for some trips, each with the units that it needs; null if the budget runs out.</summary>
    public static VehicleFlow? Build(
        Timetable timetable,
        Fleet[] fleets,
        IReadOnlyList<(TimedTrip Trip, int Units)> needs,
        Budget budget
    )
    {
        var flow = new VehicleFlow(timetable, fleets, needs);
        flow.AddRides();
        foreach (var origin in flow.departures.Values)
        {
            if (budget.IsSpent)
                return null;
            flow.AddPullOut(origin);
            flow.AddWaiting(origin);
        }

        foreach (var destination in flow.arrivals.Values)
        {
            if (budget.IsSpent)
                return null;
            flow.AddPullIn(destination);
            flow.AddWaiting(destination);
            foreach (var origin in flow.departures.Values)
                flow.AddDeadheads(destination, origin);
        }

        return flow;
    }

    /// <summary>The earliest departure that a trip's vehicle could take. A link may excuse it from the turn.</summary>
    public static int FreeAgain(Timetable timetable, TimedTrip trip) =>
        trip.Next != TimedTrip.None && timetable.Trips[trip.Next] is var link && trip.GoesStraightOnTo(link)
            ? Math.Min(trip.FreeAgain, link.Departure)
            : trip.FreeAgain;

    /// <summary>
    /// A route's cost to the thriftiest of some fleets; 0 where a regression overflows. It is also 0 where a negative
    /// price pays for the drive, since <see cref="Timetable.MostGainFromWaste"/> allows for that.
    /// </summary>
    public static double LeastCost(Fleet[] fleets, Route route)
    {
        var cost = fleets.Min(fleet => fleet.LeastCost(route));
        return double.IsFinite(cost) ? Math.Max(0, cost) : 0;
    }

    /// <summary>The flow that costs least under some prices; null if the budget runs out first.</summary>
    /// <param name="prices">The prices.</param>
    /// <param name="budget">
    /// When to give up. The solver cannot be interrupted, so it is then left to end on a thread of its own.
    /// </param>
    public FlowSolution? Solve(FlowPrices prices, Budget budget)
    {
        if (arcs.Count <= MostArcsWithoutBudget)
            return Solve(prices);
        return budget.Await(() => Solve(prices));
    }

    private FlowSolution Solve(FlowPrices prices)
    {
        var (perVehicle, deadheadWeight) = prices;
        double Price(Arc arc) => arc.Ride is null ? deadheadWeight * arc.Cost : prices.PerRider;
        var dearest = arcs.Select(Price).Append(perVehicle).Max();
        var areWhole = double.IsInteger(perVehicle) && arcs.Select(Price).All(double.IsInteger);
        var scale = areWhole && dearest <= LargestWholeCost ? 1 : LargestWholeCost / dearest;

        using var solver = new MinCostFlow();
        foreach (var arc in arcs)
            solver.AddArcWithCapacityAndUnitCost(arc.Tail, arc.Head, arc.Capacity, (long)(Price(arc) * scale));
        var fleetArc = solver.AddArcWithCapacityAndUnitCost(
            PullInNode,
            PullOutNode,
            Math.Min(unlimited, prices.MostVehicles ?? unlimited),
            (long)(perVehicle * scale)
        );
        foreach (var (node, supply) in Supplies().Index())
            solver.SetNodeSupply(node, supply);

        var status = solver.Solve();
        if (status != MinCostFlowBase.Status.OPTIMAL)
            return new FlowSolution { IsImpossible = status == MinCostFlowBase.Status.INFEASIBLE };

        var riders = new Dictionary<TimedTrip, int>();
        foreach (var (index, arc) in arcs.Index())
        {
            if (arc.Ride is { } trip && solver.Flow(index) is > 0 and var units)
                riders[trip] = (int)units;
        }

        return new FlowSolution
        {
            Vehicles = (int)Math.Min(int.MaxValue, solver.Flow(fleetArc)),
            Cost = solver.OptimalCost() / scale,
            Riders = riders,
        };
    }

    private Dictionary<int, FlowTimeline> Timelines(Func<TimedTrip, int> place, Func<TimedTrip, int> moment)
    {
        var timelines = new Dictionary<int, FlowTimeline>();
        foreach (var trips in needs.Select(need => need.Trip).GroupBy(place))
        {
            timelines[trips.Key] = new FlowTimeline(trips.Key, trips.Select(moment), nodes);
            nodes = timelines[trips.Key].LastNode + 1;
        }

        return timelines;
    }

    private int StartNode(TimedTrip trip) => departures[trip.From].NodeFrom(trip.Departure);

    private int EndNode(TimedTrip trip) => arrivals[trip.To].NodeFrom(FreeAgain(timetable, trip));

    private long[] Supplies()
    {
        var supplies = new long[nodes];
        foreach (var (trip, units) in needs)
        {
            supplies[StartNode(trip)] -= units;
            supplies[EndNode(trip)] += units;
        }

        return supplies;
    }

    /// <summary>Units that a trip does not need may ride along in its platoon.</summary>
    private void AddRides()
    {
        foreach (var (trip, units) in needs)
        {
            var types = fleets.Select(fleet => fleet.Type).Where(type => Platoons.MayRun(type, trip.Trip));
            var room = types.Select(Platoons.MostUnits).Append(units).Max() - units;
            if (room > 0)
                arcs.Add(new Arc(StartNode(trip), EndNode(trip), Math.Min(room, unlimited), 0, trip));
        }
    }

    /// <summary>The solver is very slow along a long chain, so arcs also skip ever longer stretches of it.</summary>
    private void AddWaiting(FlowTimeline timeline)
    {
        for (var skip = 1; skip <= timeline.LastNode - timeline.FirstNode; skip *= SkipGrowth)
        {
            for (var node = timeline.FirstNode; node + skip <= timeline.LastNode; node += skip)
                arcs.Add(new Arc(node, node + skip, unlimited, 0));
        }
    }

    private void AddPullOut(FlowTimeline origin)
    {
        var routes = timetable.Depots.SelectMany(depot => timetable.Shortcuts.Between(depot, origin.Place));
        if (LeastCost(routes) is { } cost)
            arcs.AddRange(origin.Nodes.Select(node => new Arc(PullOutNode, node, unlimited, cost)));
    }

    private void AddPullIn(FlowTimeline destination)
    {
        var routes = timetable.Depots.SelectMany(depot => timetable.Shortcuts.Between(destination.Place, depot));
        if (LeastCost(routes) is { } cost)
            arcs.AddRange(destination.Nodes.Select(node => new Arc(node, PullInNode, unlimited, cost)));
    }

    /// <summary>Of the arrivals that would first catch the same departure, only the last needs an arc.</summary>
    private void AddDeadheads(FlowTimeline destination, FlowTimeline origin)
    {
        foreach (var route in timetable.Shortcuts.Between(destination.Place, origin.Place))
        {
            var cost = LeastCost(fleets, route);
            var earliestLinked = origin.LastNode + 1;
            for (var node = destination.LastNode; node >= destination.FirstNode; node--)
            {
                var caught = origin.NodeFrom(destination.EarliestOf(node) + route.Seconds);
                if (caught < earliestLinked)
                    arcs.Add(new Arc(node, caught, unlimited, cost));
                earliestLinked = caught;
            }
        }
    }

    private double? LeastCost(IEnumerable<Route> routes) => routes.Min(route => (double?)LeastCost(fleets, route));

    /// <summary>A way between two nodes. <c>Ride</c> is the trip, if the arc carries its extra units.</summary>
    private readonly record struct Arc(int Tail, int Head, long Capacity, double Cost, TimedTrip? Ride = null);
}
