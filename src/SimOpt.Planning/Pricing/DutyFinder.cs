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
    /// The itinerary, or null if none is found. That proves nothing, as the network holds only some of the ways to
    /// drive and charge. Other vehicles' use of the chargers is not considered.
    /// </summary>
    public static Itinerary? Find(Instance instance, IReadOnlyList<Seat> seats, Budget? budget = null)
    {
        var scope = seats.Select(seat => seat.Trip.Index).ToHashSet();
        var master = new MasterProblem(instance, new Decisions { Scope = scope }, relaxed: true);

        // Each seat pays far more than any duty costs, so the best duty takes as many as it can.
        var duals = new double[instance.Rows];
        foreach (var seat in seats)
            duals[seat.Row] = master.Penalty * seats.Count;

        var pricing = new PricingRound(instance, seats, NetworkShape.ForOneVehicle(instance, seats));
        var effort = new PricingEffort(PricingEffort.AllClasses, Columns: 1, Blur: 0, Threads: 1);
        PricingResult result;
        do
        {
            result = pricing.Run(master, duals, effort, budget ?? Budget.Unlimited);
        } while (result.SplitAClass);

        var complete = result.Columns.Where(column => column.Itinerary.Seats.Length == seats.Count);
        return complete.MinBy(column => column.Cost)?.Itinerary;
    }
}
