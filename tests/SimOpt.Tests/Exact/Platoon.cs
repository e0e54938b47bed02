namespace SimOpt.Tests.Exact;

/// <summary>So many vehicles of one type, which may run a trip together. A lone bus is a platoon of one.</summary>
internal sealed record Platoon(Trip Trip, VehicleType Type, int Units)
{
    /// <summary>The size that stands for no limit.</summary>
    private const int MostUnits = 3;

    public IEnumerable<Seat> Seats => Enumerable.Range(1, Units).Select(position => new Seat(Trip, position));

    public static IEnumerable<Platoon> All(Scenario scenario) =>
        from trip in scenario.Trips
        from type in scenario.VehicleTypes
        where (trip.VehicleType ?? type.Id) == type.Id
        from units in Enumerable.Range(1, type.Coupling == Coupling.None ? 1 : type.MaxPlatoon ?? MostUnits)
        where units >= UnitsToHold(trip.Passengers, type)
        select new Platoon(trip, type, units);

    public static int UnitsToHold(double passengers, VehicleType type) =>
        Math.Max(1, (int)Math.Ceiling(passengers / (type.Capacity ?? double.PositiveInfinity)));

    /// <summary>What the trip takes from the battery of the unit in a position.</summary>
    public double Kwh(ScenarioIndex index, int position)
    {
        var kwh = index.TripKwh(Trip, Type, Type.BatteryKwh.Max, Units);
        if (Type.Coupling == Coupling.LeadPowered)
            return position == 1 ? kwh : 0;
        return kwh / Units;
    }
}
