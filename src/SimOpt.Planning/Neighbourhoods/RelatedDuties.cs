using SimOpt.Planning.Duties;
using SimOpt.Planning.Problem;

namespace SimOpt.Planning.Neighbourhoods;

/// <summary>Picks vehicles that have much to gain from being planned together.</summary>
internal static class RelatedDuties
{
    /// <summary>The relatedness of vehicles that never meet, so that chance can still pick them.</summary>
    private const double Strangers = 1e-6;

    private static readonly NeighbourhoodTuning Tuning = NeighbourhoodTuning.Default;

    /// <summary>
    /// Starts from one vehicle, more often a poorly used one, and adds those that could swap the rest of their duty
    /// with one already chosen, until they have about <paramref name="trips"/> trips between them.
    /// </summary>
    public static HashSet<ChargedDuty> Choose(
        Schedule schedule,
        IReadOnlySet<ChargedDuty> busy,
        int trips,
        Random random
    )
    {
        var timetable = schedule.Instance.Timetable;
        var wanted = Math.Max(Tuning.FewestVehicles, schedule.Duties.Count * trips / timetable.Trips.Length);
        var avoidsBusy = schedule.Duties.Count - busy.Count >= Tuning.SpareNeighbourhoods * wanted;
        var duties = avoidsBusy ? [.. schedule.Duties.Where(duty => !busy.Contains(duty))] : schedule.Duties;

        var draws = Enumerable
            .Range(0, 1 + random.Next(Tuning.MostFirstDraws))
            .Select(_ => duties[random.Next(duties.Count)]);
        var next = draws.MinBy(duty => duty.Itinerary.Seats.Sum(seat => seat.Trip.Seconds))!;
        if (schedule.Instance.HasManySites)
            duties = BasedNear(next, duties, (int)(Tuning.NearbyFactor * wanted));

        var chosen = new HashSet<ChargedDuty>();
        var scope = new HashSet<int>();
        var relatedness = new double[duties.Count];
        var disorder =
            random.NextDouble() * Math.Min(Tuning.Disorder.Most, Tuning.Disorder.PerShare * wanted / duties.Count);
        while (true)
        {
            chosen.Add(next);
            scope.UnionWith(next.Itinerary.Seats.Select(seat => seat.Trip.Index));
            if (chosen.Count == duties.Count || (scope.Count >= trips && chosen.Count >= wanted))
                return chosen;

            for (var i = 0; i < duties.Count; i++)
                relatedness[i] += Math.Pow(
                    Handovers(timetable, next, duties[i]) + Handovers(timetable, duties[i], next),
                    2
                );
            var others = duties.Index().Where(other => !chosen.Contains(other.Item));
            next = others
                .MaxBy(other => (relatedness[other.Index] + Strangers) * Math.Pow(random.NextDouble(), disorder))
                .Item;
        }
    }

    private static List<ChargedDuty> BasedNear(ChargedDuty first, IReadOnlyList<ChargedDuty> duties, int count)
    {
        int Seconds(ChargedDuty duty) =>
            first.Instance.Timetable.Routes.Seconds(first.Itinerary.Depot, duty.Itinerary.Depot);
        return [.. duties.OrderBy(duty => (duty != first, Seconds(duty), duty.Itinerary.Depot)).Take(count)];
    }

    /// <summary>How often one vehicle ends a trip near in place and time to where the other starts one.</summary>
    private static double Handovers(Timetable timetable, ChargedDuty from, ChargedDuty to)
    {
        double sum = 0;
        var seats = to.Itinerary.Seats;
        var next = 0;
        foreach (var ending in from.Itinerary.Seats.Select(seat => seat.Trip))
        {
            while (next < seats.Length && seats[next].Trip.Departure < ending.Arrival)
                next++;
            if (next == seats.Length)
                break;

            var driving = timetable.Routes.Seconds(ending.To, seats[next].Trip.From);
            var waiting = (double)seats[next].Trip.Departure - ending.Arrival - driving;
            if (waiting >= 0)
                sum += 1 / (1 + (driving * Tuning.DrivingWeight + waiting / Tuning.DrivingWeight) / Tuning.NearSeconds);
        }
        return sum / from.Itinerary.Seats.Length;
    }
}
