using SimOpt.Planning.Instances;
using SimOpt.Planning.Problem;
using SimOpt.Planning.Sites;

namespace SimOpt.Planning.Blocks;

/// <summary>
/// Gives each block a vehicle type, and each platoon its lead unit, so that as many blocks work as can.
/// </summary>
internal sealed class TypeAssignment
{
    /// <summary>The passes in which units that run short may hand a lead on.</summary>
    private const int RepairPasses = 12;

    private readonly Instance instance;
    private readonly IReadOnlyList<GivenBlock> blocks;
    private readonly BlockRouter router;
    private readonly Bookings empty;
    private readonly TimedTrip[][] trips;
    private readonly ILookup<TimedTrip, int> crews;

    public TypeAssignment(Instance instance, IReadOnlyList<GivenBlock> blocks, BlockRouter router)
    {
        (this.instance, this.blocks, this.router, empty) = (instance, blocks, router, new Bookings(instance));
        trips = [.. blocks.Select(block => block.TripIds.Select(id => instance.Timetable.TripsById[id]).ToArray())];
        crews = trips
            .SelectMany((run, block) => run.Select(trip => (Trip: trip, Block: block)))
            .ToLookup(unit => unit.Trip, unit => unit.Block);
    }

    /// <summary>Each block's routing if it had the chargers to itself.</summary>
    public Routing[] Assign()
    {
        var routings = new Routing[blocks.Count];
        var room = Array.ConvertAll(instance.Fleets, fleet => fleet.Type.MaxCount ?? int.MaxValue);

        // Where types are scarce, the first pick goes to those who would lose most by their second choice.
        static (int, double) Regret(List<Option> options) =>
            options is [var best, var next, ..]
                ? (next.Failures - best.Failures, next.Cost - best.Cost)
                : (int.MaxValue, 0);
        foreach (var options in Teams().Select(Options).OrderByDescending(Regret))
        {
            var option = options.Find(option => option.Routings.Count <= room[option.Fleet.Number]) ?? options[0];
            foreach (var (block, routing) in option.Routings)
            {
                routings[block] = routing;
                room[routing.Itinerary.Fleet.Number]--;
            }
        }

        return routings;
    }

    /// <summary>The groups of blocks that couple with each other, and so should be of one type.</summary>
    private IEnumerable<List<int>> Teams()
    {
        var seen = new HashSet<int>();
        foreach (var first in Enumerable.Range(0, blocks.Count).Where(seen.Add))
        {
            List<int> team = [first];
            for (var i = 0; i < team.Count; i++)
                team.AddRange(trips[team[i]].SelectMany(trip => crews[trip]).Where(seen.Add));
            yield return team;
        }
    }

    private List<Option> Options(List<int> team)
    {
        var given = team.Select(block => blocks[block].Type).FirstOrDefault(type => type is not null);
        bool Suits(VehicleType type, TimedTrip trip) =>
            (trip.Trip.VehicleType ?? type.Id) == type.Id
            && crews[trip].Count() is var units
            && units >= type.UnitsFor(trip.Trip.Passengers)
            && units <= type.LargestPlatoon;
        var suited = instance
            .Fleets.Where(fleet => (given ?? fleet.Type.Id) == fleet.Type.Id)
            .GroupBy(fleet => team.Sum(block => trips[block].Count(trip => !Suits(fleet.Type, trip))))
            .MinBy(misfits => misfits.Key)!;
        return
        [
            .. suited
                .Select(fleet => new Option(fleet, Route(team, fleet)))
                .OrderBy(option =>
                    (option.Failures, option.Routings.Values.Sum(routing => routing.ShortKwh), option.Cost)
                ),
        ];
    }

