namespace SimOpt.Planning;

/// <summary>
/// Turns itineraries into tours that share the chargers with each other and with tours that stay as they are.
/// </summary>
internal sealed class ChargeScheduler
{
    /// <summary>Beyond this many stays the linear program takes longer than its gain is worth.</summary>
    private const int MostStaysToAllocate = 2500;

    private readonly Instance instance;
    private readonly IReadOnlyList<Itinerary> itineraries;
    private readonly Calendar calendar;
    private readonly ChargePlacer placer;
    private readonly Tour?[] tours;

    private ChargeScheduler(Instance instance, IReadOnlyList<Tour> kept, IReadOnlyList<Itinerary> itineraries)
    {
        (this.instance, this.itineraries) = (instance, itineraries);
        calendar = Calendar.Of(instance, kept);
        placer = new ChargePlacer(instance, calendar);
        tours = new Tour?[itineraries.Count];
    }

    private int Failures => tours.Count(tour => tour is null);

    /// <summary>The kept tours with those that could be charged, and the itineraries that could not.</summary>
    /// <param name="instance">The problem.</param>
    /// <param name="kept">Tours whose charges stay as they are.</param>
    /// <param name="itineraries">The itineraries to charge.</param>
    /// <param name="chargers">
    /// The chargers to try first at each place; more are added where they are needed and allowed.
    /// </param>
    /// <param name="budget">When to give up on the linear program, or null to go without it.</param>
    public static (Schedule Schedule, List<Itinerary> Failed) Run(
        Instance instance,
        IReadOnlyList<Tour> kept,
        IReadOnlyList<Itinerary> itineraries,
        int[] chargers,
        Budget? budget
    )
    {
        (Schedule, List<Itinerary>) Result(ChargeScheduler done) =>
            (
                new Schedule(instance, [.. kept, .. done.tours.OfType<Tour>()]),
                [.. itineraries.Where((_, i) => done.tours[i] is null)]
            );

        var plain = new ChargeScheduler(instance, kept, itineraries);
        foreach (var station in instance.Stations.Where(station => station.PerCharger > 0))
            plain.calendar[station].Chargers = chargers[station.Place];
        plain.Place([.. itineraries.Select(itinerary => itinerary.Booked)]);
        (Schedule Schedule, List<Itinerary> Failed) best = Result(plain);
        if (budget is null || budget.IsSpent || !plain.CouldGain(best.Schedule))
            return best;

        var allocated = new ChargeScheduler(instance, kept, itineraries);
        if (ChargeAllocation.Solve(instance, allocated.calendar, itineraries, budget) is not { } shares)
            return best;
        allocated.Place(shares);
        (Schedule Schedule, List<Itinerary> Failed) other = Result(allocated);
        return (other.Failed.Count, other.Schedule.Cost).CompareTo((best.Failed.Count, best.Schedule.Cost - 1e-6)) < 0
            ? other
            : best;
    }

    /// <summary>Whether the vehicles got in each other's way, or the stations cost more than they must.</summary>
    private bool CouldGain(Schedule schedule)
    {
        if (
            !instance.Stations.Any(s => s.CountsChargers || s.CountsPower)
            || itineraries.Sum(i => i.Stays(instance).Count()) > MostStaysToAllocate
        )
            return false;
        if (
            Failures > 0
            || instance.Stations.Any(s =>
                s.PerPeakKw > 0 || (s.PerCharger > 0 && schedule.Chargers[s.Place] > s.MinChargers)
            )
        )
            return true;
        var alone = new ChargePlacer(instance, new Calendar(instance));
        return itineraries.Where((itinerary, i) => alone.Place(itinerary)?.Cost < tours[i]!.Cost - 1e-3).Any();
    }

    /// <summary>
    /// Books the provisional charges, then swaps each vehicle's for real ones; a second pass closes the gaps that the
    /// first leaves.
    /// </summary>
    private void Place(IReadOnlyList<IEnumerable<Charge>> provisional)
    {
        var order = Enumerable.Range(0, tours.Length).OrderBy(i => itineraries[i].Steps[0].Start).ToList();
        var held = provisional.ToArray();
        foreach (var charges in held)
            calendar.Book(charges);

        void Replace(int i)
        {
            calendar.Release(held[i]);
            if (placer.Place(itineraries[i]) is { } tour && !(tours[i]?.Cost < tour.Cost - 1e-6))
                held[i] = (tours[i] = tour).Charges;
            calendar.Book(held[i]);
        }

        order.ForEach(Replace);
        order.ForEach(Replace);
        foreach (var i in order.Where(i => tours[i] is null))
        {
            calendar.Release(held[i]);
            held[i] = [];
        }

        foreach (var i in order.Where(i => tours[i] is null))
        {
            tours[i] = placer.Place(itineraries[i]) ?? MakeRoom(i, order) ?? Enlarge(itineraries[i]);
            calendar.Book(tours[i]?.Charges ?? []);
        }
    }

    /// <summary>Looks for one other vehicle that can give way and still be charged.</summary>
    private Tour? MakeRoom(int vehicle, List<int> order)
    {
        const int MostTries = 40;
        var stays = itineraries[vehicle].Stays(instance).ToList();
        int Overlap(Tour tour) =>
            tour.Charges.Sum(c =>
                stays
                    .Where(s => s.Station == c.Station)
                    .Sum(s => Math.Max(0, Math.Min(s.To, c.To) - Math.Max(s.From, c.From)))
            );
        foreach (
            var other in order
                .Where(i => tours[i] is { } tour && Overlap(tour) > 0)
                .OrderByDescending(i => Overlap(tours[i]!))
                .Take(MostTries)
                .ToList()
        )
        {
            calendar.Release(tours[other]!.Charges);
            var placed = placer.Place(itineraries[vehicle]);
            calendar.Book(placed?.Charges ?? []);
            var moved = placed is null ? null : placer.Place(itineraries[other]);
            calendar.Release(placed?.Charges ?? []);
            tours[other] = moved ?? tours[other];
            calendar.Book(tours[other]!.Charges);
            if (moved is not null)
                return placed;
        }

        return null;
    }

    /// <summary>Gives more power and chargers to one station on the vehicle's way, or else to all of them.</summary>
    private Tour? Enlarge(Itinerary itinerary)
    {
        var visited = itinerary
            .Stays(instance)
            .Select(stay => stay.Station)
            .Distinct()
            .OrderBy(station => station.PerCharger)
            .ToList();
        var attempts = visited
            .Select(station => (Stations: new List<Station> { station }, More: 1))
            .Prepend((visited, 0))
            .Append((visited, 1));
        foreach (var (stations, more) in attempts)
        {
            var limits = stations.ConvertAll(station => (calendar[station].Chargers, calendar[station].LimitKw));
            foreach (var station in stations)
            {
                var booked = calendar[station];
                booked.Chargers = Math.Min(station.MaxChargers, booked.Chargers + more);
                booked.LimitKw = Math.Min(
                    station.GridKw,
                    more > 0 ? booked.LimitKw + station.PowerKw : booked.LimitKw * 1.02
                );
            }

            if (placer.Place(itinerary) is { } tour)
                return tour;
            foreach (var (station, limit) in stations.Zip(limits))
                (calendar[station].Chargers, calendar[station].LimitKw) = limit;
        }

        return null;
    }
}
