using SimOpt.Planning.Common;
using SimOpt.Planning.Duties;
using SimOpt.Planning.Instances;
using SimOpt.Planning.Sites;

namespace SimOpt.Planning.Charging;

/// <summary>
/// Charges itineraries that share the sites with each other, and with duties that stay as they are. Each vehicle is
/// placed exactly in what the others leave free. Where they get in each other's way, a linear program first sets aside
/// a share for each.
/// </summary>
internal sealed class ChargeScheduler
{
    private static readonly ChargingTuning Tuning = ChargingTuning.Default;

    private readonly Instance instance;
    private readonly IReadOnlyList<ChargedDuty> kept;
    private readonly IReadOnlyList<Itinerary> itineraries;
    private readonly bool mayOverbook;
    private readonly Budget stop;
    private readonly Bookings bookings;
    private readonly ChargePlacer placer;
    private readonly ChargePlacer frugalPlacer;
    private readonly ChargedDuty?[] duties;

    /// <summary>The vehicles' numbers, in order of leaving their depots.</summary>
    private readonly int[] order;

    private ChargeScheduler(
        Instance instance,
        IReadOnlyList<ChargedDuty> kept,
        IReadOnlyList<Itinerary> itineraries,
        bool mayOverbook,
        Budget stop
    )
    {
        this.instance = instance;
        this.kept = kept;
        this.itineraries = itineraries;
        this.mayOverbook = mayOverbook;
        var isQuick = itineraries.Sum(itinerary => itinerary.Seats.Length) <= Tuning.MostSeatsBeyondLimit;
        this.stop = isQuick ? new Budget(null, stop.Cancellation) : stop;
        bookings = Schedule.BookingsOf(instance, kept);
        placer = new ChargePlacer(instance, bookings);
        frugalPlacer = new ChargePlacer(instance, bookings) { IsFrugal = true };
        duties = new ChargedDuty?[itineraries.Count];
        order = [.. Enumerable.Range(0, duties.Length).OrderBy(vehicle => itineraries[vehicle].Steps[0].Start)];
    }

    /// <summary>The kept duties with those that could be charged, and the itineraries that could not.</summary>
    /// <param name="instance">The problem.</param>
    /// <param name="kept">Duties whose charges stay as they are.</param>
    /// <param name="itineraries">The itineraries to charge.</param>
    /// <param name="chargers">The chargers to try first at each place; more are added where needed and allowed.</param>
    /// <param name="budget">When to give up on the linear program, or null to go without it.</param>
    /// <param name="mayOverbook">
    /// Whether a vehicle that fits nowhere may exceed a site's chargers or grid limit.
    /// </param>
    /// <param name="stop">
    /// When to leave the remaining itineraries uncharged, if that is not when the linear program is given up. A few are
    /// finished whatever its time limit.
    /// </param>
    public static (Schedule Schedule, List<Itinerary> Failed) Run(
        Instance instance,
        IReadOnlyList<ChargedDuty> kept,
        IReadOnlyList<Itinerary> itineraries,
        int[] chargers,
        Budget? budget,
        bool mayOverbook = false,
        Budget? stop = null
    )
    {
        stop ??= budget ?? Budget.Unlimited;
        var plain = new ChargeScheduler(instance, kept, itineraries, mayOverbook, stop);
        foreach (var site in instance.Sites)
            plain.bookings[site].Chargers = site.ChargersPaidWith(chargers[site.Place]);
        var first = plain.Place([.. itineraries.Select(itinerary => itinerary.Booked)]);
        if (budget is null || budget.IsSpent || !plain.CouldGain(first.Schedule))
            return first;

        var allocated = new ChargeScheduler(instance, kept, itineraries, mayOverbook, stop);
        if (ChargeAllocation.Solve(instance, allocated.bookings, itineraries, budget) is not { } shares)
            return first;
        var second = allocated.Place([.. shares]);
        var isBetter =
            second.Failed.Count == first.Failed.Count
                ? second.Schedule.PenalizedCost < first.Schedule.PenalizedCost - Epsilon.Cost
                : second.Failed.Count < first.Failed.Count;
        return isBetter ? second : first;
    }

