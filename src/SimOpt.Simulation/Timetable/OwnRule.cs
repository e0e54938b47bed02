using SimOpt.Simulation.Charging;
using SimOpt.Simulation.Schedules;

namespace SimOpt.Simulation.Timetable;

/// <summary>Puts the day's questions to a user's <see cref="DispatchRule"/>, and carries out its answers.</summary>
internal sealed class OwnRule(ServiceDay day, Func<DispatchRule> create)
{
    private DispatchRule rule = null!;

    /// <summary>Each day gets a fresh rule, so that none depends on the days that its thread did before.</summary>
    public void Begin() => rule = create();

    /// <summary>The order for the charge that a vehicle is about to begin, and the level that it should seek.</summary>
    public (ChargeOrder Order, double DesiredKwh) Amend(Vehicle vehicle, ChargeOrder order, double desiredKwh)
    {
        var status = StatusOf(vehicle, vehicle.Next + 1);
        var plannedKwh = Math.Max(order.TargetKwh, desiredKwh);
        var askedKwh = Finite(rule.ChargeToKwh(status, plannedKwh), nameof(rule.ChargeToKwh), vehicle);
        var overrunMinutes = Finite(rule.OverrunMinutes(status), nameof(rule.OverrunMinutes), vehicle);

        var levelKwh = Math.Min(askedKwh, Math.Max(plannedKwh, vehicle.Duty.FullKwh));
        if (Math.Abs(levelKwh - plannedKwh) > Tolerance.Kwh)
            day.Intervene(vehicle, Invariant($"aims for {levelKwh:0.0} kWh in place of {plannedKwh:0.0}"));
        if (levelKwh < order.TargetKwh)
            order = order with { TargetKwh = levelKwh, PlugEnd = order.End };
        return (order with { OverrunSeconds = 60 * overrunMinutes }, levelKwh);
    }

    /// <summary>How long a trip that could leave now must wait.</summary>
    public double HoldSeconds(Vehicle lead, PlannedTrip trip)
    {
        var minutes = Finite(rule.HoldMinutes(StatusOf(lead, lead.Next)), nameof(rule.HoldMinutes), lead);
        if (minutes <= 0)
            return 0;
        day.Intervene(lead, Invariant($"holds trip {trip.Trip.Id} for {minutes:0.0} min"));
        return 60 * minutes;
    }

    private VehicleStatus StatusOf(Vehicle vehicle, int fromRow)
    {
        vehicle.Session.UpdateLevel();
        return new VehicleStatus
        {
            Vehicle = vehicle.Name,
            Now = new ClockTime((int)Math.Round(day.Now)),
            Place = vehicle.Place,
            NextTrip = vehicle.Duty.FirstTripFrom(fromRow)?.Trip,
            LevelKwh = vehicle.LevelKwh,
            FullKwh = vehicle.Duty.FullKwh,
            NeededKwh = vehicle.Duty.NeededKwh(fromRow),
            VehiclesQueuing = day.ChargersAt.GetValueOrDefault(vehicle.Place)?.QueuingBesides(vehicle.Session) ?? 0,
        };
    }

    private double Finite(double answer, string question, Vehicle vehicle) =>
        double.IsFinite(answer)
            ? answer
            : throw new InputException(
                null,
                null,
                Invariant($"{rule.GetType().Name}.{question} gives {answer} for vehicle {vehicle.Name}."),
                "Return a finite number."
            );
}
