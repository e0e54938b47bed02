using SimOpt.Simulation.Schedules;

namespace SimOpt.Simulation.Timetable;

/// <summary>Writes down what happens on a day that is replayed.</summary>
internal sealed class EventLog(ServiceDay day)
{
    private readonly List<DayEvent> events = [];

    public IReadOnlyList<DayEvent> Events => [.. events.OrderBy(entry => entry.Start)];

    public void Trip(Vehicle unit, PlannedRow row, double delaySeconds, double kwh)
    {
        var kind = delaySeconds > day.Schedule.LateAfterSeconds ? DayEventKind.LateTrip : DayEventKind.Trip;
        var detail =
            Invariant($"leaves {delaySeconds / 60:0.0} min late ")
            + Invariant($"and uses {kwh:0.00} kWh, against {row.NominalKwh:0.00} planned");
        Drive(unit, row, kind, detail);
    }

    /// <summary>Notes the drive on which a vehicle has just set out.</summary>
    public void Drive(Vehicle vehicle, PlannedRow row, DayEventKind kind, string detail)
    {
        Add(kind, day.Now, vehicle.Arrival, row.Activity.From, vehicle, detail, row.Activity.TripId);
        if (vehicle.IsEmpty)
            Add(
                DayEventKind.Stranded,
                vehicle.Arrival,
                vehicle.Arrival,
                row.Activity.From,
                vehicle,
                $"runs empty on {row.Label}",
                row.Activity.TripId
            );
    }

    public void BelowFloor(Vehicle vehicle, PlannedRow row, double kwh) =>
        Add(
            DayEventKind.BelowFloor,
            vehicle.Arrival,
            vehicle.Arrival,
            row.Activity.To,
            vehicle,
            Invariant($"is {kwh:0.00} kWh short on {row.Label}"),
            row.Activity.TripId
        );

    /// <summary>Notes a spell that ends now: at a charger that gave some energy, or in the queue.</summary>
    public void AtCharger(Vehicle vehicle, string site, double from, double? kwh) =>
        Add(
            kwh is null ? DayEventKind.Queue : DayEventKind.Charge,
            from,
            day.Now,
            site,
            vehicle,
            kwh is null
                ? Invariant($"waits {(day.Now - from) / 60:0.0} min for a charger")
                : Invariant($"takes {kwh:0.00} kWh")
        );

    public void ShortCharge(Vehicle vehicle, string site, double kwh) =>
        Add(
            DayEventKind.ShortCharge,
            day.Now,
            day.Now,
            site,
            vehicle,
            Invariant($"leaves {kwh:0.00} kWh below the planned level")
        );

    public void Cancelled(PlannedTrip trip, bool left) =>
        Add(
            DayEventKind.Cancelled,
            trip.Departure,
            trip.Arrival,
            trip.Trip.From,
            null,
            left ? "stops on the way" : "has no vehicle",
            trip.Trip.Id
        );

    public void Outage(string site, int chargers, double from, double to) =>
        Add(
            DayEventKind.Outage,
            from,
            to,
            site,
            null,
            chargers == 1 ? "a charger is out" : Invariant($"{chargers} chargers are out")
        );

    public void Intervention(Vehicle vehicle, string what) =>
        Add(DayEventKind.Intervention, day.Now, day.Now, vehicle.Place, vehicle, what);

    private static ClockTime Time(double seconds) => new((int)Math.Round(seconds));

    private void Add(
        DayEventKind kind,
        double start,
        double end,
        string place,
        Vehicle? vehicle,
        string detail,
        string? trip = null
    ) =>
        events.Add(
            new DayEvent
            {
                Kind = kind,
                Start = Time(start),
                End = Time(end),
                Place = place,
                Vehicle = vehicle?.Name,
                TripId = trip,
                Soc = vehicle is null ? null : Math.Max(0, vehicle.LevelKwh) / vehicle.Duty.CapacityKwh,
                Detail = detail,
            }
        );
}
