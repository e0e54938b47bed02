using SimOpt.Simulation.Charging;
using SimOpt.Simulation.Engine;
using SimOpt.Simulation.Schedules;
using SimSharp;

namespace SimOpt.Simulation.Timetable;

/// <summary>
/// Responsive dispatch. The dispatcher knows the plan, each battery's level and when each vehicle on the road will
/// arrive, but not what later runs will take.
/// </summary>
internal sealed class Dispatcher(ServiceDay day)
{
    /// <summary>
    /// A change must win at least this share of a battery, or vehicles would be swapped back and forth for nothing.
    /// </summary>
    private const double LeastGainShare = 0.01;

    /// <summary>The dispatcher looks at a trip just before the vehicles that are due for it move.</summary>
    private readonly Alarm alarm = new(day.Clock, priority: -1);
    private readonly PlannedTrip[] trips = [.. day.Schedule.Trips.OrderBy(trip => (trip.Departure, trip.TimetableRow))];

    public void Begin() => day.Clock.Process(Watch());

    /// <summary>
    /// Sends a vehicle that has time to spare to an idle charger, if it is short for its duty or not full for tomorrow.
    /// </summary>
    /// <returns>When to ask again, because the cars have the chargers until then; otherwise null.</returns>
    public double? OfferCharge(Vehicle vehicle, PlannedRow? next)
    {
        var (duty, schedule) = (vehicle.Duty, day.Schedule);
        var isNight = next is null && schedule.Scenario.Rules.RepeatsDaily;
        var targetKwh = isNight ? duty.FullKwh : Math.Min(duty.FullKwh, duty.NeededKwh(vehicle.Next));
        if (vehicle.LevelKwh >= targetKwh - Tolerance.Kwh || !day.ChargersAt.TryGetValue(vehicle.Place, out var site))
            return null;
        if (!site.Admits(duty.Type))
            return null;
        var turnSeconds = next?.Trip is null ? 0 : vehicle.TurnSeconds;
        var deadline = (next?.Start ?? duty.NextStart) - turnSeconds;
        var from = day.Now;
        if (schedule.Options.CarPolicy == CarPolicy.Windows)
        {
            (from, var until) = BusHours.Next(schedule.Plan.Design.CarWindowsAt(site.Id), day.Now);
            deadline = Math.Min(deadline, until);
        }

        var tooShortSeconds = Math.Max(Clock.Instant, 60 * schedule.Scenario.Rules.MinChargeMinutes - Clock.Instant);
        if (deadline - from <= tooShortSeconds)
            return null;
        if (from > day.Now)
            return from;
        vehicle.Session.Begin(
            new ChargeOrder
            {
                Site = site.Index,
                TargetKwh = targetKwh,
                Limit = deadline,
                IsExtra = true,
            }
        );
        return null;
    }

    /// <summary>Puts the unit with most energy to spare in the lead, if the planned lead has too little.</summary>
    public void ChooseLead(PlannedTrip trip, Span<Vehicle> platoon)
    {
        var lead = platoon[0];
        if (lead.Duty.Type.Coupling != Coupling.LeadPowered || lead.Duty.Type.BurnsFuel || platoon.Length == 1)
            return;
        var leadsAsPlanned = lead.Duty == trip.Units[0].Duty;
        if (leadsAsPlanned && Margin(lead, lead.Duty, lead.Next) >= -Tolerance.Kwh)
            return;
        static double Spare(Vehicle unit) => Margin(unit, unit.Duty, unit.Next + 1);
        var units = platoon.ToArray();
        var best = units.MaxBy(Spare)!;
        if (Spare(best) < Spare(lead) + LeastGainShare * lead.Duty.CapacityKwh)
            return;
        (platoon[Array.IndexOf(units, best)], platoon[0]) = (lead, best);
        day.Intervene(best, $"leads trip {trip.Trip.Id} in place of {lead.Name}");
    }

    private static double Margin(Vehicle vehicle, PlannedDuty duty, int row) => vehicle.LevelKwh - duty.NeededKwh(row);

