using SimOpt.Planning.Corridors;

namespace SimOpt;

/// <summary>The searches of one round for a corridor's line, each of which calls the planner several times.</summary>
internal sealed class LineSearch(Scenario scenario, PlanOptions options)
{
    private readonly Corridor corridor = scenario.RequireCorridor();

    private static CorridorLoopParameters Parameters => CorridorLoopParameters.Default;

    private bool IsStopped => options.Cancellation.IsCancellationRequested;

    /// <summary>
    /// The line for some allowances. If a fixed battery cannot cope with all their energy, it is planned for as much as
    /// it can.
    /// </summary>
    /// <exception cref="NoPlanException">None was found with any more energy than the nominal.</exception>
    public (CorridorDesign Line, CorridorAllowances Allowances) Plan(CorridorAllowances wanted)
    {
        if (TryPlan(scenario, wanted) is { } line)
            return (line, wanted);

        (CorridorDesign, CorridorAllowances)? best = null;
        var possible = 1.0;
        var tooMuch = wanted.EnergyFactor;
        while (tooMuch - possible > Parameters.EnergyFactorStep && !IsStopped)
        {
            var middle = wanted with { EnergyFactor = (possible + tooMuch) / 2 };
            if (TryPlan(scenario, middle) is { } found)
            {
                best = (found, middle);
                possible = middle.EnergyFactor;
            }
            else
            {
                tooMuch = middle.EnergyFactor;
            }
        }

        return best ?? throw new NoPlanException("No line was found that has energy to spare with this battery.");
    }

    /// <summary>
    /// The planner counts buses as a fraction, and a punctual design pays for whole ones. Lowering the price of cycle
    /// time spends the slack of the last bus on stops and chargers, and raising it may save that bus.
    /// </summary>
    public CorridorDesign ForWholeBuses(CorridorDesign line, CorridorAllowances allowances)
    {
        if (options.Method == PlanMethod.CorridorGa)
            return line;
        var buses = Buses(line);
        CorridorDesign[] lines =
        [
            line,
            .. LinesNear(line, allowances, buses, lowPrice: 0, highPrice: 1),
            .. LinesNear(line, allowances, buses - 1, lowPrice: 1, Parameters.HighestTimePrice),
        ];
        return lines
            .Select(WithAllSlack)
            .MinBy(tried => scenario.Weights.Objective(CorridorPricing.Of(corridor, tried)))!;
    }

    /// <summary>The lines met in seeking the least price of cycle time at which some buses are enough.</summary>
    private IEnumerable<CorridorDesign> LinesNear(
        CorridorDesign line,
        CorridorAllowances allowances,
        int buses,
        double lowPrice,
        double highPrice
    )
    {
        var weights = scenario.Weights;
        for (var step = 0; step < Parameters.TimePriceSteps && !IsStopped; step++)
        {
            var price = (lowPrice + highPrice) / 2;
            var priced = scenario with
            {
                Corridor = corridor with { HeadwayMinutes = line.HeadwayMinutes },
                Weights = weights with { Time = weights.Time * price, Vehicles = weights.Vehicles * price },
            };
            var found = TryPlan(priced, allowances) ?? line;
            yield return found;
            if (Buses(found) <= buses)
                highPrice = price;
            else
                lowPrice = price;
        }
    }

    private CorridorDesign WithAllSlack(CorridorDesign line) =>
        line with
        {
            RecoveryMinutes = CorridorTimetable.RecoveryWith(corridor, line, Buses(line)),
        };

    private int Buses(CorridorDesign line) => new CorridorTimetable(corridor, line).BusesInCycle;

    private CorridorDesign? TryPlan(Scenario variant, CorridorAllowances allowances)
    {
        try
        {
            return CorridorPlanner.Solve(variant, options, allowances).Plan.Design.Corridor;
        }
        catch (NoPlanException)
        {
            return null;
        }
    }
}
