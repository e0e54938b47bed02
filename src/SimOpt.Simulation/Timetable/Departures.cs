using SimOpt.Simulation.Engine;
using SimOpt.Simulation.Ledgers;
using SimOpt.Simulation.Schedules;

namespace SimOpt.Simulation.Timetable;

/// <summary>Sends each trip off when its last unit is ready, and works out what the run does to each unit.</summary>
internal sealed class Departures(ServiceDay day)
{
    private readonly TripOutcome[] outcomes = new TripOutcome[day.Schedule.Trips.Length];
    private readonly List<Vehicle> platoon = [];
    private readonly List<Vehicle> running = [];

    /// <summary>
    /// What each unit that is still running has used on the trip so far, by its place in the platoon.
    /// </summary>
    private readonly double[] usedKwh = new double[day.Schedule.LargestPlatoon];

    /// <summary>By trip, what the study's rule has decided; empty without a rule.</summary>
    private readonly (double From, double Seconds)?[] holds = new (double, double)?[
        day.Schedule.Options.DispatchRule is null ? 0 : day.Schedule.Trips.Length
    ];

    public ReadOnlySpan<TripOutcome> Outcomes => outcomes;

    public void Begin()
    {
        Array.Clear(holds);
        foreach (var trip in day.Schedule.Trips)
            outcomes[trip.Index] = new TripOutcome { LagSeconds = day.Conditions.LagSeconds(trip.Entity) };
    }

    /// <summary>When a trip leaves today if its vehicles are ready: at its timetabled time plus its lag.</summary>
    public double DueAt(PlannedTrip trip) => trip.Departure + outcomes[trip.Index].LagSeconds;

    /// <summary>Starts the trip if every unit that can still come is there.</summary>
    public void Try(PlannedTrip trip)
    {
        platoon.Clear();
        foreach (var (duty, row) in trip.Units)
        {
            var unit = day.VehicleOnDuty[duty.Index];
            if (unit.IsStranded || unit.Next > row)
                continue;
            if (unit.WaitsFor != trip || platoon.Contains(unit))
                return;
            platoon.Add(unit);
        }

        if (platoon.Count > 0 && !IsHeld(trip))
            Run(trip);
    }

    /// <summary>Counts the passengers of the trips that did not arrive.</summary>
    public void End()
    {
        foreach (var trip in day.Schedule.Trips)
        {
            if (outcomes[trip.Index].Arrived)
                continue;
            outcomes[trip.Index].PassengersLeft = Load(trip);
            day.Log?.Cancelled(trip, outcomes[trip.Index].Left);
        }
    }

    /// <summary>Whether the study's rule keeps back a trip that could leave. Its lead then tries again later.</summary>
    private bool IsHeld(PlannedTrip trip)
    {
        if (day.Rule is not { } rule)
            return false;
        var hold = holds[trip.Index] ??= (day.Now, rule.HoldSeconds(platoon[0], trip));
        var until = hold.From + hold.Seconds;
        if (day.Now >= until - Clock.Instant)
            return false;
        platoon[0].WakeAt(until);
        return true;
    }

    private void Run(PlannedTrip trip)
    {
        var delaySeconds = day.Now - trip.Departure;
        ref var outcome = ref outcomes[trip.Index];
        outcome.Left = true;
        outcome.DelaySeconds = delaySeconds > Clock.Instant ? delaySeconds : 0;
        outcome.RunSeconds = (trip.Arrival - trip.Departure) * day.Conditions.RunTimeFactor(trip.Entity, trip.Trip);
        var heldSeconds = day.Rule is null ? 0 : holds[trip.Index]!.Value.Seconds;
        AttributeDelay(trip, outcome.DelaySeconds - heldSeconds, outcome.LagSeconds);
        day.Dispatcher?.ChooseLead(trip, platoon);
        Drive(trip, ref outcome);
    }

