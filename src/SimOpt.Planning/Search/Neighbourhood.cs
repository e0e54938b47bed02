namespace SimOpt.Planning;

/// <summary>A change to a schedule: some tours give way to others.</summary>
internal sealed record Exchange(HashSet<Tour> Removed, List<Tour> Added, double Saving)
{
    /// <summary>The schedule after the change, or null if other changes have got in its way.</summary>
    public Schedule? ApplyTo(Schedule schedule)
    {
        var kept = schedule.Tours.Where(tour => !Removed.Contains(tour)).ToList();
        if (kept.Count + Removed.Count != schedule.Tours.Count)
            return null;
        var changed = new Schedule(schedule.Instance, [.. kept, .. Added]);
        if (changed.FitsStations && changed.Cost <= schedule.Cost - Saving + 1e-6)
            return changed;
        var (placed, failed) = ChargeScheduler.Run(schedule.Instance, kept, [.. Added.Select(tour => tour.Column.Itinerary)], schedule.Chargers, null);
        return failed.Count == 0 ? placed : null;
    }
}

/// <summary>Takes a few related vehicles out of a schedule, and plans their trips afresh by column generation and a dive.</summary>
internal sealed class Neighbourhood(Schedule schedule, WarmStart start, NetworkShape shape, Random random)
{
    private Instance Instance => schedule.Instance;

    /// <summary>Frees vehicles with about <paramref name="trips"/> trips between them. Returns a change that costs no more, if it finds one.</summary>
    public Exchange? Improve(int trips, int fewestVehicles, double gap, Budget budget)
    {
        var freed = Choose(trips);
        var kept = schedule.Tours.Where(tour => !freed.Contains(tour)).ToList();
        var scope = freed.SelectMany(tour => tour.Itinerary.Seats).Select(seat => seat.Trip.Index).ToHashSet();
        var decisions = Decisions.Keeping(kept) with
        {
            Scope = scope,
            Chargers = [.. Instance.Stations.Select(station => (schedule.Chargers[station.Place], station.MaxChargers))],
            ChargerSurcharge = Tune.Surcharge,
        };
        var fewest = schedule.Tours.Count > fewestVehicles && random.NextDouble() < Tune.Shrink ? Math.Max(fewestVehicles, kept.Count + Fewest(freed, kept)) : schedule.Tours.Count;
        decisions = decisions with { Vehicles = (fewest, double.PositiveInfinity) };

        var generation = new ColumnGeneration(Instance, shape, (start with { Step = Tune.Step * Instance.TripScale, Columns = [] }).With(freed.Select(tour => tour.Column), Tune.Keep));
        var tolerance = Math.Min(Tune.LnsTol * Instance.TripScale, gap / 2);
        var diver = new Diver(Instance, generation, random) { Effort = new Effort(Tune.LnsDive, 2 * tolerance), Noise = Tune.Noise };
        var root = diver.Solve(decisions, new Effort(Tune.LnsRounds, tolerance), budget);
        var (itineraries, chargers, complete) = diver.Dive(decisions, root, schedule.Cost + tolerance / 2, budget);
        if (Tune.Log > 0) Console.WriteLine($"   lns {freed.Count}v {scope.Count}t min {fewest - kept.Count} root {root.Solution?.Value - schedule.Cost:F1} veh {root.Solution?.Vehicles:F2} miss {root.Solution?.Missed:F2} conv {root.Converged} -> {itineraries.Count} {complete} {Tune.Clock}"); // TUNE
        if (!complete || itineraries.Count > freed.Count + 1)
            return null;
        var (changed, failed) = ChargeScheduler.Run(Instance, kept, itineraries, chargers, budget);
        if (Tune.Log > 0) Console.WriteLine($"      placed {changed.Cost - schedule.Cost:F2} failed {failed.Count}"); // TUNE
        return failed.Count == 0 && changed.FitsFleets && changed.Cost <= schedule.Cost + 1e-6
            ? new Exchange(freed, [.. changed.Tours.Skip(kept.Count)], schedule.Cost - changed.Cost)
            : null;
    }

    private int Fewest(HashSet<Tour> freed, List<Tour> kept)
    {
        var staying = kept.SelectMany(tour => tour.Itinerary.Seats).CountBy(seat => seat).ToDictionary();
        var needs = freed.SelectMany(tour => tour.Itinerary.Seats).Distinct().GroupBy(seat => seat.Trip)
            .Select(seats => (seats.Key, seats.Sum(seat => Math.Max(0, seat.Needed - staying.GetValueOrDefault(seat)))));
        return FlowBound.Of(Instance.Timetable, Instance.Fleets, needs).Vehicles;
    }

    /// <summary>Starts from one vehicle, more often a poorly used one, and adds those that could swap the rest of their day with one already chosen.</summary>
    private HashSet<Tour> Choose(int trips)
    {
        var tours = schedule.Tours;
        static double Work(Tour tour) => tour.Itinerary.Seats.Sum(seat => seat.Trip.Arrival - seat.Trip.Departure);
        var chosen = new HashSet<Tour>();
        var scope = new HashSet<int>();
        var kinship = new double[tours.Count];
        var next = Enumerable.Range(0, 1 + random.Next(4)).Select(_ => tours[random.Next(tours.Count)]).MinBy(Work)!;
        var disorder = random.NextDouble();
        while (chosen.Add(next))
        {
            scope.UnionWith(next.Itinerary.Seats.Select(seat => seat.Trip.Index));
            if (chosen.Count == tours.Count || (scope.Count >= trips && chosen.Count >= Math.Max(3, tours.Count * trips / Instance.Trips.Length)))
                break;
            for (var i = 0; i < tours.Count; i++)
                kinship[i] += Kinship(next, tours[i]);
            next = tours.Index().Where(other => !chosen.Contains(other.Item))
                .MaxBy(other => (kinship[other.Index] + 1e-3) * Math.Pow(random.NextDouble(), 2 * disorder)).Item;
        }

        return chosen;
    }

    /// <summary>How often one vehicle ends a trip near in place and time to where the other starts one.</summary>
    private double Kinship(Tour one, Tour other) => Handovers(one, other) + Handovers(other, one);

    private double Handovers(Tour from, Tour to)
    {
        const double Near = 900;
        double sum = 0;
        var (seats, next) = (to.Itinerary.Seats, 0);
        foreach (var trip in from.Itinerary.Seats.Select(seat => seat.Trip))
        {
            while (next < seats.Length && seats[next].Trip.Departure < trip.Arrival)
                next++;
            if (next < seats.Length && Instance.Timetable.Routes.Between(trip.To, seats[next].Trip.From) is [var route, ..]
                && seats[next].Trip.Departure - trip.Arrival - route.Seconds is >= 0 and var idle)
            {
                sum += 1 / (1 + (route.Seconds * 3 + idle / 3.0) / Near);
            }
        }

        return sum / from.Itinerary.Seats.Length;
    }
}
