using SimOpt.Planning.Bounds;
using SimOpt.Planning.Common;
using SimOpt.Planning.Problem;

namespace SimOpt.Planning.Designs;

/// <summary>
/// Hands out the designs in order of a quick lower bound on their objective, without listing them all.
/// </summary>
/// <remarks>
/// The bound is a sum of terms: one for each site with cars, and a last one for the batteries. Each term has a list of
/// choices in rising order, so a design is a rank in each list, and a heap of those gives the order.
/// </remarks>
internal sealed class DesignQueue
{
    private readonly Timetable timetable;
    private readonly BatteryChoices batteries;
    private readonly int[] sharedPlaces;
    private readonly CarWindowChoices[] windows;
    private readonly Lazy<CarWindowChoice[]> kindestWindows;
    private readonly PriorityQueue<Ranks, double> heap = new();

    /// <summary>A bound for the designs that the lists leave out.</summary>
    private readonly double omittedBound;

    private int handedOut;

    /// <summary>Makes the lists, which are shorter if the budget runs out.</summary>
    public DesignQueue(Timetable timetable, FlowBound flow, Budget? budget = null)
    {
        budget ??= Budget.Unlimited;
        this.timetable = timetable;
        batteries = new BatteryChoices(timetable, flow, budget);
        sharedPlaces = [.. Enumerable.Range(0, Sites.Count).Where(place => Sites[place].Cars is not null)];
        windows = Array.ConvertAll(sharedPlaces, place => new CarWindowChoices(timetable, Sites[place], budget));
        kindestWindows = new(() =>
            Array.ConvertAll(sharedPlaces, place => CarWindowChoices.KindestToBuses(timetable, Sites[place])!)
        );

        var terms = Enumerable.Range(0, windows.Length + 1).ToList();
        var cheapest = OtherChargersCost + terms.Sum(term => Cost(term, rank: 0));
        if (double.IsFinite(cheapest))
            heap.Enqueue(new Ranks(null, 0, 0), cheapest);

        // An omitted design has an omitted choice in some term, and in each other term any choice at all.
        double LeastCost(int term) => Math.Min(Cost(term, rank: 0), OmittedCost(term));
        LeastCarCost = terms.Where(term => term != BatteryTerm).Sum(LeastCost);
        var least = OtherChargersCost + terms.Sum(LeastCost);
        omittedBound = double.IsFinite(least)
            ? least + terms.Min(term => OmittedCost(term) - LeastCost(term))
            : double.PositiveInfinity;
    }

    /// <summary>The quick bound of the design that comes next; infinite if no more are handed out.</summary>
    public double NextBound => handedOut < DesignTuning.Default.MostDesigns ? HeapBound : double.PositiveInfinity;

    /// <summary>A bound for every design that has not been handed out.</summary>
    public double RestBound => Math.Min(HeapBound, omittedBound);

    /// <summary>The least that the cars and the chargers of their sites cost in any design.</summary>
    public double LeastCarCost { get; }

    public bool HasSeveral => batteries.Listed.Count > 1 || windows.Any(choices => choices.At(1) is not null);

    /// <summary>The listed batteries, with each of which every trip can be run.</summary>
    public IEnumerable<double[]> Batteries => batteries.Listed.Select(choice => choice.Kwh);

    private IReadOnlyList<Site> Sites => timetable.Scenario.Sites;

    private int BatteryTerm => windows.Length;

    private double HeapBound => heap.TryPeek(out _, out var bound) ? bound : double.PositiveInfinity;

    /// <summary>The cost of the chargers that the sites without cars must have.</summary>
    private double OtherChargersCost =>
        timetable.Scenario.Weights.Chargers
        * Sites.Where(site => site.Cars is null).Sum(site => site.ChargerPerDay * site.Chargers.Min);

    /// <summary>The listed batteries, by falling size.</summary>
    /// <exception cref="NoPlanException">There are none.</exception>
    public List<double[]> LargestFirst()
    {
        if (batteries.Listed.Count > 0)
            return [.. Batteries.OrderByDescending(kwh => kwh.Sum())];
        throw new NoPlanException(
            batteries.IsComplete && timetable.Trips.All(trip => trip.Riders == 0)
                ? "Each trip fits some battery size, but no one choice of sizes fits them all. Widen battery_kwh."
                : "The search found no plan, but none is ruled out. It tried only some sizes of battery and platoon, "
                    + "and none of those fits every trip. Try a narrower range of battery_kwh."
        );
    }

