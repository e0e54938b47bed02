using SimOpt.Planning.Common;
using SimOpt.Planning.Problem;

namespace SimOpt.Planning.Bounds;

/// <summary>
/// Bounds from the cheapest <see cref="VehicleFlow"/>. They hold for every design. If the flow is too large or the time
/// too short, the vehicles on the road at the peak stand in.
/// </summary>
/// <param name="Vehicles">No plan has fewer vehicles.</param>
/// <param name="Cost">No plan spends less on owning vehicles and on deadheads.</param>
/// <param name="PerDay">What that cost counts for each vehicle.</param>
internal sealed record FlowBound(int Vehicles, double Cost, double PerDay)
{
    /// <summary>A flow with at most this many pairs of a trip and an origin takes a moment.</summary>
    public const int QuickArcs = 400_000;

    /// <summary>Whether no number of vehicles can come from the depots, run all the trips and return.</summary>
    public bool IsImpossible { get; private init; }

    /// <summary>The bounds for the whole timetable, whatever the batteries.</summary>
    public static FlowBound Of(Timetable timetable, Budget? budget = null)
    {
        var needs = timetable.Trips.Select(trip => (trip, Platoons.FewestUnits(timetable.Scenario, trip.Trip)));
        return Of(timetable, Platoons.ExtremeFleets(timetable), needs, budget);
    }

    /// <summary>The bounds for some of the trips, each with the number of vehicles that it needs.</summary>
    public static FlowBound Of(
        Timetable timetable,
        Fleet[] fleets,
        IEnumerable<(TimedTrip Trip, int Units)> needs,
        Budget? budget = null
    )
    {
        var ordered = needs.OrderBy(need => need.Trip.Index).ToList();
        var perDay = fleets.Min(fleet => fleet.PerDay);
        var peak = PeakVehicles(timetable, ordered);
        budget ??= Budget.Unlimited;
        var isSmall = Size(ordered.Select(need => need.Trip)) <= QuickArcs;
        var flow = isSmall ? VehicleFlow.Build(timetable, fleets, ordered, budget) : null;
        if (flow?.Solve(FlowPrices.FewestVehicles, budget) is not { } smallest)
            return new FlowBound(peak, peak * perDay, perDay);

        var vehicles = Math.Max(peak, smallest.Vehicles);
        var cheapest = flow.Solve(new FlowPrices(perDay, DeadheadWeight: 1), budget);
        return new FlowBound(vehicles, Math.Max(cheapest?.Cost ?? 0, vehicles * perDay), perDay)
        {
            IsImpossible = smallest.IsImpossible,
        };
    }

    /// <summary>
    /// The pairs of a trip and an origin, which is about the most arcs that the trips' flow can have.
    /// </summary>
    public static long Size(IEnumerable<TimedTrip> trips)
    {
        var byOrigin = trips.CountBy(trip => trip.From).ToList();
        return (long)byOrigin.Count * byOrigin.Sum(origin => origin.Value);
    }

    /// <summary>No plan spends less on vehicles and deadheads if each vehicle costs this much.</summary>
    public double CostAt(double perDay)
    {
        if (perDay >= PerDay)
            return Cost + (perDay - PerDay) * Vehicles;

        // Deadheads cost no less than they would if they had become cheaper in step with the vehicles.
        return perDay <= 0 ? 0 : Math.Max(Cost * perDay / PerDay, perDay * Vehicles);
    }

    /// <summary>The most units that are busy at once. A trip that takes no time still needs its own.</summary>
    private static int PeakVehicles(Timetable timetable, List<(TimedTrip Trip, int Units)> needs)
    {
        var starts = needs.Select(need => (Moment: need.Trip.Departure, Change: need.Units));
        var ends = needs.Select(need => (Moment: VehicleFlow.FreeAgain(timetable, need.Trip), Change: -need.Units));
        long peak = needs.Select(need => need.Units).Append(0).Max();
        long busy = 0;
        foreach (var (_, change) in starts.Concat(ends).Order())
        {
            busy += change;
            peak = Math.Max(peak, busy);
        }

        return (int)Math.Min(int.MaxValue, peak);
    }
}
