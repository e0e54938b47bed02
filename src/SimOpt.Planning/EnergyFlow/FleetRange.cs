using SimOpt.Planning.Bounds;
using SimOpt.Planning.Common;
using SimOpt.Planning.Problem;

namespace SimOpt.Planning.EnergyFlow;

/// <summary>
/// A vehicle type with any battery within a range. It has the price of the smallest battery, the room of the largest,
/// and the lower energy of the two.
/// </summary>
internal sealed class FleetRange
{
    private readonly Timetable timetable;
    private readonly Budget budget;
    private readonly Fleet[] ends;
    private readonly Dictionary<(int From, int To), LeastDrive?> drives = [];

    private FleetRange(Timetable timetable, int number, double smallestKwh, double largestKwh, Budget budget)
    {
        (this.timetable, this.budget) = (timetable, budget);
        ends = [.. new[] { smallestKwh, largestKwh }.Distinct().Select(kwh => new Fleet(timetable, number, kwh))];
    }

    public Fleet Largest => ends[^1];

    public VehicleType Type => Largest.Type;

    public double PerDay => ends[0].PerDay;

    /// <summary>Every type, with a choice of batteries cut into at most so many ranges.</summary>
    /// <remarks>Routes can be slow to find, so each fleet throws once the budget is spent.</remarks>
    public static IEnumerable<FleetRange> All(Timetable timetable, int ranges, Budget budget)
    {
        foreach (var (number, type) in timetable.Scenario.VehicleTypes.Index())
        {
            var battery = type.BatteryKwh;
            var width = Math.Ceiling((battery.Max - battery.Min + 1) / ranges);
            for (var smallest = battery.Min; smallest <= battery.Max; smallest += width)
            {
                var largest = Math.Min(battery.Max, smallest + width - 1);
                yield return new FleetRange(timetable, number, smallest, largest, budget);
            }
        }
    }

    /// <summary>Some energy as a share of the usable battery.</summary>
    public double ShareOf(double kwh) => kwh / Math.Max(Epsilon.Kwh, Largest.Usable);

    public bool Lasts(double kwh) => kwh <= Largest.Usable + Epsilon.Kwh;

    /// <summary>The least that a trip takes; null if the fleet may not run it, or no platoon lasts it.</summary>
    public TripNeed? NeedOf(TimedTrip trip)
    {
        var need = TripNeed.Of(timetable, trip, ends);
        var unitKwh = ends.Min(fleet => Platoons.LeastUnitKwh(timetable, trip, fleet));
        return need != TripNeed.Unservable && Lasts(unitKwh) ? need : null;
    }

    /// <summary>The least that it takes to get from one place to another; null if no route leads there.</summary>
    public LeastDrive? Drive(int from, int to)
    {
        if (drives.TryGetValue((from, to), out var drive))
            return drive;
        budget.ThrowIfSpent();
        return drives[(from, to)] = Least(timetable.Shortcuts.Between(from, to));
    }

    /// <summary>The move that uses some energy, which must be no more than the battery holds.</summary>
    public Move Using(double kwh, double cost)
    {
        var used = Math.Min(1, ShareOf(kwh));
        var full = new Passage(cost, 1, 1 - used);
        return new Move(Type.BurnsFuel ? full : new Passage(cost, used, 0), full);
    }

    private LeastDrive? Least(Route[] routes)
    {
        if (routes.Length == 0)
            return null;
        var kwh = ends.Min(fleet => routes.Min(fleet.LeastKwh));
        var cost = routes.Min(route => VehicleFlow.LeastCost(ends, route));
        return new LeastDrive(routes.Min(route => route.Seconds), cost, double.IsNaN(kwh) ? 0 : kwh);
    }
}
