using SimOpt.Planning.Problem;

namespace SimOpt.Planning.Bounds;

/// <summary>The least that a trip takes, whatever the size of its platoon.</summary>
/// <param name="Kwh">The whole platoon's energy.</param>
/// <param name="Cost">The weighted cost of its time in service, and of its energy at the base price.</param>
internal readonly record struct TripNeed(double Kwh, double Cost)
{
    /// <summary>The need of a trip that no fleet may run.</summary>
    public static TripNeed Unservable { get; } = new(double.PositiveInfinity, double.PositiveInfinity);

    /// <summary>
    /// Each figure at its least over the fleets that may run the trip, whatever their batteries hold.
    /// </summary>
    public static TripNeed Of(Timetable timetable, TimedTrip trip, IEnumerable<Fleet> fleets)
    {
        var least = Unservable;
        foreach (var fleet in fleets.Where(fleet => Platoons.MayRun(fleet.Type, trip.Trip)))
        {
            var need = Of(timetable, trip, fleet);
            least = new TripNeed(Math.Min(least.Kwh, need.Kwh), Math.Min(least.Cost, need.Cost));
        }

        return least;
    }

    private static TripNeed Of(Timetable timetable, TimedTrip trip, Fleet fleet)
    {
        var type = fleet.Type;
        var fewestUnits = type.UnitsFor(trip.Trip.Passengers);
        double PlatoonKwh(int units) => timetable.Index.TripKwh(trip.Trip, type, fleet.BatteryKwh, units);

        // A regression's energy falls with the platoon's mass if log_mass is negative, and rises otherwise.
        var kwh = Math.Min(PlatoonKwh(fewestUnits), PlatoonKwh(Platoons.MostUnits(type)));
        if (!double.IsFinite(kwh))
            return Unservable;
        var service = fewestUnits * fleet.PerServiceSecond * trip.Seconds;
        return new TripNeed(kwh, service + timetable.BasePrice * kwh);
    }
}
