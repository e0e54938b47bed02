using SimOpt.Planning.Common;
using SimOpt.Planning.Duties;
using SimOpt.Planning.Instances;
using SimOpt.Planning.Sites;

namespace SimOpt.Planning.Charging;

/// <summary>
/// Turns itineraries into duties that share the chargers with each other and with duties that stay as they are.
/// </summary>
internal sealed class ChargeScheduler
{
    /// <summary>Beyond this many stays the linear program takes longer than its gain is worth.</summary>
    private const int MostStaysToAllocate = 2500;

    private readonly Instance instance;
    private readonly IReadOnlyList<Itinerary> itineraries;
    private readonly Bookings bookings;
    private readonly ChargePlacer placer;
    private readonly ChargedDuty?[] duties;

    private ChargeScheduler(Instance instance, IReadOnlyList<ChargedDuty> kept, IReadOnlyList<Itinerary> itineraries)
    {
        (this.instance, this.itineraries) = (instance, itineraries);
        bookings = Bookings.Of(instance, kept);
        placer = new ChargePlacer(instance, bookings);
        duties = new ChargedDuty?[itineraries.Count];
    }

    private int Failures => duties.Count(duty => duty is null);

    /// <summary>The kept duties with those that could be charged, and the itineraries that could not.</summary>
    /// <param name="instance">The problem.</param>
    /// <param name="kept">Duties whose charges stay as they are.</param>
    /// <param name="itineraries">The itineraries to charge.</param>
    /// <param name="chargers">
    /// The chargers to try first at each place; more are added where they are needed and allowed.
    /// </param>
    /// <param name="budget">When to give up on the linear program, or null to go without it.</param>
    public static (Schedule Schedule, List<Itinerary> Failed) Run(
        Instance instance,
        IReadOnlyList<ChargedDuty> kept,
        IReadOnlyList<Itinerary> itineraries,
        int[] chargers,
        Budget? budget
    )
    {
        (Schedule, List<Itinerary>) Result(ChargeScheduler done) =>
            (
                new Schedule(instance, [.. kept, .. done.duties.OfType<ChargedDuty>()]),
                [.. itineraries.Where((_, i) => done.duties[i] is null)]
            );

        var plain = new ChargeScheduler(instance, kept, itineraries);
        foreach (var station in instance.Sites.Where(station => station.PerCharger > 0))
            plain.bookings[station].Chargers = chargers[station.Place];
        plain.Place([.. itineraries.Select(itinerary => itinerary.Booked)]);
        (Schedule Schedule, List<Itinerary> Failed) best = Result(plain);
        if (budget is null || budget.IsSpent || !plain.CouldGain(best.Schedule))
            return best;

        var allocated = new ChargeScheduler(instance, kept, itineraries);
        if (ChargeAllocation.Solve(instance, allocated.bookings, itineraries, budget) is not { } shares)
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
            !instance.Sites.Any(s => s.CountsChargers || s.CountsPower)
            || itineraries.Sum(i => i.Stays(instance).Count()) > MostStaysToAllocate
        )
            return false;
        if (
            Failures > 0
            || instance.Sites.Any(s =>
                s.PerPeakKw > 0 || (s.PerCharger > 0 && schedule.Chargers[s.Place] > s.MinChargers)
            )
        )
            return true;
        var alone = new ChargePlacer(instance, new Bookings(instance));
        return itineraries.Where((itinerary, i) => alone.Place(itinerary)?.Cost < duties[i]!.Cost - 1e-3).Any();
    }

    /// <summary>
    /// Books the provisional charges, then swaps each vehicle's for real ones; a second pass closes the gaps that the
    /// first leaves.
    /// </summary>
    private void Place(IReadOnlyList<IEnumerable<Charge>> provisional)
    {
        var order = Enumerable.Range(0, duties.Length).OrderBy(i => itineraries[i].Steps[0].Start).ToList();
        var held = provisional.ToArray();
        foreach (var charges in held)
            bookings.Book(charges);

        void Replace(int i)
        {
            bookings.Release(held[i]);
            if (placer.Place(itineraries[i]) is { } duty && !(duties[i]?.Cost < duty.Cost - 1e-6))
                held[i] = (duties[i] = duty).Charges;
            bookings.Book(held[i]);
        }

        order.ForEach(Replace);
        order.ForEach(Replace);
        foreach (var i in order.Where(i => duties[i] is null))
        {
            bookings.Release(held[i]);
            held[i] = [];
        }

        foreach (var i in order.Where(i => duties[i] is null))
        {
            duties[i] = placer.Place(itineraries[i]) ?? MakeRoom(i, order) ?? Enlarge(itineraries[i]);
            bookings.Book(duties[i]?.Charges ?? []);
        }
    }

    /// <summary>Looks for one other vehicle that can give way and still be charged.</summary>
    private ChargedDuty? MakeRoom(int vehicle, List<int> order)
    {
        const int MostTries = 40;
        var stays = itineraries[vehicle].Stays(instance).ToList();
        int Overlap(ChargedDuty duty) =>
            duty.Charges.Sum(c =>
                stays
                    .Where(s => s.Site == c.Site)
                    .Sum(s => Math.Max(0, Math.Min(s.To, c.To) - Math.Max(s.From, c.From)))
            );
        foreach (
            var other in order
                .Where(i => duties[i] is { } duty && Overlap(duty) > 0)
                .OrderByDescending(i => Overlap(duties[i]!))
                .Take(MostTries)
                .ToList()
        )
        {
            bookings.Release(duties[other]!.Charges);
            var placed = placer.Place(itineraries[vehicle]);
            bookings.Book(placed?.Charges ?? []);
            var moved = placed is null ? null : placer.Place(itineraries[other]);
            bookings.Release(placed?.Charges ?? []);
            duties[other] = moved ?? duties[other];
            bookings.Book(duties[other]!.Charges);
            if (moved is not null)
                return placed;
        }

        return null;
    }

    /// <summary>Gives more power and chargers to one station on the vehicle's way, or else to all of them.</summary>
    private ChargedDuty? Enlarge(Itinerary itinerary)
    {
        var visited = itinerary
            .Stays(instance)
            .Select(stay => stay.Site)
            .Distinct()
            .OrderBy(station => station.PerCharger)
            .ToList();
        var attempts = visited
            .Select(station => (Sites: new List<SiteModel> { station }, More: 1))
            .Prepend((visited, 0))
            .Append((visited, 1));
        foreach (var (stations, more) in attempts)
        {
            var limits = stations.ConvertAll(station => (bookings[station].Chargers, bookings[station].LimitKw));
            foreach (var station in stations)
            {
                var booked = bookings[station];
                booked.Chargers = Math.Min(station.MaxChargers, booked.Chargers + more);
                booked.LimitKw = Math.Min(
                    station.GridKw,
                    more > 0 ? booked.LimitKw + station.PowerKw : booked.LimitKw * 1.02
                );
            }

            if (placer.Place(itinerary) is { } duty)
                return duty;
            foreach (var (station, limit) in stations.Zip(limits))
                (bookings[station].Chargers, bookings[station].LimitKw) = limit;
        }

        return null;
    }
}
