using SimOpt.Planning.Duties;
using SimOpt.Planning.Problem;

namespace SimOpt.Planning.Search;

/// <summary>Picks vehicles that have much to gain from being planned together.</summary>
internal static class RelatedDuties
{
    /// <summary>Handovers with about this many seconds of driving and waiting count half.</summary>
    private const double Near = 900;

    /// <summary>
    /// Starts from one vehicle, more often a poorly used one, and adds those that could swap the rest of their day with
    /// one already chosen, until they have about <paramref name="trips"/> trips between them.
    /// </summary>
    public static HashSet<ChargedDuty> Choose(
        Schedule schedule,
        IReadOnlySet<ChargedDuty> busy,
        int trips,
        Random random
    )
    {
        var timetable = schedule.Instance.Timetable;
        var wanted = Math.Max(3, schedule.Duties.Count * trips / timetable.Trips.Length);
        var duties =
            schedule.Duties.Count - busy.Count >= 3 * wanted
                ? [.. schedule.Duties.Where(duty => !busy.Contains(duty))]
                : schedule.Duties;
        var next = Enumerable
            .Range(0, 1 + random.Next(4))
            .Select(_ => duties[random.Next(duties.Count)])
            .MinBy(duty => duty.Itinerary.Seats.Sum(seat => seat.Trip.Arrival - seat.Trip.Departure))!;
        if (schedule.Instance.HasManySites)
        {
            var home = next.Itinerary.Depot;
            int Seconds(ChargedDuty duty) => timetable.Routes.Seconds(home, duty.Itinerary.Depot);
            duties =
            [
                .. duties
                    .OrderBy(duty => duty != next)
                    .ThenBy(Seconds)
                    .ThenBy(duty => duty.Itinerary.Depot)
                    .Take(wanted * 5 / 4),
            ];
        }

        var (chosen, scope, relatedness) = (
            new HashSet<ChargedDuty>(),
            new HashSet<TimedTrip>(ReferenceEqualityComparer.Instance),
            new double[duties.Count]
        );
        var disorder = random.NextDouble() * Math.Min(2, 8.0 * wanted / duties.Count);
        while (true)
        {
            chosen.Add(next);
            scope.UnionWith(next.Itinerary.Seats.Select(seat => seat.Trip));
            if (chosen.Count == duties.Count || (scope.Count >= trips && chosen.Count >= wanted))
                return chosen;
            for (var i = 0; i < duties.Count; i++)
                relatedness[i] += Math.Pow(
                    Handovers(timetable, next, duties[i]) + Handovers(timetable, duties[i], next),
                    2
                );
            next = duties
                .Index()
                .Where(other => !chosen.Contains(other.Item))
                .MaxBy(other => (relatedness[other.Index] + 1e-6) * Math.Pow(random.NextDouble(), disorder))
                .Item;
        }
    }

    /// <summary>How often one vehicle ends a trip near in place and time to where the other starts one.</summary>
    private static double Handovers(Timetable timetable, ChargedDuty from, ChargedDuty to)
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
