namespace SimOpt.Reports;

/// <summary>One trip as it is planned.</summary>
/// <param name="Trip">The trip.</param>
/// <param name="Vehicles">Who runs it, from the front; none if the plan leaves it out.</param>
/// <param name="Type">Their type.</param>
/// <param name="EnergyKwh">What they use together.</param>
internal sealed record TripView(Trip Trip, IReadOnlyList<string> Vehicles, VehicleType? Type, double EnergyKwh)
{
    public double? Seats => Type?.Capacity * Vehicles.Count;

    /// <summary>The load on the fullest section over the capacity.</summary>
    public double? SeatUse => Trip.Passengers / Seats;

    public static TripView Of(ScenarioIndex index, Trip trip, IEnumerable<(Duty Duty, Activity Activity)> platoon)
    {
        var units = platoon.OrderBy(unit => unit.Activity.Position).ToList();
        var type = units.Count == 0 ? null : index.Types.GetValueOrDefault(units[0].Duty.Type);
        return new TripView(
            trip,
            [.. units.Select(unit => unit.Duty.Vehicle)],
            type,
            -units.Sum(unit => unit.Activity.EnergyKwh)
        );
    }
}