    /// <summary>Charges some duties of a schedule afresh. If that saves nothing, it is the same schedule.</summary>
    public static Schedule Recharge(Schedule schedule, Func<ChargedDuty, bool> isFreed, Budget budget)
    {
        var freed = schedule.Duties.ToLookup(isFreed);
        if (!freed.Contains(true))
            return schedule;

        List<Itinerary> itineraries = [.. freed[true].Select(duty => duty.Booked)];
        var mayOverbook = schedule.OverbookedHours > 0;
        var (changed, failed) = Run(
            schedule.Instance,
            [.. freed[false]],
            itineraries,
            schedule.Chargers,
            budget,
            mayOverbook
        );
        return failed.Count == 0 && changed.PenalizedCost < schedule.PenalizedCost ? changed : schedule;
    }

    /// <summary>Recharges one site's users at a time, which suits a city too large for one linear program.</summary>
    public static Schedule RechargeBySite(Schedule schedule, Budget budget)
    {
        foreach (var site in schedule.Instance.Sites.Where(site => site.IsContested).TakeWhile(_ => !budget.IsSpent))
        {
            bool Uses(ChargedDuty duty) => duty.Charges.Any(charge => charge.Site == site);

            var isUsedByAll = schedule.Duties.All(Uses);
            schedule = Recharge(schedule, Uses, budget);
            if (isUsedByAll)
                break;
        }
        return schedule;
    }

    /// <summary>Whether the vehicles got in each other's way, or the sites cost more than they must.</summary>
    private bool CouldGain(Schedule schedule)
    {
        var stays = itineraries.Sum(itinerary => itinerary.Stays(instance).Count());
        if (!instance.Sites.Any(site => site.IsContested) || stays > Tuning.MostStaysToAllocate)
            return false;

        bool CouldShrink(SiteModel site) =>
            site.PaysForPeaks || (site.PaysForChargers && schedule.Chargers[site.Place] > site.MinChargers);
        if (duties.Contains(null) || schedule.OverbookedHours > 0 || instance.Sites.Any(CouldShrink))
            return true;

        var alone = new ChargePlacer(instance, new Bookings(instance.Sites));
        bool IsCrowded(int vehicle) =>
            alone.Place(itineraries[vehicle]) is { } best
            && best.Cost < duties[vehicle]!.Cost - Tuning.LeastCrowdingCost;
        return UntilStopped(order).Any(IsCrowded);
    }

    private IEnumerable<int> UntilStopped(int[] vehicles) => vehicles.TakeWhile(_ => !stop.IsSpent);

    /// <summary>Books some provisional charges for each vehicle, and then swaps them for real ones.</summary>
    private (Schedule Schedule, List<Itinerary> Failed) Place(IReadOnlyList<Charge>[] held)
    {
        foreach (var charges in held)
            bookings.Book(charges);

        // The second pass closes the gaps that the first leaves.
        ImproveEach(held);
        ImproveEach(held);

        var unplaced = Array.FindAll(order, vehicle => duties[vehicle] is null);
        foreach (var vehicle in unplaced)
            bookings.Release(held[vehicle]);
        foreach (var vehicle in UntilStopped(unplaced))
        {
            var itinerary = itineraries[vehicle];
            duties[vehicle] = placer.Place(itinerary)
                ?? MakeRoom(itinerary)
                ?? Enlarge(itinerary)
                ?? Overbook(itinerary);
            bookings.Book(duties[vehicle]?.Charges ?? []);
        }

        if (instance.Fleets.Any(fleet => fleet.PerWaitingSecond > 0))
        {
            bookings.AllowNoMoreCost();
            placer.HoldsToSaveWages = true;
            ImproveEach(Array.ConvertAll(duties, duty => duty?.Charges ?? []));
        }

        var schedule = new Schedule(instance, [.. kept, .. duties.OfType<ChargedDuty>()]);
        return (schedule, [.. itineraries.Where((_, vehicle) => duties[vehicle] is null)]);
    }

