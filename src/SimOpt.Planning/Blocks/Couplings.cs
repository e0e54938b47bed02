using SimOpt.Planning.Bounds;
using SimOpt.Planning.Instances;
using SimOpt.Planning.Problem;

namespace SimOpt.Planning.Blocks;

/// <summary>Which of the given blocks run which trips, and so couple with each other. Blocks go by number.</summary>
internal sealed class Couplings
{
    private readonly Instance instance;
    private readonly TimedTrip[][] trips;
    private readonly ILookup<TimedTrip, int> platoons;

    public Couplings(Instance instance, IReadOnlyList<GivenBlock> blocks)
    {
        this.instance = instance;
        trips = [.. blocks.Select(block => block.TripIds.Select(id => instance.Timetable.TripsById[id]).ToArray())];
        platoons = trips
            .SelectMany((run, block) => run.Select(trip => (Trip: trip, Block: block)))
            .ToLookup(unit => unit.Trip, unit => unit.Block);
    }

    public TimedTrip[] TripsOf(int block) => trips[block];

    /// <summary>The blocks that run a trip together.</summary>
    public IEnumerable<int> Platoon(TimedTrip trip) => platoons[trip];

    /// <summary>The groups of blocks that couple, directly or through others, and so should be of one type.</summary>
    public IEnumerable<List<int>> Groups()
    {
        var seen = new HashSet<int>();
        foreach (var first in Enumerable.Range(0, trips.Length).Where(seen.Add))
        {
            List<int> group = [first];
            for (var i = 0; i < group.Count; i++)
                group.AddRange(trips[group[i]].SelectMany(Platoon).Where(seen.Add));
            yield return group;
        }
    }

    /// <summary>Whether the rules let a type run a trip with the number of units given.</summary>
    public bool Suits(VehicleType type, TimedTrip trip)
    {
        var units = platoons[trip].Count();
        return Platoons.Accepts(trip.Trip, type)
            && units >= type.UnitsFor(trip.Trip.Passengers)
            && units <= type.LargestPlatoon;
    }

    /// <summary>
    /// A role in the platoon as given. If the planner would not form that platoon, the seat is in no row of its
    /// problem.
    /// </summary>
    public Seat SeatOn(TimedTrip trip, Fleet fleet, bool leads)
    {
        var type = fleet.Type;
        var units = platoons[trip].Count();
        var follows = !leads && type.Coupling == Coupling.LeadPowered;
        var platoonKwh = instance.Timetable.Index.TripKwh(trip.Trip, type, fleet.BatteryKwh, units);
        var kwh = follows ? 0 : platoonKwh * type.EnergyShare(1, units);
        bool IsSame(Seat seat) => seat.Fleet == fleet && seat.Follows == follows && seat.NominalKwh == kwh;
        return Array.Find(instance.Seats[trip.Index], IsSame)
            ?? new Seat
            {
                Trip = trip,
                Fleet = fleet,
                Row = -1,
                Needed = units,
                Allowed = units,
                TakesRiders = false,
                Follows = follows,
                NominalKwh = kwh,
                LeastKwh = kwh,
            };
    }
}
