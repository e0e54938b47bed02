using SimOpt.Planning.Bounds;
using SimOpt.Planning.Common;
using SimOpt.Planning.Problem;

namespace SimOpt.Planning.Causes;

/// <summary>Proves that no vehicle can run some linked trips, between which it has no time to charge.</summary>
internal static class UnservableChain
{
    /// <summary>The cause; null if every such run of trips may be servable.</summary>
    public static string? Cause(Timetable timetable)
    {
        // The units of a platoon can relieve each other.
        var types = timetable.Scenario.VehicleTypes;
        if (!timetable.HasLinks || types.Any(type => type.LargestPlatoon > 1))
            return null;
        var fleets = Platoons.ExtremeFleets(timetable);
        var trips = timetable.Trips;
        bool GoesOnAtOnce(TimedTrip trip) => trip.Next != TimedTrip.None && trips[trip.Next].ReadyBy <= trip.Arrival;
        foreach (
            var first in trips.Where(trip => GoesOnAtOnce(trip) && !trip.Previous.Any(i => GoesOnAtOnce(trips[i])))
        )
        {
            List<TimedTrip> chain = [first];
            while (GoesOnAtOnce(chain[^1]))
                chain.Add(trips[chain[^1].Next]);
            if (Cause(timetable, chain, fleets) is { } cause)
                return cause;
        }

        return null;
    }

    /// <summary>Holds each type's least need against its largest battery.</summary>
    private static string? Cause(Timetable timetable, List<TimedTrip> chain, Fleet[] fleets)
    {
        double Kwh(Fleet fleet) => chain.Sum(trip => Platoons.LeastUnitKwh(timetable, trip, fleet));
        var (kwh, largest) = fleets
            .GroupBy(fleet => fleet.Number)
            .Select(sizes => (Kwh: sizes.Min(Kwh), Largest: sizes.MaxBy(fleet => fleet.Usable)!))
            .MinBy(type => type.Kwh - type.Largest.Usable);
        if (kwh <= largest.Usable + Epsilon.Level)
            return null;

        var rows = timetable.Scenario.Rows;
        var trips = $"next_trip_id joins the trips from {rows.Name(chain[0].Trip)} to {rows.Name(chain[^1].Trip)}";
        if (double.IsInfinity(kwh))
            return $"{trips}, and no one vehicle type may run them all. Remove a link, or change their vehicle_type.";
        return Invariant($"{trips} with no time to charge. They need {kwh:0.##} kWh, and type {largest.Type.Id} has ")
            + Invariant($"{Math.Max(0, largest.Usable):0.##} kWh usable. Raise battery_kwh, or remove a link.");
    }
}
