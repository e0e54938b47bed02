using SimOpt.Planning.Common;
using SimOpt.Planning.Connections;
using SimOpt.Planning.Duties;
using SimOpt.Planning.Instances;

namespace SimOpt.Planning.Charging;

/// <summary>
/// A search plans a detour to a site before it knows whether the vehicle will need the charge. These are the straight
/// drives that can take its place.
/// </summary>
internal static class Shortcuts
{
    /// <summary>For each layover, the straight ones that cost no more, and then itself. The first wins a tie.</summary>
    public static Layover[][] Choices(Instance instance, Itinerary itinerary) =>
        Array.ConvertAll<Layover, Layover[]>(itinerary.Layovers, layover =>
            layover.Deadheads.Length < 2 ? [layover] : [.. Straight(instance, itinerary, layover), layover]
        );

    private static IEnumerable<Layover> Straight(Instance instance, Itinerary itinerary, Layover detour)
    {
        var catalogue = instance.Connections(itinerary.Fleet);
        var connections = (detour.Last, detour.Next) switch
        {
            (null, var first) => catalogue.PullOuts(itinerary.Depot, first!),
            (var last, null) => catalogue.PullIns(last, itinerary.Depot),
            var (last, next) => catalogue.Between(last, next, catalogue.Ways.Direct(last.To, next.From)),
        };

        double Cost(Layover layover) => catalogue.Cost(layover, layover.Stops(instance.Waiting, deadline: null));

        var mostCost = Cost(detour) + Epsilon.Cost;
        return connections
            .Where(connection => connection.Way.There.Route.Legs.Length < detour.Deadheads.Length)
            .Select(connection => detour with { Deadheads = [.. connection.Steps] })
            .Where(straight => Cost(straight) <= mostCost);
    }
}
