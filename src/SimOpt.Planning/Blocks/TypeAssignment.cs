using SimOpt.Planning.Instances;
using SimOpt.Planning.Problem;
using SimOpt.Planning.Sites;

namespace SimOpt.Planning.Blocks;

/// <summary>
/// Gives each block a vehicle type and a depot, within the limits on both, so that as many blocks work as can.
/// </summary>
internal sealed class TypeAssignment(Instance instance, IReadOnlyList<GivenBlock> blocks, BlockRouter router)
{
    private readonly Couplings couplings = new(instance, blocks);
    private readonly Bookings noBookings = new(instance.Sites);

    /// <summary>Each block's routing if it had the chargers to itself.</summary>
    public Routing[] Assign()
    {
        List<List<TypeOption>> groups = [.. couplings.Groups().Select(Options)];
        var prices = new RoutingPrices(instance, groups);

        var routings = new Routing[blocks.Count];
        foreach (var (block, routing) in groups.SelectMany(options => Best(options, prices)))
            routings[block] = routing;
        if (KeepsLimits(routings))
            return routings;

        foreach (var (block, routing) in LimitedAssignment.Solve(instance, groups, prices))
            routings[block] = routing;
        return routings;
    }

    private static List<(int Block, Routing Routing)> Best(List<TypeOption> options, RoutingPrices prices)
    {
        List<(int Block, Routing Routing)> Cheapest(TypeOption option) =>
            [
                .. option.Routings.Select(choices =>
                    (choices.Key, choices.Value.MinBy(routing => prices.Of(choices.Key, routing))!)
                ),
            ];

        return options.Select(Cheapest).MinBy(choice => choice.Sum(pair => prices.Of(pair.Block, pair.Routing)))!;
    }

    private bool KeepsLimits(Routing[] routings)
    {
        var vehicles = Array.ConvertAll(routings, routing => routing.Itinerary);
        return vehicles.CountBy(vehicle => vehicle.Fleet).All(fleet => fleet.Value <= fleet.Key.MostVehicles)
            && vehicles
                .CountBy(vehicle => vehicle.Depot)
                .All(depot => depot.Value <= instance.Timetable.MostBased(depot.Key));
    }

    /// <summary>A group's routings with each fleet that suits most of its trips.</summary>
    private List<TypeOption> Options(List<int> group)
    {
        var given = group.Select(block => blocks[block].Type).FirstOrDefault(type => type is not null);
        (bool, int) Misfits(Fleet fleet) =>
            (
                fleet.Depots.Length == 0,
                group.SelectMany(couplings.TripsOf).Count(trip => !couplings.Suits(fleet.Type, trip))
            );

        var candidates = instance.Fleets.Where(fleet => given is null || given == fleet.Type.Id);
        var suited = candidates.GroupBy(Misfits).MinBy(fleets => fleets.Key)!;
        return [.. suited.Select(fleet => Route(group, fleet))];
    }

    private TypeOption Route(List<int> group, Fleet fleet)
    {
        Fleet FleetOf(int block) => Array.Find(instance.Fleets, own => own.Type.Id == blocks[block].Type) ?? fleet;

        var leads = new LeadAssignment(couplings, seats => router.Route(seats, noBookings), FleetOf);
        var best = leads.Route(group, fleet);
        return new TypeOption(best.ToDictionary(block => block.Key, block => WithOtherDepots(block.Value)));
    }

    /// <summary>A block's best routing, and if that depot may be full, its best from each other one.</summary>
    private List<Routing> WithOtherDepots(Routing best) =>
        instance.Timetable.LimitedDepots.Contains(best.Itinerary.Depot)
            ? router.RouteFromEachDepot(best.Itinerary.Seats, noBookings)
            : [best];
}