    /// <summary>
    /// Whether the vehicle has no drive left before a row, so that it stands at that row's origin or is on its way
    /// there.
    /// </summary>
    private static bool IsHeadingFor(Vehicle vehicle, int row)
    {
        var next = vehicle.Next;
        while (next < row && vehicle.Duty.Rows[next].Charge is not null)
            next++;
        return next == row && (vehicle.IsIdle || vehicle.Session.Site is null);
    }

    private IEnumerable<Event> Watch()
    {
        foreach (var trip in trips)
        {
            if (trip.Departure > day.Now)
                yield return alarm.At(trip.Departure);
            foreach (var (duty, row) in trip.Units)
                Consider(trip, duty, row);
        }
    }

    /// <summary>
    /// If a unit is stranded, late or short of energy, it exchanges the rest of its duty with the idle vehicle that
    /// suits best. Only a stranded vehicle is replaced between two linked trips.
    /// </summary>
    private void Consider(PlannedTrip trip, PlannedDuty duty, int row)
    {
        var unit = day.VehicleOnDuty[duty.Index];
        if (unit.Next > row || unit.WaitsFor is not null)
            return;
        var isComing = !unit.IsEmpty && IsHeadingFor(unit, row);
        var canChange = isComing && !duty.IsOnLink(row);
        if (!canChange && !unit.IsStranded)
            return;
        unit.Session.UpdateLevel();
        var isLate = unit.ReadyFor(trip) > trip.Departure + day.Schedule.LateAfterSeconds;
        if (!unit.IsStranded && !isLate && Margin(unit, duty, row) >= -Tolerance.Kwh)
            return;

        var (best, bestMargin) = (default(Vehicle), double.NegativeInfinity);
        foreach (var other in day.Vehicles)
        {
            if (other == unit || !CanExchange(unit, other, trip))
                continue;
            if (MarginIfBetter(unit, other, row, isLate) is { } margin && margin > bestMargin)
                (best, bestMargin) = (other, margin);
        }

        if (best is null)
            return;
        var reason =
            unit.IsStranded ? "stranded"
            : isLate ? "late"
            : "short of energy";
        day.Intervene(best, $"takes over from {unit.Name}, which is {reason}, at trip {trip.Trip.Id}");
        (day.VehicleOnDuty[duty.Index], day.VehicleOnDuty[best.Duty.Index]) = (best, unit);
        unit.TakeOver(best.Duty, best.Next);
        best.TakeOver(duty, row);
    }

    /// <summary>
    /// Whether the other vehicle can leave on this trip on time, and the unit can be there for the other's next row.
    /// </summary>
    private bool CanExchange(Vehicle unit, Vehicle other, PlannedTrip trip)
    {
        var isAtHand = other.IsIdle && other.Place == trip.Trip.From && !other.Duty.IsOnLink(other.Next);
        if (!isAtHand || !ReferenceEquals(other.Duty.Type, unit.Duty.Type))
            return false;
        if (other.ReadyFor(trip) > trip.Departure + day.Schedule.LateAfterSeconds)
            return false;

        if (other.Duty.FirstTripFrom(other.Next) is null)
            return true;
        var next = other.Duty.Rows[other.Next];
        var unitAvailable = next.Trip is null ? unit.Arrival : unit.ReadyFor(next.Trip);
        return !unit.IsStranded && next.Start > day.Now && unitAvailable <= next.Start;
    }

    /// <summary>The lower of the two vehicles' margins after an exchange; null if the exchange does not pay.</summary>
    private static double? MarginIfBetter(Vehicle unit, Vehicle other, int row, bool isLate)
    {
        other.Session.UpdateLevel();
        if (unit.IsStranded)
        {
            var lastsTheTrip = other.LevelKwh - unit.Duty.Rows[row].NominalKwh >= unit.Duty.FloorKwh;
            return lastsTheTrip ? Margin(other, unit.Duty, row) : null;
        }
        var before = Math.Min(Margin(unit, unit.Duty, row), Margin(other, other.Duty, other.Next));
        var after = Math.Min(Margin(other, unit.Duty, row), Margin(unit, other.Duty, other.Next));
        var least = isLate ? Math.Min(0, before) - Tolerance.Kwh : before + LeastGainShare * unit.Duty.CapacityKwh;
        return after >= least ? after : null;
    }
}
