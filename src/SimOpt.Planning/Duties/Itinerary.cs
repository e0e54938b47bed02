using SimOpt.Planning.Connections;
using SimOpt.Planning.Instances;
using SimOpt.Planning.Problem;
using SimOpt.Planning.Sites;

namespace SimOpt.Planning.Duties;

/// <summary>Where one vehicle drives and when, from its depot and back. When it charges is still open.</summary>
internal sealed class Itinerary(Fleet fleet, Step[] steps)
{
    public Fleet Fleet => fleet;

    public Step[] Steps => steps;

    public Seat[] Seats { get; } = [.. steps.Select(step => step.Seat).OfType<Seat>()];

    /// <summary>Chargers that were set aside for it by day, which the scheduler tries first.</summary>
    public IReadOnlyList<Charge> Booked { get; init; } = [];

    public int Depot { get; init; } = steps[0].From;

    /// <summary>The energy of a step, with its allowance.</summary>
    public double Kwh(Step step) => step.Seat?.Kwh ?? fleet.Kwh(step.Leg, step.Start);

    /// <summary>
    /// Whether its steps join up in place and time, which those of a relaxed network's path need not.
    /// </summary>
    public bool CanBeDriven(Timetable timetable) =>
        steps[0].From == Depot
        && steps[^1].To == Depot
        && timetable.IsDepot(Depot)
        && steps
            .Zip(steps.Skip(1))
            .All(pair => pair.First.To == pair.Second.From && pair.First.End <= pair.Second.Start)
        && Slacks(timetable).All(connection => connection.Seconds >= 0);

    /// <summary>The same drives under another design or other margins; null if those do not allow them.</summary>
    public Itinerary? In(Instance instance)
    {
        var other = instance.Fleets[fleet.Number];
        Seat? Same(Seat seat) =>
            Array.Find(instance.Seats[seat.Trip.Index], role => role.Fleet == other && role.Follows == seat.Follows);

        var carried = new Itinerary(
            other,
            Array.ConvertAll(steps, step => step.Seat is null ? step : step with { Seat = Same(step.Seat) })
        );
        return carried.Seats.Length == Seats.Length && carried.CanBeDriven(instance.Timetable) ? carried : null;
    }

    /// <summary>The stretches in which it stands at a charger and is free to use it.</summary>
    public IEnumerable<Stay> Stays(Instance instance)
    {
        var timetable = instance.Timetable;
        var (tripsLeft, recovery) = (Seats.Length, 0);
        for (var i = 0; i < steps.Length; i++)
        {
            var last = i == steps.Length - 1;
            if (steps[i].Seat is { } seat)
                (tripsLeft, recovery) = (tripsLeft - 1, seat.Trip.Recovery);
            if (instance.ChargerAt(steps[i].To) is { } station && (!last || timetable.Repeats))
            {
                var turns = !last && steps[i + 1].Seat is not null && tripsLeft < Seats.Length;
                var from = steps[i].End + recovery + (tripsLeft > 0 ? station.QueueWait : 0);
                var until = last ? steps[0].Start + Timetable.Day : steps[i + 1].Start - (turns ? timetable.Turn : 0);
                if (until > from)
                    yield return new Stay(i, station, from, until, ByDay: tripsLeft > 0);
            }

            recovery = last ? 0 : Math.Max(0, recovery - (steps[i + 1].Start - steps[i].End));
        }
    }

    /// <summary>What the estimates charge for its tight connections.</summary>
    public double SlackPrice(Timetable timetable) =>
        Slacks(timetable).Sum(connection => connection.After.SlackPrice(connection.Seconds));

    /// <summary>The time between each trip and the next, beyond driving, turning and recovery.</summary>
    private IEnumerable<(TimedTrip After, int Seconds)> Slacks(Timetable timetable)
    {
        TimedTrip? before = null;
        var driven = 0;
        foreach (var step in steps)
        {
            if (step.Seat is null)
            {
                driven += step.End - step.Start;
                continue;
            }

            if (before is not null)
                yield return (before, step.Start - before.Arrival - driven - before.Recovery - timetable.Turn);
            (before, driven) = (step.Seat.Trip, 0);
        }
    }
}
