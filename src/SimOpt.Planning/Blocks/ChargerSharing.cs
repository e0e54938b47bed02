using SimOpt.Planning.Charging;
using SimOpt.Planning.Common;
using SimOpt.Planning.Construction;
using SimOpt.Planning.Duties;
using SimOpt.Planning.Instances;
using SimOpt.Planning.Sites;

namespace SimOpt.Planning.Blocks;

/// <summary>
/// One sharing of the chargers among routed blocks. Those that would work alone come first, and the rest take what is
/// left. Blocks go by number.
/// </summary>
internal sealed class ChargerSharing
{
    /// <summary>
    /// Shortfalls that agree to this many decimals of a kWh are equal, so that the objective decides.
    /// </summary>
    private const int ShortDecimals = 2;

    /// <summary>A night's charging that is put off may give this much less.</summary>
    private const double SameKwh = 1e-4;

    private readonly Instance instance;
    private readonly Routing[] alone;
    private readonly Budget budget;
    private readonly ChargedDuty?[] duties;
    private readonly Dictionary<int, double> shortKwh = [];

    /// <param name="instance">The problem.</param>
    /// <param name="router">Routes afresh the blocks that get no charger.</param>
    /// <param name="alone">Each block's routing if it had the chargers to itself.</param>
    /// <param name="favoured">The blocks that are served before all others.</param>
    /// <param name="budget">When to give up.</param>
    /// <exception cref="OperationCanceledException">The budget is spent.</exception>
    public ChargerSharing(Instance instance, BlockRouter router, Routing[] alone, List<int> favoured, Budget budget)
    {
        (this.instance, this.alone, this.budget) = (instance, alone, budget);
        duties = new ChargedDuty?[alone.Length];

        var lasting = Blocks.Where(block => alone[block].Lasts).ToList();
        var stays = lasting.Sum(block => alone[block].Itinerary.Stays(instance).Count());
        var allocates = stays <= BlockTuning.Default.MostStaysToAllocate;
        ChargeTogether(favoured, allocates);
        ChargeTogether([.. lasting.Except(favoured)], allocates);
        ChargeTheRest(router);

        Schedule = new Schedule(instance, Charged);
        Rank = (shortKwh.Count, Math.Round(shortKwh.Values.Sum(), ShortDecimals), Schedule.Value);
    }

    /// <summary>A duty for each block, in the blocks' order.</summary>
    public Schedule Schedule { get; }

    /// <summary>Lower is better: the blocks that run short, the energy that they lack, and the objective.</summary>
    public (int Failures, double ShortKwh, double Value) Rank { get; }

    /// <summary>The blocks that run short only because others have the chargers.</summary>
    public List<int> CrowdedOut => [.. shortKwh.Keys.Where(block => alone[block].Lasts)];

    private IEnumerable<int> Blocks => Enumerable.Range(0, alone.Length);

    private List<ChargedDuty> Charged => [.. duties.OfType<ChargedDuty>()];

    /// <summary>
    /// Charges as many of some blocks as can be, at the least cost, beside those that have their charges.
    /// </summary>
    private void ChargeTogether(List<int> blocks, bool allocates)
    {
        if (blocks.Count == 0)
            return;
        var kept = Charged;
        var itineraries = blocks.ConvertAll(block => alone[block].Itinerary);
        var chargers = Completion.Chargers(instance, BlockTuning.Default.GuessHours);
        var allocation = allocates ? budget : null;
        var (schedule, failed) = ChargeScheduler.Run(instance, kept, itineraries, chargers, allocation, stop: budget);
        budget.ThrowIfSpent();

        var served = blocks.ExceptBy(failed, block => alone[block].Itinerary);
        foreach (var (block, duty) in served.Zip(schedule.Duties.Skip(kept.Count)))
            duties[block] = duty;
    }

    /// <summary>Routes each block that is left to the chargers that are still free, the least short first.</summary>
    private void ChargeTheRest(BlockRouter router)
    {
        if (Blocks.Any(block => duties[block] is null && alone[block].Lasts))
            LeaveRoom();

        var bookings = Schedule.BookingsOf(instance, Charged);
        var placer = new ChargePlacer(instance, bookings);
        foreach (var block in Blocks.Where(block => duties[block] is null).OrderBy(block => alone[block].ShortKwh))
        {
            var routing = router.Reroute(alone[block].Itinerary, bookings);
            var duty = routing.Lasts ? placer.Place(routing.Itinerary) : null;
            if (duty is null)
            {
                // A block that lasts only with too many plug-ins gets the fewest, so that its fault says how many.
                duty = (routing.Lasts ? placer.PlaceInFewest(routing.Itinerary) : null) ?? AsRouted(routing, bookings);
                shortKwh[block] = routing.ShortKwh;
            }

            duties[block] = duty;
            bookings.Book(duty.Charges);
        }
    }

    /// <summary>
    /// Has the blocks that are charged take no more by day than they must, so that a block that is crowded out lacks
    /// only what there is not.
    /// </summary>
    private void LeaveRoom()
    {
        var bookings = Schedule.BookingsOf(instance, Charged);
        bookings.AllowNoMoreCost();
        var placer = new ChargePlacer(instance, bookings) { IsFrugal = true };
        foreach (var block in Blocks)
        {
            if (duties[block] is not { } duty)
                continue;
            bookings.Release(duty.Charges);
            duties[block] = placer.Place(duty.Itinerary) ?? duty;
            bookings.Book(duties[block]!.Charges);
        }
    }

    /// <summary>The duty of a block that runs short. It keeps the rules on standing if the chargers let it.</summary>
    private ChargedDuty AsRouted(Routing routing, Bookings bookings)
    {
        List<Charge> charges = [.. OnFewChargers(routing, bookings)];

        // A vehicle that is back at a site within a changeover may find its own charger still out of use.
        for (var count = 2; count <= charges.Count; count++)
        {
            if (!bookings.HaveChargersFor(charges[..count]))
                charges.RemoveAt(--count);
        }

        var settled = Standing.Settle(instance, bookings, routing.Itinerary, [.. charges]);
        return settled is not null && bookings.HaveChargersFor(settled.Charges)
            ? settled
            : new ChargedDuty(instance, routing.Itinerary, charges);
    }

    /// <summary>
    /// The routing's charges, with the night's put off until a charger is free if that saves buying one.
    /// </summary>
    private List<Charge> OnFewChargers(Routing routing, Bookings bookings)
    {
        var itinerary = routing.Itinerary;
        var night = routing.Charges.FindAll(charge => charge.Step == itinerary.Steps.Length - 1);
        if (night is not [{ Site.PaysForChargers: true }, ..])
            return routing.Charges;

        var stay = itinerary.Stays(instance).Last();
        var depot = bookings[stay.Site];
        depot.Chargers = depot.ChargersNeeded;
        var windows = bookings.Windows(stay);
        depot.Chargers = stay.Site.MaxChargers;

        var byDay = routing.Charges.Except(night).ToList();
        var level = itinerary.Fleet.Usable - itinerary.Steps.Sum(itinerary.Kwh) + byDay.Sum(charge => charge.Kwh);
        var later = ChargeOnArrival.Fill(itinerary.Fleet, stay, windows, level);
        var givesAsMuch = later.Sum(charge => charge.Kwh) >= night.Sum(charge => charge.Kwh) - SameKwh;
        return givesAsMuch ? [.. byDay, .. later] : routing.Charges;
    }
}
