using SimOpt.Planning.Instances;
using SimOpt.Planning.Problem;
using SimOpt.Planning.Sites;

namespace SimOpt.Planning.Blocks;

/// <summary>Gives each block a vehicle type, so that as many blocks work as can.</summary>
internal sealed class TypeAssignment(Instance instance, IReadOnlyList<GivenBlock> blocks, BlockRouter router)
{
    private readonly Couplings couplings = new(instance, blocks);
    private readonly Bookings noBookings = new(instance.Sites);

    /// <summary>Each block's routing if it had the chargers to itself.</summary>
    public Routing[] Assign()
    {
        var routings = new Routing[blocks.Count];
        var vehiclesLeft = Array.ConvertAll(instance.Fleets, fleet => fleet.Type.MaxCount ?? int.MaxValue);
        bool IsAvailable(Option option) => option.Routings.Count <= vehiclesLeft[option.Fleet.Number];

        // Where types are scarce, the first pick goes to the groups that would lose most by their second choice.
        foreach (var options in couplings.Groups().Select(Options).OrderByDescending(Regret))
        {
            foreach (var (block, routing) in (options.Find(IsAvailable) ?? options[0]).Routings)
            {
                routings[block] = routing;
                vehiclesLeft[routing.Itinerary.Fleet.Number]--;
            }
        }

        return routings;
    }

    private static (int Failures, double Cost) Regret(List<Option> options) =>
        options is [var best, var second, ..]
            ? (second.Failures - best.Failures, second.Cost - best.Cost)
            : (int.MaxValue, 0);

    /// <summary>A group's routings with each fleet that suits most of its trips, the best first.</summary>
    private List<Option> Options(List<int> group)
    {
        var given = group.Select(block => blocks[block].Type).FirstOrDefault(type => type is not null);
        int Misfits(Fleet fleet) =>
            group.SelectMany(couplings.TripsOf).Count(trip => !couplings.Suits(fleet.Type, trip));
        var candidates = instance.Fleets.Where(fleet => given is null || given == fleet.Type.Id);
        var suited = candidates.GroupBy(Misfits).MinBy(fleets => fleets.Key)!;
        var options = suited.Select(fleet => Route(group, fleet));
        return [.. options.OrderBy(option => (option.Failures, option.ShortKwh, option.Cost))];
    }

    private Option Route(List<int> group, Fleet fleet)
    {
        Fleet FleetOf(int block) => Array.Find(instance.Fleets, own => own.Type.Id == blocks[block].Type) ?? fleet;
        var leads = new LeadAssignment(couplings, seats => router.Route(seats, noBookings), FleetOf);
        var routings = leads.Route(group, fleet);

        double TripsCost(Routing routing) => routing.Itinerary.Seats.Sum(seat => seat.Cost(instance.Timetable));
        return new Option(fleet, routings, routings.Values.Sum(routing => routing.Cost + TripsCost(routing)));
    }

    /// <summary>A group's routings by block, if those without a given type are of one fleet.</summary>
    private sealed record Option(Fleet Fleet, Dictionary<int, Routing> Routings, double Cost)
    {
        public int Failures { get; } = Routings.Values.Count(routing => !routing.Lasts);

        public double ShortKwh { get; } = Routings.Values.Sum(routing => routing.ShortKwh);
    }
}
