using SimOpt.Planning.Instances;
using SimOpt.Planning.Problem;

namespace SimOpt.Planning.Blocks;

/// <summary>
/// What a routing counts when blocks are given types and depots. A broken connection outweighs a battery that does not
/// last, which outweighs any cost.
/// </summary>
internal sealed class RoutingPrices
{
    /// <summary>The factor between the price of one kind of trouble and that of the next graver kind.</summary>
    private const double Graver = 30;

    /// <summary>
    /// The share of its saving over a fuel bus that counts for a battery bus that must charge by day.
    /// </summary>
    private const double ShareOfFragileSaving = 0.01;

    private readonly Timetable timetable;

    /// <summary>More than the costs of any two routings of one block differ by.</summary>
    private readonly double scale;

    /// <summary>By block, what it costs with a fuel bus. It is empty unless bad days are feared.</summary>
    private readonly Dictionary<int, double> fuelCosts = [];

    public RoutingPrices(Instance instance, List<List<TypeOption>> groups)
    {
        timetable = instance.Timetable;
        var byBlock = groups
            .SelectMany(options => options.SelectMany(option => option.Routings))
            .SelectMany(choices => choices.Value.Select(routing => (Block: choices.Key, Routing: routing)))
            .ToLookup(choice => choice.Block, choice => choice.Routing);
        scale = 1 + byBlock.Select(routings => routings.Max(Cost) - routings.Min(Cost)).Append(0).Max();

        if (BadDayReserve.Share(timetable.Scenario) == 0)
            return;
        foreach (var routings in byBlock.Where(routings => routings.Any(BurnsFuel)))
            fuelCosts[routings.Key] = routings.Where(BurnsFuel).Min(Cost);
    }

    /// <summary>What each vehicle beyond a limit on a type or a depot counts, which is more than any routing.</summary>
    public double PerExcessVehicle => Graver * Graver * Graver * scale;

    public double Of(int block, Routing routing)
    {
        var price = Cost(routing) + Caution(block, routing);
        if (!routing.Lasts)
        {
            // Of the blocks that run short, those that lack least come first.
            var shareShort = routing.ShortKwh / (routing.ShortKwh + Math.Max(0, routing.Itinerary.Fleet.Usable));
            price += Graver * scale * (1 + Graver / 2 * shareShort);
        }
        return routing.Breaks > 0 ? price + Graver * Graver * scale * (2 - 1.0 / routing.Breaks) : price;
    }

    private static bool BurnsFuel(Routing routing) => routing.Itinerary.Fleet.BurnsFuel;

    /// <summary>
    /// A late bus loses charging time, so the blocks that need none by day get the battery buses first.
    /// </summary>
    private double Caution(int block, Routing routing)
    {
        var itinerary = routing.Itinerary;
        var lastsWithoutCharging = itinerary.Steps.Sum(itinerary.Kwh) <= itinerary.Fleet.Usable;
        if (lastsWithoutCharging || !fuelCosts.TryGetValue(block, out var fuelCost))
            return 0;
        var saving = fuelCost - Cost(routing);
        return saving > 0 ? (1 - ShareOfFragileSaving) * saving : scale;
    }

    private double Cost(Routing routing) => routing.Cost + routing.Itinerary.Seats.Sum(seat => seat.Cost(timetable));
}
