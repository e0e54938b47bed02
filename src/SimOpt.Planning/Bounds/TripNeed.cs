using SimOpt.Planning.Problem;

namespace SimOpt.Planning.Bounds;

/// <summary>The least that a trip takes, whatever the size of its platoon.</summary>
/// <param name="Kwh">The whole platoon's energy.</param>
/// <param name="Cost">The weighted cost of its time, its distance, and its fuel or its energy at the base price.</param>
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
        var fewestUnits = Links.FewestUnits(timetable, trip, fleet.Type);
        var kwh = LeastKwh(timetable, trip, fleet, fewestUnits);
        if (!double.IsFinite(kwh))
            return Unservable;
        return new TripNeed(kwh, fewestUnits * fleet.Cost(trip, kwh: 0) + timetable.BasePrice * kwh);
    }

    /// <summary>
    /// A regression's energy falls with the platoon's mass if log_mass is negative, and rises otherwise. Heating and
    /// cooling always rise with it, so the two parts are each taken at their least.
    /// </summary>
    private static double LeastKwh(Timetable timetable, TimedTrip trip, Fleet fleet, int fewestUnits)
    {
        double PlatoonKwh(VehicleType type, int units) =>
            timetable.Index.TripKwh(trip.Trip, type, fleet.BatteryKwh, units);

        var smallestKwh = PlatoonKwh(fleet.Type, fewestUnits);
        var mostUnits = Platoons.MostUnits(fleet.Type);
        if (mostUnits <= fewestUnits)
            return smallestKwh;

        var driving = fleet.Type with { AuxiliaryKw = [] };
        var saving = PlatoonKwh(driving, fewestUnits) - PlatoonKwh(driving, mostUnits);
        return saving > 0 ? smallestKwh - saving : smallestKwh;
    }
}