    /// <summary>
    /// The batteries that the scenario allows which are nearest to some whole sizes, listed or not. If a trip fits
    /// none of them, the nearest listed ones.
    /// </summary>
    public double[] Nearest(double[] wanted)
    {
        var ranges = timetable.Scenario.VehicleTypes.Select(type => type.BatteryKwh);
        double[] allowed = [.. wanted.Zip(ranges, (kwh, range) => Math.Clamp(kwh, range.Min, range.Max))];
        double Distance(double[] kwh) => kwh.Zip(wanted, (size, goal) => Math.Abs(size - goal)).Sum();
        return double.IsFinite(batteries.BoundOf(allowed)) ? allowed : Batteries.MinBy(Distance)!;
    }

    /// <summary>Takes the design whose bound is <see cref="NextBound"/>, which must be finite.</summary>
    public DesignChoice Next()
    {
        var bound = HeapBound;
        var taken = heap.Dequeue();
        handedOut++;

        // Only the term that was raised last and later ones are raised, so that each design is reached in one way.
        var ranks = taken.ToArray(windows.Length + 1);
        for (var term = taken.Term; term < ranks.Length; term++)
        {
            var rise = Cost(term, ranks[term] + 1) - Cost(term, ranks[term]);
            var earlierTerms = term == taken.Term ? taken.Earlier : taken;
            if (double.IsFinite(rise))
                heap.Enqueue(new Ranks(earlierTerms, term, ranks[term] + 1), bound + rise);
        }

        CarWindowChoice[] shared = [.. windows.Select((choices, term) => choices.At(ranks[term])!)];
        return Compose(batteries.Listed[ranks[BatteryTerm]].Kwh, shared);
    }

    /// <summary>The design with given batteries that leaves the buses the most chargers and hours.</summary>
    public DesignChoice KindestToBuses(double[] kwh) => Compose(kwh, kindestWindows.Value);

    /// <summary>
    /// The design with the same choices as one of another queue, priced afresh; null if its batteries no longer
    /// suffice.
    /// </summary>
    public DesignChoice? Find(DesignChoice other)
    {
        CarWindowChoice Repriced(int place) =>
            CarWindowChoices.Price(timetable, Sites[place], (int)other.Chargers[place].Min, other.ForCars[place]);
        return double.IsFinite(batteries.BoundOf(other.Batteries))
            ? Compose(other.Batteries, Array.ConvertAll(sharedPlaces, Repriced))
            : null;
    }

    /// <summary>No plan of a design has a lower objective.</summary>
    public double QuickBound(DesignChoice design)
    {
        var chargers = Sites.Zip(design.Chargers, (site, count) => site.ChargerPerDay * count.Min).Sum();
        return batteries.BoundOf(design.Batteries) + design.CarCost + timetable.Scenario.Weights.Chargers * chargers;
    }

    /// <summary>What the choice of some rank adds to the bound; infinite if the term's list is not so long.</summary>
    private double Cost(int term, int rank)
    {
        if (term == BatteryTerm)
            return rank < batteries.Listed.Count ? batteries.Listed[rank].Bound : double.PositiveInfinity;
        return windows[term].At(rank) is { } choice ? windows[term].TotalCost(choice) : double.PositiveInfinity;
    }

    private double OmittedCost(int term) => term == BatteryTerm ? batteries.OmittedBound : windows[term].OmittedCost;

    private DesignChoice Compose(double[] kwh, CarWindowChoice[] shared) =>
        CarWindowChoice.Compose(timetable.Scenario, kwh, sharedPlaces.Zip(shared));

    /// <summary>
    /// A design: its rank in one term, and in earlier terms where that is not 0. In later ones it is 0.
    /// </summary>
    private sealed record Ranks(Ranks? Earlier, int Term, int Rank)
    {
        public int[] ToArray(int terms)
        {
            var ranks = new int[terms];
            for (var link = this; link is not null; link = link.Earlier)
                ranks[link.Term] = link.Rank;
            return ranks;
        }
    }
}
