using SimOpt.Planning.Bounds;
using SimOpt.Planning.Common;
using SimOpt.Planning.Designs;
using SimOpt.Planning.Problem;

namespace SimOpt.Planning.Causes;

/// <summary>Proves that no vehicle or platoon can run a trip, even with a full battery at its start.</summary>
internal static class UnservableTrip
{
    /// <summary>The cause; null if the trip may be servable.</summary>
    public static string? Cause(Timetable timetable, TimedTrip trip)
    {
        var types = timetable.Scenario.VehicleTypes;
        var allowed = Enumerable.Range(0, types.Count).Where(type => Platoons.MayRun(types[type], trip.Trip)).ToList();
        if (allowed.Count == 0)
            return TooFewUnits(trip.Trip, [.. types.Where(type => Platoons.Accepts(trip.Trip, type))]);

        bool IsUnknown(VehicleType type) =>
            !type.Energy.HasKnownShape && (type.LargestPlatoon > 1 || !type.BatteryKwh.IsFixed);
        if (allowed.Exists(type => IsUnknown(types[type])))
            return null;
        var tried = new List<Trial>();
        if (allowed.Exists(type => MayLast(timetable, trip, type, tried)))
            return null;
        return TooLittleBattery(timetable, trip, tried.MinBy(trial => trial.Kwh - trial.Fleet.Usable)!);
    }

    /// <summary>
    /// Whether some battery of a type lasts the trip, or that cannot be ruled out. A heavier battery may add more need
    /// than it holds, so the size that lasts can lie anywhere. Ranges are halved until even their most usable energy is
    /// below their least need, and both of those are found at their ends.
    /// </summary>
    private static bool MayLast(Timetable timetable, TimedTrip trip, int type, List<Trial> tried)
    {
        Trial Try(double kwh)
        {
            var fleet = new Fleet(timetable, type, kwh);
            tried.Add(new Trial(fleet, Platoons.LeastUnitKwh(timetable, trip, fleet)));
            return tried[^1];
        }

        var sizes = timetable.Scenario.VehicleTypes[type].BatteryKwh;
        var ranges = new Queue<(Trial Small, Trial Large)>([(Try(sizes.Min), Try(sizes.Max))]);
        for (var examined = 1; ranges.TryDequeue(out var range); examined++)
        {
            var (small, large) = range;
            if (small.Lasts || large.Lasts || examined > DesignTuning.Default.MostBatteryRanges)
                return true;
            var middleKwh = Math.Floor((small.Fleet.BatteryKwh + large.Fleet.BatteryKwh) / 2);
            var isRuledOut = Math.Min(small.Kwh, large.Kwh) > large.Fleet.Usable + Epsilon.Level;
            if (isRuledOut || middleKwh <= small.Fleet.BatteryKwh)
                continue;
            var middle = Try(middleKwh);
            ranges.Enqueue((small, middle));
            ranges.Enqueue((middle, large));
        }

        return false;
    }

    private static string TooFewUnits(Trip trip, List<VehicleType> accepted)
    {
        if (accepted.TrueForAll(type => type.MaxCount == 0))
            return $"max_count is 0 for every type that may run trip {trip.Id}. Raise max_count.";
        var room = accepted.Max(type => (type.Capacity ?? 0) * Platoons.MostUnits(type));
        return Invariant($"Trip {trip.Id} has {trip.Passengers} passengers, ")
            + Invariant($"and the largest vehicle or platoon allowed on it carries {room}. ")
            + "Raise capacity, max_platoon or max_count.";
    }

    private static string TooLittleBattery(Timetable timetable, TimedTrip trip, Trial nearest)
    {
        var fleet = nearest.Fleet;
        var sizes = fleet.Type.BatteryKwh;
        var hasReserve =
            timetable.Scenario.Padding.EnergyReserveShare > 0
            || timetable.Estimates.ReserveKwh.GetValueOrDefault(fleet.Type.Id) > 0;
        var afterReserve = hasReserve ? " after its reserve" : "";
        var withAllowance = trip.EnergyFactor > 1 ? " with its allowance" : "";
        var battery = sizes.IsFixed ? "the battery" : $"no battery of {sizes} kWh is enough: the best tried";
        return Invariant($"Trip {trip.Trip.Id} needs {nearest.Kwh:0.##} kWh{withAllowance}, ")
            + Invariant($"more than the battery holds: {battery} ({fleet.BatteryKwh} kWh, type {fleet.Type.Id}) ")
            + Invariant($"has {Math.Max(0, fleet.Usable):0.##} kWh usable{afterReserve}. ")
            + "Raise battery_kwh or widen soc.";
    }

    /// <summary>A battery, and the least that the trip takes from it.</summary>
    private sealed record Trial(Fleet Fleet, double Kwh)
    {
        public bool Lasts => Kwh <= Fleet.Usable + Epsilon.Level;
    }
}