    /// <summary>Places each vehicle again beside the charges that the others hold, unless that costs more.</summary>
    private void ImproveEach(IReadOnlyList<Charge>[] held)
    {
        foreach (var vehicle in UntilStopped(order))
        {
            bookings.Release(held[vehicle]);
            var cost = duties[vehicle]?.Cost ?? double.PositiveInfinity;
            if (placer.Place(itineraries[vehicle]) is { } duty && duty.Cost <= cost + Epsilon.Cost)
            {
                duties[vehicle] = duty;
                held[vehicle] = duty.Charges;
            }
            bookings.Book(held[vehicle]);
        }
    }

    /// <summary>Looks for one other vehicle that can give way and still be charged.</summary>
    private ChargedDuty? MakeRoom(Itinerary itinerary)
    {
        var stays = itinerary.Stays(instance).ToLookup(stay => stay.Site);
        int Overlap(Charge charge) =>
            stays[charge.Site]
                .Sum(stay => Math.Max(0, Math.Min(stay.To, charge.To) - Math.Max(stay.From, charge.From)));

        var inTheWay =
            from other in order
            let seconds = duties[other]?.Charges.Sum(Overlap) ?? 0
            where seconds > 0
            orderby seconds descending
            select other;
        foreach (var other in inTheWay.Take(Tuning.MostAskedToYield).ToList())
        {
            bookings.Release(duties[other]!.Charges);
            var placed = frugalPlacer.Place(itinerary);
            bookings.Book(placed?.Charges ?? []);
            var moved = placed is null ? null : frugalPlacer.Place(itineraries[other]);
            bookings.Release(placed?.Charges ?? []);
            duties[other] = moved ?? duties[other];
            bookings.Book(duties[other]!.Charges);
            if (moved is not null)
                return placed;
        }
        return null;
    }

    /// <summary>
    /// Tries a little more power on the vehicle's way, then a charger at one of its sites, then at all.
    /// </summary>
    private ChargedDuty? Enlarge(Itinerary itinerary)
    {
        var visited = SitesOf(itinerary);
        return PlaceWith(itinerary, visited, moreChargers: false)
            ?? visited
                .Select(site => PlaceWith(itinerary, [site], moreChargers: true))
                .FirstOrDefault(duty => duty is not null)
            ?? PlaceWith(itinerary, visited, moreChargers: true);
    }

    /// <summary>Places a vehicle under wider limits at some sites, which stay so if that succeeds.</summary>
    private ChargedDuty? PlaceWith(Itinerary itinerary, List<SiteModel> sites, bool moreChargers)
    {
        var sizes = sites.ConvertAll(site => bookings[site].Allowed);
        foreach (var (site, size) in sites.Zip(sizes))
        {
            double Raised(double kw) => moreChargers ? kw + site.PowerKw : kw * Tuning.PeakGrowth;

            var larger = new SiteSize(size.Chargers + (moreChargers ? 1 : 0), Array.ConvertAll(size.PeaksKw, Raised));
            bookings[site].Allowed = larger.AtSameCost(site);
        }
        if (placer.Place(itinerary) is { } duty)
            return duty;

        foreach (var (site, size) in sites.Zip(sizes))
            bookings[site].Allowed = size;
        return null;
    }

    private ChargedDuty? Overbook(Itinerary itinerary)
    {
        if (!mayOverbook)
            return null;
        var visited = SitesOf(itinerary);
        visited.ForEach(site => bookings[site].MayOverbook = true);
        var duty = placer.Place(itinerary);
        visited.ForEach(site => bookings[site].MayOverbook = false);
        return duty;
    }

    /// <summary>The sites at which a vehicle could charge, those where one more charger is cheapest first.</summary>
    private List<SiteModel> SitesOf(Itinerary itinerary)
    {
        double PriceOfNext(SiteModel site) =>
            site.ChargerCost(bookings[site].Chargers + 1) - site.ChargerCost(bookings[site].Chargers);

        return [.. itinerary.Stays(instance).Select(stay => stay.Site).Distinct().OrderBy(PriceOfNext)];
    }
}
