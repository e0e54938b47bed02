namespace SimOpt;

/// <summary>The links that no vehicle can keep, whatever its battery.</summary>
internal sealed class LinkConflicts
{
    private readonly ScenarioIndex index;
    private readonly ILookup<string, Deadhead> deadheadsFrom;
    private readonly Rules rules;

    private LinkConflicts(Scenario scenario)
    {
        index = new ScenarioIndex(scenario);
        deadheadsFrom = index.Deadheads.ToLookup(deadhead => deadhead.From);
        rules = scenario.Rules;
    }

    public static IEnumerable<string> Of(Scenario scenario) =>
        scenario.Trips.Any(trip => trip.NextTripId is not null) ? new LinkConflicts(scenario).All() : [];

    private IEnumerable<string> All() => OfSingleLinks().Concat(OfChains());

    private IEnumerable<string> OfSingleLinks()
    {
        var rows = index.Scenario.Rows;
        var links = index.Scenario.Trips.Where(trip => trip.NextTripId is not null).ToLookup(index.NextOf);
        foreach (var arriving in links)
        {
            var next = arriving.Key!;
            foreach (var trip in arriving)
            {
                if (TimeConflict(trip, next) is { } cause)
                    yield return $"The link from trip {rows.Name(trip)} to {rows.Name(next)} cannot be met: {cause}";
            }

            if (!index.Scenario.VehicleTypes.Any(type => HasRoom(type, [.. arriving], next)))
            {
                yield return $"The link from trip {Wording.List(arriving.Select(rows.Name))} to {rows.Name(next)} "
                    + "cannot be met: no vehicle type may run all of these trips with room for their passengers and "
                    + "through_passengers. Check vehicle_type, capacity, max_platoon and max_count, "
                    + "or remove the link.";
            }
        }
    }

    /// <summary>Trips that any type may run can still join two that need different types.</summary>
    private IEnumerable<string> OfChains()
    {
        var rows = index.Scenario.Rows;
        foreach (var first in index.Scenario.Trips.Where(trip => trip.VehicleType is not null))
        {
            var later = index.NextOf(first);
            while (later is { VehicleType: null })
                later = index.NextOf(later);
            if (later is not null && later.VehicleType != first.VehicleType)
            {
                yield return $"The links from trip {rows.Name(first)} to {rows.Name(later)} cannot be met: the two "
                    + "need different vehicle types. Give them one vehicle_type, or remove a link.";
            }
        }
    }

    private static bool HasRoom(VehicleType type, List<Trip> arriving, Trip next) =>
        arriving.Sum(trip => (long)type.UnitsFor(trip.ThroughPassengers))
            <= Math.Min(type.LargestPlatoon, type.MaxCount ?? int.MaxValue)
        && arriving
            .Append(next)
            .All(trip =>
                (trip.VehicleType ?? type.Id) == type.Id && type.UnitsFor(trip.Passengers) <= type.LargestPlatoon
            );

    private string? TimeConflict(Trip trip, Trip next)
    {
        var gap = next.Departure - trip.Arrival;
        var staysPut = trip.To == next.From;
        var mayStand = MayStopAt(trip.To) || !(gap.TotalMinutes > rules.MaxWaitMinutes);
        if (staysPut && mayStand)
            return null;

        var turnSeconds = Tolerance.WholeSeconds(rules.MinTurnMinutes);
        var drivingSeconds = DrivingSeconds(trip.To, next.From, enough: gap.TotalSeconds - turnSeconds);
        if (drivingSeconds + turnSeconds <= gap.TotalSeconds)
            return null;
        if (staysPut)
        {
            return Invariant($"the vehicle would stand {gap.TotalMinutes:0.##} min at {trip.To}, ")
                + Invariant($"and max_wait_minutes is {rules.MaxWaitMinutes}. Raise that, or remove the link.");
        }

        if (drivingSeconds is not { } driving)
            return $"no deadhead leads from {trip.To} to {next.From}. Add one, or remove the link.";
        return Invariant($"there are {gap.TotalMinutes:0.##} min between them, the drive from {trip.To} to ")
            + Invariant(
                $"{next.From} takes {driving / 60.0:0.##} min, and min_turn_minutes is {rules.MinTurnMinutes}. "
            )
            + "Correct the times or the deadhead, or remove the link.";
    }

    /// <summary>
    /// Whether a vehicle may spend any time at a place, and so also go on from it by another deadhead.
    /// </summary>
    private bool MayStopAt(string place) =>
        index.Sites.GetValueOrDefault(place) is { Depot: true } or { Chargers.Max: > 0 };

    /// <summary>
    /// The time of the quickest way of one deadhead or more, or of a direct one that is quick enough; null if there is
    /// no way.
    /// </summary>
    private long? DrivingSeconds(string from, string to, double enough)
    {
        if (index.FindDeadhead(from, to) is { } direct && direct.Seconds <= enough)
            return direct.Seconds;
        var ahead = new PriorityQueue<string, long>(deadheadsFrom[from].Select(run => (run.To, (long)run.Seconds)));
        var passed = new HashSet<string>();
        while (ahead.TryDequeue(out var place, out var seconds))
        {
            if (place == to)
                return seconds;
            if (MayStopAt(place) && passed.Add(place))
                ahead.EnqueueRange(deadheadsFrom[place].Select(run => (run.To, seconds + run.Seconds)));
        }

        return null;
    }
}
