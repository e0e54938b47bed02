using SimOpt.Simulation.Schedules;

namespace SimOpt.Simulation.Timetable;

/// <summary>Writes down what happens on a day that is replayed.</summary>
internal sealed class EventLog(ServiceDay day)
{
    private readonly List<(DayEvent Event, Vehicle? Vehicle)> entries = [];

    /// <summary>In order of start. Read it once the day is over, when it is known how far each battery fell.</summary>
    public IReadOnlyList<DayEvent> Events() =>
        [.. entries.Select(entry => WithShortfall(entry.Event, entry.Vehicle)).OrderBy(entry => entry.Start)];

    public void Trip(Vehicle unit, PlannedRow row, double delaySeconds, double kwh)
    {
        var kind = delaySeconds > day.Schedule.LateAfterSeconds ? DayEventKind.LateTrip : DayEventKind.Trip;
        var detail = Invariant($"leaves {delaySeconds / 60:0.0} min late");
        if (!unit.Duty.Type.BurnsFuel)
            detail += Invariant($" and uses {kwh:0.00} kWh, against {row.NominalKwh:0.00} planned");
        Drive(unit, row, kind, detail, severity: delaySeconds / 60);
    }

    /// <summary>Notes the drive on which a vehicle has just set out.</summary>
    public void Drive(Vehicle vehicle, PlannedRow row, DayEventKind kind, string detail, double severity = 0)
    {
        var (place, trip) = (row.Activity.From, row.Activity.TripId);
        Add(
            Event(kind, vehicle.Departure, vehicle.Arrival, place, detail) with
            {
                TripId = trip,
                Severity = severity,
            },
            vehicle
        );
        if (!vehicle.IsEmpty)
            return;
        var stranded = Moment(DayEventKind.Stranded, vehicle.Arrival, place, $"runs empty on {row.Label}");
        Add(stranded with { TripId = trip }, vehicle);
    }

    public void BelowFloor(Vehicle vehicle, PlannedRow row, double kwh)
    {
        var detail = Invariant($"is {kwh:0.00} kWh short on {row.Label}");
        var belowFloor = Moment(DayEventKind.BelowFloor, vehicle.Arrival, row.Activity.To, detail);
        Add(belowFloor with { TripId = row.Activity.TripId }, vehicle);
    }

    /// <summary>Notes a spell at a charger that ends now.</summary>
    public void Charged(Vehicle vehicle, string site, double from, double kwh) =>
        Add(Event(DayEventKind.Charge, from, day.Now, site, Invariant($"takes {kwh:0.00} kWh")), vehicle);

    /// <summary>Notes a spell in the queue that ends now.</summary>
    public void Queued(Vehicle vehicle, string site, double from)
    {
        var detail = Invariant($"waits {(day.Now - from) / 60:0.0} min for a charger");
        Add(Event(DayEventKind.Queue, from, day.Now, site, detail), vehicle);
    }

    public void ShortCharge(Vehicle vehicle, string site, double kwh)
    {
        var detail = Invariant($"leaves {kwh:0.00} kWh below the planned level");
        Add(Moment(DayEventKind.ShortCharge, day.Now, site, detail) with { Severity = kwh }, vehicle);
    }

    public void Cancelled(PlannedTrip trip, bool left)
    {
        var detail = left ? "stops on the way" : "has no vehicle";
        var cancelled = Event(DayEventKind.Cancelled, trip.Departure, trip.Arrival, trip.Trip.From, detail);
        Add(cancelled with { TripId = trip.Trip.Id, Severity = trip.Trip.Duration.TotalMinutes }, vehicle: null);
    }

    public void Outage(string site, int chargers, double from, double to)
    {
        var detail = chargers == 1 ? "a charger is out" : Invariant($"{chargers} chargers are out");
        var outage = Event(DayEventKind.Outage, from, to, site, detail);
        Add(outage with { Severity = chargers * (to - from) / 60 }, vehicle: null);
    }

    public void Intervention(Vehicle vehicle, string what) =>
        Add(Moment(DayEventKind.Intervention, day.Now, vehicle.Place, what), vehicle);

    private static DayEvent Moment(DayEventKind kind, double seconds, string place, string detail) =>
        Event(kind, seconds, seconds, place, detail);

    private static DayEvent Event(DayEventKind kind, double start, double end, string place, string detail) =>
        new()
        {
            Kind = kind,
            Start = new ClockTime((int)Math.Round(start)),
            End = new ClockTime((int)Math.Round(end)),
            Place = place,
            Detail = detail,
        };

    /// <summary>A battery's failure is as grave as what its whole duty lacks.</summary>
    private static DayEvent WithShortfall(DayEvent entry, Vehicle? vehicle)
    {
        var isFailure = entry.Kind is DayEventKind.BelowFloor or DayEventKind.Stranded;
        return isFailure ? entry with { Severity = -vehicle!.Battery.LowestMarginKwh() } : entry;
    }

    private void Add(DayEvent entry, Vehicle? vehicle)
    {
        if (vehicle is not null)
            entry = entry with { Vehicle = vehicle.Name, Soc = vehicle.Duty.SocAt(vehicle.LevelKwh) };
        entries.Add((entry, vehicle));
    }
}
