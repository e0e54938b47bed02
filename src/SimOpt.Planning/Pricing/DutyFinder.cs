using SimOpt.Planning.Common;
using SimOpt.Planning.Duties;
using SimOpt.Planning.Instances;
using SimOpt.Planning.Master;
using SimOpt.Planning.Networks;
using SimOpt.Planning.Problem;

namespace SimOpt.Planning.Pricing;

/// <summary>Finds the best deadheads and charging stops for one vehicle that is to take given seats.</summary>
internal static class DutyFinder
{
    /// <summary>
    /// The itinerary, or null if no vehicle can take them all. Other vehicles' use of the chargers is not considered.
    /// </summary>
    public static Itinerary? Find(Instance instance, IReadOnlyList<Seat> seats)
    {
        var master = new MasterProblem(
            instance,
            new Decisions { Scope = seats.Select(seat => seat.Trip.Index).ToHashSet() },
            relaxed: true
        );
        var pricing = new PricingRound(instance, seats, new NetworkShape(Relaxed: false, Detailed: true));
        var duals = new double[instance.Rows];
        foreach (var seat in seats)
            duals[seat.Row] = master.Penalty * seats.Count;

        var (columns, split) = (new List<Column>(), true);
        while (split)
            (_, columns, split) = pricing.Run(
                master,
                duals,
                new PricingEffort(int.MaxValue, 1, 0, 1),
                Budget.Unlimited
            );
        return columns
            .Where(column => column.Itinerary.Seats.Length == seats.Count)
            .MinBy(column => column.Cost)
            ?.Itinerary;
    }
}