    private Dictionary<int, Routing> Route(List<int> team, Fleet usual)
    {
        Fleet FleetOf(int block) => Array.Find(instance.Fleets, fleet => fleet.Type.Id == blocks[block].Type) ?? usual;

        // The hungriest trips come first, each led by the unit that has led least so far.
        var (leads, led) = (new Dictionary<TimedTrip, int>(), team.ToDictionary(block => block, _ => 0.0));
        foreach (
            var seat in team.SelectMany(block => trips[block])
                .Distinct()
                .Select(trip => SeatOn(trip, usual, leads: true))
                .OrderByDescending(seat => seat.Kwh)
        )
            led[leads[seat.Trip] = crews[seat.Trip].MinBy(block => (led[block], trips[block].Length))] += seat.Kwh;

        Routing Alone(int block) =>
            router.Route([.. trips[block].Select(trip => SeatOn(trip, FleetOf(block), leads[trip] == block))], empty);
        var routings = team.ToDictionary(block => block, Alone);
        if (usual.Type.Coupling == Coupling.LeadPowered)
            RepairLeads(routings, leads, Alone);
        return routings;
    }

    /// <summary>
    /// A unit that runs short hands a lead to whoever copes best. One that it has just handed on does not come back to
    /// it.
    /// </summary>
    private void RepairLeads(
        Dictionary<int, Routing> routings,
        Dictionary<TimedTrip, int> leads,
        Func<int, Routing> alone
    )
    {
        var (trial, givenUp) = (new Dictionary<int, Routing>(routings), new HashSet<(TimedTrip, int)>());
        for (var pass = 0; pass < RepairPasses; pass++)
        {
            foreach (var block in routings.Keys.Where(block => !trial[block].Lasts))
            {
                (double Gain, TimedTrip? Trip, int Heir, Routing Own, Routing Heirs) best = (
                    double.NegativeInfinity,
                    null,
                    0,
                    trial[block],
                    trial[block]
                );
                foreach (var trip in trips[block].Where(trip => leads[trip] == block))
                {
                    foreach (var heir in crews[trip].Where(heir => heir != block && !givenUp.Contains((trip, heir))))
                    {
                        leads[trip] = heir;
                        var (own, heirs) = (alone(block), alone(heir));
                        var gain = trial[block].ShortKwh + trial[heir].ShortKwh - own.ShortKwh - heirs.ShortKwh;
                        best =
                            gain > best.Gain && own.ShortKwh < trial[block].ShortKwh
                                ? (gain, trip, heir, own, heirs)
                                : best;
                    }

                    leads[trip] = block;
                }

                if (best.Trip is null)
                    continue;
                (leads[best.Trip], trial[block], trial[best.Heir]) = (best.Heir, best.Own, best.Heirs);
                givenUp.Add((best.Trip, block));
            }

            if (trial.Values.Sum(routing => routing.ShortKwh) >= routings.Values.Sum(routing => routing.ShortKwh))
                continue;
            foreach (var (block, routing) in trial)
                routings[block] = routing;
        }
    }

    /// <summary>
    /// The role in a platoon of the size given, which need not be one that the planner would form or the rules allow.
    /// </summary>
    private Seat SeatOn(TimedTrip trip, Fleet fleet, bool leads)
    {
        var (type, units) = (fleet.Type, crews[trip].Count());
        var follows = !leads && type.Coupling == Coupling.LeadPowered;
        var kwh = follows
            ? 0
            : instance.Timetable.Index.TripKwh(trip.Trip, type, fleet.BatteryKwh, units) * type.EnergyShare(1, units);
        return Array.Find(instance.Seats[trip.Index], seat =>
            (seat.Fleet, seat.Follows, seat.NominalKwh) == (fleet, follows, kwh)
        )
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

    /// <summary>A team's routings, by block, if it is of one fleet.</summary>
    private sealed record Option(Fleet Fleet, Dictionary<int, Routing> Routings)
    {
        public int Failures { get; } = Routings.Values.Count(routing => !routing.Lasts);

        public double Cost { get; } =
            Routings.Values.Sum(routing =>
                routing.Cost
                + Fleet.PerServiceSecond * routing.Itinerary.Seats.Sum(seat => seat.Trip.Arrival - seat.Trip.Departure)
            );
    }
}
