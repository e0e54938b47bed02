using SimOpt.Planning.Instances;
using SimOpt.Planning.Problem;

namespace SimOpt.Tests.Planning;

internal static class PlannerInstances
{
    /// <summary>A scenario with fixed batteries and without cars, as the planner's inner parts take it.</summary>
    public static Instance Of(Scenario scenario)
    {
        var design = new DesignChoice(
            [.. scenario.VehicleTypes.Select(type => type.BatteryKwh.Max)],
            [.. scenario.Sites.Select(site => site.Chargers)],
            [.. scenario.Sites.Select(_ => Array.Empty<bool>())],
            CarCost: 0
        );
        return new Instance(new Timetable(scenario), design);
    }
}
