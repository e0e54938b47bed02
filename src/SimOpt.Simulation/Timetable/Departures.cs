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
    private readonly double[] usedKwh = new double[day.Schedule.Trips.Select(trip => trip.Units.Count).Append(0).Max()];

    public ReadOnlySpan<TripOutcome> Outcomes => outcomes;

    public void Begin()
    {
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
            var unit = day.Holders[duty.Index];
            if (unit.IsStranded || unit.Next > row)
                continue;
            if (unit.WaitsFor != trip || platoon.Contains(unit))
                return;
            platoon.Add(unit);
        }

        if (platoon.Count > 0)
            Run(trip);
    }

    /// <summary>Counts the passengers of the trips that did not arrive.</summary>
    public void End()
    {
        foreach (var trip in day.Schedule.Trips)
        {
            if (outcomes[trip.Index].Arrived)
                continue;
            outcomes[trip.Index].PassengersLeft = day.Conditions.Passengers(trip.Entity, trip.Trip.Passengers);
            day.Log?.Cancelled(trip, outcomes[trip.Index].Left);
        }
    }

    private void Run(PlannedTrip trip)
    {
        ref var outcome = ref outcomes[trip.Index];
        (outcome.Left, outcome.DelaySeconds) = (
            true,
            day.Now - trip.Departure > Clock.Instant ? day.Now - trip.Departure : 0
        );
        TraceDelay(outcome.DelaySeconds, outcome.LagSeconds);
        day.Dispatcher?.ChooseLead(trip, platoon);

        var (start, seconds) = (
            day.Now,
            (trip.Arrival - trip.Departure) * day.Conditions.RunTimeFactor(trip.Entity, trip.Trip)
        );
        var (load, energyFactor) = (
            day.Conditions.Passengers(trip.Entity, trip.Trip.Passengers),
            day.Conditions.EnergyFactor(trip.Entity)
        );
        outcome.RunSeconds = seconds;
        running.Clear();
        running.AddRange(platoon);
        Array.Clear(usedKwh);

        // A unit whose battery empties drops out there, and the others go on without it.
        for (var done = 0.0; running.Count > 0; )
        {
            var (lead, units) = (running[0].Duty, running.Count);
            var aboard = Math.Min(load, lead.Type.Capacity * units ?? load);
            var restKwh =
                (1 - done)
                * energyFactor
                * day.Schedule.Consumption.Kwh(
                    lead,
                    trip.Trip.DistanceKm,
                    start,
                    start + seconds,
                    day.Conditions.TemperatureShift,
                    aboard,
                    units
                );
            var (share, first) = FirstToEmpty(lead.Type, restKwh);
            for (var i = 0; i < units; i++)
                usedKwh[i] += share * restKwh * lead.Type.EnergyShare(i + 1, units);
            outcome.Kwh += share * restKwh;
            if (first < 0)
            {
                (outcome.Arrived, outcome.IsShort, outcome.PassengersLeft) = (
                    true,
                    units < trip.Units.Count,
                    load - aboard
                );
                outcome.ArrivalDelaySeconds = start + seconds - trip.Arrival;
                break;
            }

            done += share * (1 - done);
            running[first].Battery.Lacks((1 - share) * restKwh * lead.Type.EnergyShare(first + 1, units));
            SendOff(first, start + done * seconds, empties: true, outcome.DelaySeconds);
            running.RemoveAt(first);
            Array.Copy(usedKwh, first + 1, usedKwh, first, running.Count - first);
        }

        for (var i = 0; i < running.Count; i++)
            SendOff(i, start + seconds, empties: false, outcome.DelaySeconds);
    }

    /// <summary>
    /// The share of the remaining run that all units last for, and the unit that does not last longer (-1 if all do).
    /// </summary>
    private (double Share, int Unit) FirstToEmpty(VehicleType type, double restKwh)
    {
        var (least, first) = (1.0, -1);
        for (var i = 0; i < running.Count; i++)
        {
            var share = Vehicle.ShareInReach(
                running[i].LevelKwh - usedKwh[i],
                restKwh * type.EnergyShare(i + 1, running.Count)
            );
            if (share < least)
                (least, first) = (share, i);
        }

        return (least, first);
    }

    private void SendOff(int position, double end, bool empties, double delaySeconds)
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
    private void TraceDelay(double delaySeconds, double lagSeconds)
    {
        var knockOnSeconds = delaySeconds - Math.Max(0, lagSeconds);
        var connection = 0;
        if (knockOnSeconds > Clock.Instant)
        {
            var last = platoon.MaxBy(static unit => unit.Ready)!;
            var isInherited = last.LastDelay.Seconds >= delaySeconds / 2;
            connection = isInherited ? last.LastDelay.Connection : last.Duty.Rows[last.Next].Connection;
            var lateAfter = day.Schedule.LateAfterSeconds;
            if (delaySeconds > lateAfter && lagSeconds <= lateAfter)
                day.Ledger.Connections.AddLateDeparture(day.Tally, connection);
        }
        else
        {
            knockOnSeconds = 0;
        }

        foreach (var unit in platoon)
            unit.LastDelay = (knockOnSeconds, connection);
    }
}
