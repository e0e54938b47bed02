using SimOpt.Planning.Bounds;
using SimOpt.Planning.Common;
using SimOpt.Planning.Designs;
using SimOpt.Planning.EnergyFlow;
using SimOpt.Planning.Problem;

namespace SimOpt.Tests.Bounds;

/// <summary>Each bound alone, without the search and the audit that could hide a wrong one.</summary>
internal static class LowerBounds
{
    public static double Quick(Scenario scenario)
    {
        var timetable = new Timetable(scenario);
        return new DesignQueue(timetable, FlowBound.Of(timetable)).RestBound - timetable.MostGainFromWaste;
    }

    /// <summary>
    /// The energy-flow bound. It is told of a dearer plan than the given one, so it does not stop there.
    /// </summary>
    public static double EnergyFlow(Scenario scenario, double objective, int mostSteps = int.MaxValue)
    {
        var timetable = new Timetable(scenario);
        var flow = FlowBound.Of(timetable);
        var cars = new DesignQueue(timetable, flow).LeastCarCost;
        var cutoff = objective + timetable.MostGainFromWaste + 0.02 * Math.Abs(objective) + 1 - cars;
        var bound = new EnergyFlowBound(timetable, flow.Vehicles);
        for (var step = 0; step < mostSteps && !bound.IsDone; step++)
            bound.Step(cutoff, Budget.Unlimited);
        return bound.Bound + cars - timetable.MostGainFromWaste;
    }
}
