namespace SimOpt.Planning;

/// <summary>Picks vehicles that have much to gain from being planned together.</summary>
internal static class Kinship
{
    /// <summary>Handovers with about this many seconds of driving and waiting count half.</summary>
    private const double Near = 900;

    /// <summary>
    /// Starts from one vehicle, more often a poorly used one, and adds those that could swap the rest of their day with
    /// one already chosen, until they have about <paramref name="trips"/> trips between them.
    /// </summary>
    public static HashSet<Tour> Choose(Schedule schedule, IReadOnlySet<Tour> busy, int trips, Random random)
    {
        var timetable = schedule.Instance.Timetable;
        var wanted = Math.Max(3, schedule.Tours.Count * trips / timetable.Trips.Length);
        var tours =
            schedule.Tours.Count - busy.Count >= 3 * wanted
                ? [.. schedule.Tours.Where(tour => !busy.Contains(tour))]
                : schedule.Tours;
        var next = Enumerable
            .Range(0, 1 + random.Next(4))
            .Select(_ => tours[random.Next(tours.Count)])
            .MinBy(tour => tour.Itinerary.Seats.Sum(seat => seat.Trip.Arrival - seat.Trip.Departure))!;
        if (schedule.Instance.HasManySites)
        {
            var home = next.Itinerary.Depot;
            int Seconds(Tour tour) => timetable.Routes.Seconds(home, tour.Itinerary.Depot);
            tours =
            [
                .. tours
                    .OrderBy(tour => tour != next)
                    .ThenBy(Seconds)
                    .ThenBy(tour => tour.Itinerary.Depot)
                    .Take(wanted * 5 / 4),
            ];
        }

        var (chosen, scope, kinship) = (
            new HashSet<Tour>(),
            new HashSet<TimedTrip>(ReferenceEqualityComparer.Instance),
            new double[tours.Count]
        );
        var disorder = random.NextDouble() * Math.Min(2, 8.0 * wanted / tours.Count);
        while (true)
        {
            chosen.Add(next);
            scope.UnionWith(next.Itinerary.Seats.Select(seat => seat.Trip));
            if (chosen.Count == tours.Count || (scope.Count >= trips && chosen.Count >= wanted))
                return chosen;
            for (var i = 0; i < tours.Count; i++)
                kinship[i] += Math.Pow(Handovers(timetable, next, tours[i]) + Handovers(timetable, tours[i], next), 2);
            next = tours
                .Index()
                .Where(other => !chosen.Contains(other.Item))
                .MaxBy(other => (kinship[other.Index] + 1e-6) * Math.Pow(random.NextDouble(), disorder))
                .Item;
        }
    }

    /// <summary>How often one vehicle ends a trip near in place and time to where the other starts one.</summary>
    private static double Handovers(Timetable timetable, Tour from, Tour to)
    {
        double sum = 0;
        var (seats, next) = (to.Itinerary.Seats, 0);
        foreach (var seat in from.Itinerary.Seats)
        {
            while (next < seats.Length && seats[next].Trip.Departure < seat.Trip.Arrival)
                next++;
            if (
                next < seats.Length
                && timetable.Routes.Between(seat.Trip.To, seats[next].Trip.From) is [var route, ..]
                && seats[next].Trip.Departure - seat.Trip.Arrival - route.Seconds is >= 0 and var idle
            )
            {
                sum += 1 / (1 + (route.Seconds * 3 + idle / 3.0) / Near);
            }
        }

        return sum / from.Itinerary.Seats.Length;
    }
}