    /// <summary>A unit whose battery empties drops out there, and the others go on without it.</summary>
    private void Drive(PlannedTrip trip, ref TripOutcome outcome)
    {
        var (start, end) = (day.Now, day.Now + outcome.RunSeconds);
        var load = Load(trip);
        var energyFactor = day.Conditions.EnergyFactor(trip.Entity);
        running.Clear();
        running.AddRange(platoon);
        Array.Clear(usedKwh);

        var shareDone = 0.0;
        while (running.Count > 0)
        {
            var (lead, units) = (running[0].Duty, running.Count);
            var aboard = lead.Aboard(load, units);
            var modelKwh = running[0].ModelKwh(lead.Rows[running[0].Next], start, end, aboard, units);
            var restKwh = (1 - shareDone) * energyFactor * modelKwh;
            var (share, emptied) = FirstToEmpty(lead.Type, restKwh);
            for (var i = 0; i < units; i++)
                usedKwh[i] += share * restKwh * lead.Type.EnergyShare(i + 1, units);
            outcome.Kwh += share * restKwh;
            if (emptied < 0)
            {
                outcome.Arrived = true;
                outcome.IsShort = units < trip.Units.Count;
                outcome.PassengersLeft = load - aboard;
                outcome.ArrivalDelaySeconds = end - trip.Arrival;
                CarryThrough(trip, aboard);
                break;
            }

            shareDone += share * (1 - shareDone);
            running[emptied].Battery.AddLacking((1 - share) * restKwh * lead.Type.EnergyShare(emptied + 1, units));
            StartDrive(emptied, start + shareDone * outcome.RunSeconds, empties: true, outcome.DelaySeconds);
            running.RemoveAt(emptied);
            Array.Copy(usedKwh, emptied + 1, usedKwh, emptied, running.Count - emptied);
        }

        for (var i = 0; i < running.Count; i++)
            StartDrive(i, end, empties: false, outcome.DelaySeconds);
    }

    /// <summary>
    /// Those who want to ride on a trip today. Whoever an earlier section has left behind is not among them.
    /// </summary>
    private double Load(PlannedTrip trip) =>
        outcomes[trip.Index].ThroughPassengers + day.Conditions.Passengers(trip.Entity, trip.Boarders);

    private void CarryThrough(PlannedTrip trip, double aboard)
    {
        if (trip is not { Next: { } next, ThroughShare: > 0 })
            return;
        var staying = day.Conditions.ThroughPassengers(trip.Entity, aboard, trip.ThroughShare);
        outcomes[next.Index].ThroughPassengers += staying;
    }

    /// <summary>
    /// The share of the remaining run that all units last for, and the unit that does not last longer (-1 if all do).
    /// </summary>
    private (double Share, int Unit) FirstToEmpty(VehicleType type, double restKwh)
    {
        var (least, first) = (1.0, -1);
        for (var i = 0; i < running.Count; i++)
        {
            var unitKwh = restKwh * type.EnergyShare(i + 1, running.Count);
            var share = running[i].ShareInReach(unitKwh, usedKwh[i]);
            if (share < least)
                (least, first) = (share, i);
        }

        return (least, first);
    }

    private void StartDrive(int position, double end, bool empties, double delaySeconds)
    {
        var unit = running[position];
        var row = unit.Duty.Rows[unit.Next];
        unit.Drive(end, usedKwh[position], empties);
        day.Log?.Trip(unit, row, delaySeconds, usedKwh[position]);
    }

    /// <summary>
    /// Blames the last unit's connection, unless half the delay or more came with that unit from its previous
    /// departure. What the trip's own lag explains is no connection's fault.
    /// </summary>
    private void AttributeDelay(PlannedTrip trip, double delaySeconds, double lagSeconds)
    {
        var beyondLagSeconds = delaySeconds - Math.Max(0, lagSeconds);
        var knockOnSeconds = beyondLagSeconds > Clock.Instant ? beyondLagSeconds : 0;
        var connection = 0;
        if (knockOnSeconds > 0)
        {
            var last = LastToBeReady(trip);
            var isInherited = last.LastDelay.Seconds >= delaySeconds / 2;
            connection = isInherited ? last.LastDelay.Connection : last.Duty.Rows[last.Next].Connection;
            var lateAfter = day.Schedule.LateAfterSeconds;
            if (delaySeconds > lateAfter && lagSeconds <= lateAfter)
                day.Ledger.Connections.AddLateDeparture(day.Tally, connection);
        }

        foreach (var unit in platoon)
            unit.LastDelay = (knockOnSeconds, connection);
    }

    private Vehicle LastToBeReady(PlannedTrip trip)
    {
        var last = platoon[0];
        for (var i = 1; i < platoon.Count; i++)
        {
            if (platoon[i].ReadyFor(trip) > last.ReadyFor(trip))
                last = platoon[i];
        }

        return last;
    }
}
