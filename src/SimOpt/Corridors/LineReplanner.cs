using SimOpt.Planning.Corridors;

namespace SimOpt;

/// <summary>Plans a line again with the energy, recovery time and waits that a round's trial days have shown.</summary>
internal sealed class LineReplanner(Scenario scenario, PlanOptions options)
{
    /// <summary>Energy factors closer than this give much the same line.</summary>
    private const double FactorStep = 0.002;

    /// <summary>
    /// The search for a price on cycle time goes up to this multiple of the true one, in so many halvings.
    /// </summary>
    private const double HighestTimePrice = 4;
    private const int TimePriceSteps = 6;

    private readonly Corridor corridor = scenario.RequireCorridor();

    /// <summary>The next line to try; null if a fixed battery allows none with any more energy.</summary>
    public (CorridorDesign Line, CorridorAllowances Allowances)? After(FittedLine last)
    {
        var allowances = new CorridorAllowances
        {
            EnergyFactor = EnergyFactor(last),
            RecoveryMinutes = last.LeastRecoveryMinutes ?? 0,
            HeadwayVariance = 2 * last.Design.HeadwayMinutes * (last.Round.ExtraWaitMinutes ?? 0),
        };
        var line = Plan(scenario, allowances);

        // If a fixed battery cannot cope with all of that energy, plan for as much as it can.
        var (low, high) = (1.0, line is null ? allowances.EnergyFactor : 1);
        while (high - low > FactorStep && !options.Cancellation.IsCancellationRequested)
        {
            var middle = allowances with { EnergyFactor = (low + high) / 2 };
            if (Plan(scenario, middle) is { } possible)
                (low, line, allowances) = (middle.EnergyFactor, possible, middle);
            else
                high = middle.EnergyFactor;
        }

        return line is null
            ? null
            : (last.LeastRecoveryMinutes is null ? line : ForWholeBuses(line, allowances), allowances);
    }

    /// <summary>
    /// The planner counts buses as a fraction, and a punctual design pays for whole ones. Lowering the price of cycle
    /// time spends the slack of the last bus on stops and chargers, and raising it may save that bus.
    /// </summary>
    private CorridorDesign ForWholeBuses(CorridorDesign line, CorridorAllowances allowances)
    {
        if (options.Method == PlanMethod.CorridorGa)
            return line;
        var weights = scenario.Weights;
        var atHeadway = scenario with { Corridor = corridor with { HeadwayMinutes = line.HeadwayMinutes } };
        List<CorridorDesign> lines = [line];
        foreach (
            var (fleet, lowest, highest) in new[] { (Buses(line), 0.0, 1.0), (Buses(line) - 1, 1, HighestTimePrice) }
        )
        {
            var (low, high) = (lowest, highest);
            for (var step = 0; step < TimePriceSteps && !options.Cancellation.IsCancellationRequested; step++)
            {
                var price = (low + high) / 2;
                var priced = atHeadway with
                {
                    Weights = weights with { Time = weights.Time * price, Vehicles = weights.Vehicles * price },
                };
                lines.Add(Plan(priced, allowances) ?? line);
                (low, high) = Buses(lines[^1]) <= fleet ? (low, price) : (price, high);
            }
        }

        return lines
            .Select(tried =>
                tried with
                {
                    RecoveryMinutes = CorridorTimetable.RecoveryWith(corridor, tried, Buses(tried)),
                }
            )
            .MinBy(filled => weights.Objective(CorridorPricing.Of(corridor, filled)))!;
    }

    private int Buses(CorridorDesign line) => new CorridorTimetable(corridor, line).BusesInCycle;

    private CorridorDesign? Plan(Scenario variant, CorridorAllowances allowances)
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

    /// <summary>
    /// The multiple of the nominal energy use at which the planner would give a fitted line the battery that it needs.
    /// </summary>
    private double EnergyFactor(FittedLine fit)
    {
        var usableKwh = fit.NeededKwh * (1 - corridor.SocMin) * (1 - scenario.Padding.EnergyReserveShare);
        double Deepest(double factor) =>
            CorridorBattery.DeepestKwh(corridor with { KwhPerKm = corridor.KwhPerKm * factor }, fit.Design);

        // The depth grows at least in proportion to the factor.
        var (low, high) = (1.0, Math.Max(1, usableKwh / Deepest(1)));
        while (high - low > FactorStep / 10)
            (low, high) = Deepest((low + high) / 2) < usableKwh ? ((low + high) / 2, high) : (low, (low + high) / 2);
        return high;
    }
}
