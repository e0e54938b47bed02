using SimOpt.Simulation.Engine;
using SimOpt.Simulation.Ledgers;
using SimOpt.Simulation.Schedules;

namespace SimOpt.Simulation.Timetable;

/// <summary>Sends each trip off when its last unit is ready, and works out what the run does to each unit.</summary>
internal sealed class Departures(ServiceDay day)
{
    private readonly TripOutcome[] outcomes = new TripOutcome[day.Schedule.Trips.Length];
    private readonly Vehicle[] gathered = new Vehicle[day.Schedule.LargestPlatoon];

    /// <summary>
    /// What each unit that is still running has used on the trip so far, by its place in the platoon.
    /// </summary>
    private readonly double[] usedKwh = new double[day.Schedule.LargestPlatoon];

    /// <summary>By trip, what the study's rule has decided; empty without a rule.</summary>
    private readonly (double From, double Seconds)?[] holds = new (double, double)?[
        day.Schedule.Options.DispatchRule is null ? 0 : day.Schedule.Trips.Length
    ];

    public ReadOnlySpan<TripOutcome> Outcomes => outcomes;

    /// <summary>Draws what the day holds for each trip.</summary>
    public void Begin()
    {
        Array.Clear(holds);
        var conditions = day.Conditions;
        foreach (var trip in day.Schedule.Trips)
        {
            outcomes[trip.Index] = new TripOutcome
            {
                LagSeconds = conditions.LagSeconds(trip.Entity),
                RunSeconds =
                    (trip.Arrival - trip.Departure) * conditions.RunTimeFactor(trip.Entity, trip.RunTimeFactor),
                EnergyFactor = conditions.EnergyFactor(trip.Entity),
                Load = conditions.Passengers(trip.Entity, trip.Boarders),
            };
        }
    }

    /// <summary>When a trip leaves today if its vehicles are ready: at its timetabled time plus its lag.</summary>
    public double DueAt(PlannedTrip trip) => trip.Departure + outcomes[trip.Index].LagSeconds;

    /// <summary>Starts the trip if every unit that can still come is there, and wakes each when its run ends.</summary>
    public void Try(PlannedTrip trip)
    {
        var present = 0;
        foreach (var (duty, row) in trip.Units)
        {
            var unit = day.VehicleOnDuty[duty.Index];
            if (unit.IsStranded || unit.Next > row)
                continue;
            if (unit.WaitsFor != trip || Array.IndexOf(gathered, unit, 0, present) >= 0)
                return;
            gathered[present++] = unit;
        }

        var platoon = gathered.AsSpan(0, present);
        if (platoon.IsEmpty || IsHeld(trip, platoon[0]))
            return;
        Run(trip, platoon, day.Now);
        foreach (var unit in platoon)
            unit.WakeAt(unit.Arrival);
    }

    /// <summary>Runs a trip that has a single unit, from a moment that the clock need not have reached.</summary>
    public void RunAlone(PlannedTrip trip, Vehicle vehicle, double start) =>
        Run(trip, new Span<Vehicle>(ref vehicle), start);

    /// <summary>Counts the passengers of the trips that did not arrive.</summary>
    public void End()
    {
        for (var i = 0; i < outcomes.Length; i++)
        {
            ref var outcome = ref outcomes[i];
            if (outcome.Arrived)
                continue;
            outcome.PassengersLeft = outcome.Load;
            day.Log?.Cancelled(day.Schedule.Trips[i], outcome.Left);
        }
    }

    /// <summary>Whether the study's rule keeps back a trip that could leave. Its lead then tries again later.</summary>
    private bool IsHeld(PlannedTrip trip, Vehicle lead)
    {
        if (day.Rule is not { } rule)
            return false;
        var hold = holds[trip.Index] ??= (day.Now, rule.HoldSeconds(lead, trip));
        var until = hold.From + hold.Seconds;
        if (day.Now >= until - Clock.Instant)
            return false;
        lead.WakeAt(until);
        return true;
    }

    private void Run(PlannedTrip trip, Span<Vehicle> platoon, double start)
    {
        var delaySeconds = start - trip.Departure;
        ref var outcome = ref outcomes[trip.Index];
        outcome.Left = true;
        outcome.DelaySeconds = delaySeconds > Clock.Instant ? delaySeconds : 0;
        var heldSeconds = day.Rule is null ? 0 : holds[trip.Index]!.Value.Seconds;
        AttributeDelay(trip, platoon, outcome.DelaySeconds - heldSeconds, outcome.LagSeconds);
        day.Dispatcher?.ChooseLead(trip, platoon);
        Drive(trip, platoon, start, ref outcome);
    }

