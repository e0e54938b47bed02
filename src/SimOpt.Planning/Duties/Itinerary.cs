using SimOpt.Planning.Connections;
using SimOpt.Planning.Instances;
using SimOpt.Planning.Problem;
using SimOpt.Planning.Sites;

namespace SimOpt.Planning.Duties;

/// <summary>A duty without its charging: where one vehicle drives and when, from its depot and back.</summary>
internal sealed class Itinerary(Fleet fleet, Step[] steps)
{
    public Fleet Fleet => fleet;

    public Step[] Steps => steps;

    public Seat[] Seats { get; } = [.. steps.Select(step => step.Seat).OfType<Seat>()];

    /// <summary>Chargers that were set aside for it, which the scheduler tries first.</summary>
    public IReadOnlyList<Charge> Booked { get; init; } = [];

    public int Depot { get; init; } = steps[0].From;

    /// <summary>What it drives before, between and after its trips: one layover more than it has seats.</summary>
    public Layover[] Layovers => field ??= [.. SplitAtTrips()];

    /// <summary>What the estimates charge for its tight connections.</summary>
    public double SlackPrice => Layovers.Sum(layover => layover.SlackPrice);

    /// <summary>Whether it is back at its depot in time to leave again the next day, if it must.</summary>
    public bool IsBackInTime => !fleet.Timetable.Repeats || steps[^1].End <= steps[0].Start + Timetable.Day;

    /// <summary>The seats from which it goes on to their trips' links.</summary>
    public IEnumerable<Seat> KeptLinks => Seats.SkipLast(1).Where((seat, i) => seat.IsLinkedTo(Seats[i + 1]));

    /// <summary>Joins seats and the layovers around them.</summary>
    public static Itinerary Of(IReadOnlyList<Seat> seats, IReadOnlyList<Layover> layovers)
    {
        List<Step> joined = [.. layovers[0].Deadheads];
        foreach (var (i, seat) in seats.Index())
            joined.AddRange([Step.Of(seat), .. layovers[i + 1].Deadheads]);
        return new Itinerary(seats[0].Fleet, [.. joined]);
    }

    /// <summary>The energy of a step, with its allowance.</summary>
    public double Kwh(Step step) => step.Kwh(fleet);

    /// <summary>
    /// Whether its steps join up in place and time, which those of a relaxed network's path need not.
    /// </summary>
    public bool CanBeDriven()
    {
        var isRound = steps[0].From == Depot && steps[^1].To == Depot && fleet.Depots.Contains(Depot);
        var joinsUp = steps
            .Zip(steps.Skip(1))
            .All(pair => pair.First.To == pair.Second.From && pair.First.End <= pair.Second.Start);
        var first = Seats[0].Trip;
        var isReady =
            Layovers[0].Deadheads is not [.., var pullOut] || pullOut.End + first.FirstTurn <= first.Departure;
        return isRound && joinsUp && isReady && Layovers.All(layover => (layover.Slack ?? 0) >= 0);
    }

    /// <summary>The same drives under another design or other margins; null if those do not allow them.</summary>
    public Itinerary? In(Instance instance)
    {
        var other = instance.Fleets[fleet.Number];
        if (other == fleet)
            return this;

        var moved = Array.ConvertAll(steps, step =>
            step.Seat is null ? step : step with { Seat = instance.Same(step.Seat) }
        );

        // The pull-out moves as a whole, to leave the slack that the first trip now asks for.
        var pullOut = Layovers[0].Deadheads;
        var first = instance.Trips[Seats[0].Trip.Index];
        var spare = pullOut is [.., var last] ? instance.Connections(other).ReadyForFirst(first) - last.End : 0;
        var delay = pullOut.Length == 1 && instance.ChargerAt(first.From, other) is null ? spare : Math.Min(0, spare);
        for (var i = 0; i < pullOut.Length; i++)
            moved[i] = moved[i].Delayed(delay);

        var carried = new Itinerary(other, moved);
        return carried.Seats.Length == Seats.Length && carried.CanBeDriven() ? carried : null;
    }

    /// <summary>Where it stands, each with the number of the step that brings it there.</summary>
    public IEnumerable<(int Step, Stop Stop)> Stops(Instance instance)
    {
        int? deadline = instance.Timetable.ChargesAtNight ? steps[0].Start + Timetable.Day : null;
        var stepsBefore = 0;
        foreach (var layover in Layovers)
        {
            foreach (var stop in layover.Stops(instance.Waiting, deadline))
                yield return (stepsBefore + stop.After - 1, stop);
            stepsBefore += layover.Deadheads.Length + 1;
        }
    }

    /// <summary>The stretches in which it stands at a charger and is free to use it.</summary>
    public IEnumerable<Stay> Stays(Instance instance)
    {
        foreach (var (step, stop) in Stops(instance))
        {
            if (instance.ChargerAt(stop.Place, fleet) is not { } site)
                continue;
            var stay = stop.StayAt(site, step);
            if (stay.To > stay.From)
                yield return stay;
        }
    }

    private IEnumerable<Layover> SplitAtTrips()
    {
        TimedTrip? last = null;
        var first = 0;
        for (var i = 0; i < steps.Length; i++)
        {
            if (steps[i].Seat?.Trip is not { } next)
                continue;
            yield return new Layover(last, steps[first..i], next);
            last = next;
            first = i + 1;
        }
        yield return new Layover(last, steps[first..], null);
    }
}
