using Google.OrTools.Graph;
using SimOpt.Planning.Problem;

namespace SimOpt.Planning.Bounds;

/// <summary>
/// Bounds from a minimum-cost flow that ignores batteries, chargers, limits on waiting and which depot a vehicle
/// returns to. They hold for every design.
/// </summary>
/// <param name="Vehicles">No plan has fewer vehicles.</param>
/// <param name="Cost">No plan spends less on owning vehicles and on deadheads.</param>
/// <param name="PerDay">What that cost counts for each vehicle.</param>
internal sealed record FlowBound(int Vehicles, double Cost, double PerDay)
{
    /// <summary>A flow over this many arcs takes a moment, and over the larger number some seconds.</summary>
    public const int QuickArcs = 400_000,
        MostArcs = 2_000_000;

    private const long Unlimited = 1 << 24;

    /// <summary>
    /// Whether the flow was too large, so that only the vehicles on the road at the peak are counted.
    /// </summary>
    public bool IsPeakOnly { get; private init; }

    /// <summary>
    /// No plan spends less on vehicles and deadheads if each vehicle costs this much, which must not be negative.
    /// </summary>
    public double CostAt(double perDay) =>
        perDay >= PerDay ? Cost + (perDay - PerDay) * Vehicles : Math.Max(Cost * perDay / PerDay, perDay * Vehicles);

    /// <summary>The bounds for the whole timetable, with the smallest batteries.</summary>
    public static FlowBound Of(Timetable timetable, int mostArcs = QuickArcs)
    {
        var types = timetable.Scenario.VehicleTypes;
        int Units(Trip trip) =>
            types.Where(type => (trip.VehicleType ?? type.Id) == type.Id).Min(type => type.UnitsFor(trip.Passengers));
        Fleet[] fleets = [.. types.Select((type, number) => new Fleet(timetable, number, type.BatteryKwh.Min))];
        return Of(timetable, fleets, timetable.Trips.Select(trip => (trip, Units(trip.Trip))), mostArcs);
    }

    /// <summary>The bounds for some of the trips, each with the number of vehicles that it needs.</summary>
    public static FlowBound Of(
        Timetable timetable,
        Fleet[] fleets,
        IEnumerable<(TimedTrip Trip, int Units)> needs,
        int mostArcs = QuickArcs
    )
    {
        var ordered = needs.OrderBy(need => need.Trip.Index).ToList();
        TimedTrip[] trips = [.. ordered.Select((need, index) => need.Trip with { Index = index })];
        int[] units = [.. ordered.Select(need => need.Units)];
        var perDay = fleets.Min(fleet => fleet.PerDay);
        int busy = 0,
            peak = 0;
        foreach (
            var (_, change) in trips
                .SelectMany(t => new[] { (t.Departure, units[t.Index]), (Free(timetable, t), -units[t.Index]) })
                .Order()
        )
            peak = Math.Max(peak, busy += change);

        var origins = trips.GroupBy(trip => trip.From).Select(origin => origin.ToArray()).ToList();
        var arcs =
            (long)origins.Count * trips.Length > mostArcs ? null : Arcs(timetable, fleets, trips, origins).ToList();
        if (arcs is null || Solve(arcs, units, 0, 1) is not { } fewest)
            return new FlowBound(peak, peak * perDay, perDay) { IsPeakOnly = arcs is null };
        var scale = 1e9 / Math.Max(1e-9, perDay + arcs.Select(arc => arc.Cost).Append(0).Max());
        return new FlowBound((int)fewest, Solve(arcs, units, scale, (long)(perDay * scale))!.Value / scale, perDay);
    }

    private static int Free(Timetable timetable, TimedTrip trip) => trip.Arrival + trip.Recovery + timetable.Turn;

    // Trip i has three nodes: 3i where vehicles wait for it, 3i + 1 where it starts and 3i + 2 where it ends. The two
    // after them are the depots.
    private static IEnumerable<(int Tail, int Head, double Cost)> Arcs(
        Timetable timetable,
        Fleet[] fleets,
        TimedTrip[] trips,
        List<TimedTrip[]> origins
    )
    {
        var (pullOut, pullIn) = (3 * trips.Length, 3 * trips.Length + 1);
        double Cost(Route route) => fleets.Min(fleet => fleet.Cost(route, fleet.LeastKwh(route)));
        IEnumerable<double> Cheapest(IEnumerable<Route> routes) => routes.Select(Cost).Order().Take(1);
        foreach (var origin in origins)
        {
            for (var i = 0; i < origin.Length; i++)
            {
                var node = 3 * origin[i].Index;
                yield return (node, node + 1, 0);
                if (i > 0)
                    yield return (3 * origin[i - 1].Index, node, 0);
                if (fleets.Any(fleet => fleet.Type.LargestPlatoon > 1))
                    yield return (node + 1, node + 2, 0);
            }

            foreach (
                var cost in Cheapest(
                    timetable.Depots.SelectMany(depot => timetable.Shortcuts.Between(depot, origin[0].From))
                )
            )
                yield return (pullOut, 3 * origin[0].Index, cost);
        }

        foreach (var trip in trips)
        {
            foreach (
                var cost in Cheapest(timetable.Depots.SelectMany(depot => timetable.Shortcuts.Between(trip.To, depot)))
            )
                yield return (3 * trip.Index + 2, pullIn, cost);
            foreach (var origin in origins.Where(origin => origin[^1].Departure >= Free(timetable, trip)))
            {
                foreach (var route in timetable.Shortcuts.Between(trip.To, origin[0].From))
                {
                    if (Array.Find(origin, next => next.Departure >= Free(timetable, trip) + route.Seconds) is { } next)
                        yield return (3 * trip.Index + 2, 3 * next.Index, Cost(route));
                }
            }
        }
    }

    /// <summary>
    /// The least cost, with every arc's rounded down; null if the trips cannot be linked to depots at all.
    /// </summary>
    private static long? Solve(List<(int Tail, int Head, double Cost)> arcs, int[] units, double scale, long perVehicle)
    {
        using var flow = new MinCostFlow();
        foreach (var (tail, head, cost) in arcs)
            flow.AddArcWithCapacityAndUnitCost(tail, head, Unlimited, (long)Math.Max(0, cost * scale));
        flow.AddArcWithCapacityAndUnitCost(3 * units.Length + 1, 3 * units.Length, Unlimited, perVehicle);
        for (var trip = 0; trip < units.Length; trip++)
        {
            flow.SetNodeSupply(3 * trip + 1, -units[trip]);
            flow.SetNodeSupply(3 * trip + 2, units[trip]);
        }

        return flow.Solve() == MinCostFlowBase.Status.OPTIMAL ? flow.OptimalCost() : null;
    }
}