    /// <summary>A unit whose battery empties drops out there, and the others go on without it.</summary>
    private void Drive(PlannedTrip trip, Span<Vehicle> running, double start, ref TripOutcome outcome)
    {
        var end = start + outcome.RunSeconds;
        var (load, energyFactor) = (outcome.Load, outcome.EnergyFactor);
        for (var i = 0; i < running.Length; i++)
            usedKwh[i] = 0;

        var row = running[0].Duty.Rows[running[0].Next];
        var shareDone = 0.0;
        while (running.Length > 0)
        {
            var (lead, units) = (running[0].Duty, running.Length);
            var aboard = lead.Aboard(load, units);
            var modelKwh = running[0].ModelKwh(row, start, end, aboard, units);
            var restKwh = (1 - shareDone) * energyFactor * modelKwh;
            var (share, emptied) = FirstToEmpty(running, lead.Type, restKwh);
            for (var i = 0; i < units; i++)
                usedKwh[i] += share * restKwh * lead.Type.EnergyShare(i + 1, units);
            outcome.Kwh += share * restKwh;
            if (emptied < 0)
            {
                outcome.Arrived = true;
                outcome.IsShort = !row.IsLoneDrive && units < trip.Units.Count;
                outcome.PassengersLeft = load - aboard;
                outcome.ArrivalDelaySeconds = end - trip.Arrival;
                CarryThrough(trip, aboard);
                break;
            }

            shareDone += share * (1 - shareDone);
            running[emptied].Battery.AddLacking((1 - share) * restKwh * lead.Type.EnergyShare(emptied + 1, units));
            var stop = start + shareDone * outcome.RunSeconds;
            Record(running[emptied], start, stop, usedKwh[emptied], empties: true, outcome.DelaySeconds);
            running = DropOut(running, emptied);
        }

        for (var i = 0; i < running.Length; i++)
            Record(running[i], start, end, usedKwh[i], empties: false, outcome.DelaySeconds);
    }

    /// <summary>Moves a unit behind the others, which close up, and returns those.</summary>
    private Span<Vehicle> DropOut(Span<Vehicle> running, int position)
    {
        var unit = running[position];
        running[(position + 1)..].CopyTo(running[position..]);
        Array.Copy(usedKwh, position + 1, usedKwh, position, running.Length - position - 1);
        running[^1] = unit;
        return running[..^1];
    }

    private void CarryThrough(PlannedTrip trip, double aboard)
    {
        if (trip is not { Next: { } next, ThroughShare: > 0 })
            return;
        var staying = day.Conditions.ThroughPassengers(trip.Entity, aboard, trip.ThroughShare);
        outcomes[next.Index].Load += staying;
    }

    /// <summary>
    /// The share of the remaining run that all units last for, and the unit that does not last longer (-1 if all do).
    /// </summary>
    private (double Share, int Unit) FirstToEmpty(ReadOnlySpan<Vehicle> running, VehicleType type, double restKwh)
    {
        var (least, first) = (1.0, -1);
        for (var i = 0; i < running.Length; i++)
        {
            var unitKwh = restKwh * type.EnergyShare(i + 1, running.Length);
            var share = running[i].ShareInReach(unitKwh, usedKwh[i]);
            if (share < least)
                (least, first) = (share, i);
        }

        return (least, first);
    }

    private void Record(Vehicle unit, double start, double end, double kwh, bool empties, double delaySeconds)
    {
        unit.Drive(start, end, kwh, empties);
        day.Log?.Trip(unit, unit.Duty.Rows[unit.Next - 1], delaySeconds, kwh);
    }

    /// <summary>
    /// Blames the last unit's connection, unless half the delay or more came with that unit from its previous
    /// departure. What the trip's own lag explains is no connection's fault.
    /// </summary>
    private void AttributeDelay(PlannedTrip trip, ReadOnlySpan<Vehicle> platoon, double delaySeconds, double lagSeconds)
    {
        var beyondLagSeconds = delaySeconds - Math.Max(0, lagSeconds);
        var knockOnSeconds = beyondLagSeconds > Clock.Instant ? beyondLagSeconds : 0;
        var connection = 0;
        if (knockOnSeconds > 0)
        {
            var last = LastToBeReady(trip, platoon);
            var isInherited = last.LastDelay.Seconds >= delaySeconds / 2;
            connection = isInherited ? last.LastDelay.Connection : last.Duty.Rows[last.Next].Connection;
            var lateAfter = day.Schedule.LateAfterSeconds;
            if (delaySeconds > lateAfter && lagSeconds <= lateAfter)
                day.Ledger.Connections.AddLateDeparture(day.Tally, connection);
        }

        foreach (var unit in platoon)
            unit.LastDelay = (knockOnSeconds, connection);
    }

    private static Vehicle LastToBeReady(PlannedTrip trip, ReadOnlySpan<Vehicle> platoon)
    {
        var last = platoon[0];
        for (var i = 1; i < platoon.Length; i++)
        {
            if (platoon[i].ReadyFor(trip) > last.ReadyFor(trip))
                last = platoon[i];
        }

        return last;
    }
}
