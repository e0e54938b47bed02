using SimOpt.Planning.Common;

namespace SimOpt.Planning.Corridors;

/// <summary>
/// Says why a search has no design, which happens only if the battery is held fixed. It calls the line impossible only
/// where that is proven.
/// </summary>
internal static class NoDesign
{
    public static NoPlanException Explain(
        CorridorProblem problem,
        StopReason stop,
        ExactSettings settings,
        Budget budget
    )
    {
        var battery = Invariant($"battery of {problem.Corridor.BatteryKwh} kWh");
        if (problem.HasEnergyMargin)
            battery += ", less its reserve,";
        var cause = stop switch
        {
            StopReason.Optimal => TooSmall(problem, battery, SmallestServingKwh(problem, settings, budget)),
            StopReason.Finished => $"corridor-ga found no stops that a {battery} can run. "
                + "The method auto proves whether any exist.",
            _ => $"The search was stopped before it found stops that a {battery} can run, and some may exist. "
                + $"Allow it more {(stop == StopReason.IterationLimit ? "iterations" : "time")}, "
                + "or leave battery_kwh to the planner.",
        };
        return new NoPlanException(cause);
    }

    private static string TooSmall(CorridorProblem problem, string battery, double servingKwh)
    {
        var roundedUpKwh = Math.Ceiling(servingKwh * 100) / 100;
        return Invariant($"A {battery} cannot run the line with {problem.MostStops} stops, ")
            + Invariant($"even if each has a charger that gives {problem.Corridor.KwhPerCharge:0.##} kWh. ")
            + Invariant($"One of {roundedUpKwh} kWh can.");
    }

    private static double SmallestServingKwh(CorridorProblem problem, ExactSettings settings, Budget budget)
    {
        var lines = new LineFinder(problem, settings, budget);
        var prices = problem.Prices(problem.Headways[0], batteryKwh: 0);
        var (tooLittleKwh, enoughKwh) = (problem.FixedUsableKwh ?? 0, problem.WholeRunKwh);
        try
        {
            while (enoughKwh - tooLittleKwh > settings.AdviceKwh)
            {
                var middleKwh = (tooLittleKwh + enoughKwh) / 2;
                if (lines.Cheapest(prices, middleKwh, cutoff: double.PositiveInfinity) is null)
                    tooLittleKwh = middleKwh;
                else
                    enoughKwh = middleKwh;
            }
        }
        catch (OperationCanceledException)
        {
            // The size reached so far serves too, though it may not be the least.
        }

        return problem.BatteryKwh(enoughKwh);
    }
}
