using SimOpt.Simulation;

namespace SimOpt;

/// <summary>
/// Finds the temperatures at which each block of a plan starts to fail. The plan runs through the same random days, one
/// after another, at each of a row of steady temperatures. A block fails where the margin that its battery keeps on
/// 95% of those days falls below zero, which is found by a straight line between two of the temperatures.
/// </summary>
internal static class FailureTemperatures
{
    public const double Coldest = -30;
    public const double Hottest = 45;

    private const double Step = 2.5;
    private const int FewestDays = 100;
    private const int MostDays = 200;

    /// <summary>Within those limits, the days at one temperature hold so many trips together.</summary>
    private const int TripsAtTemperature = 100_000;

    /// <summary>The blocks, each with its temperatures as the first plan that has it shows them.</summary>
    /// <exception cref="OperationCanceledException">The deadline came first.</exception>
    public static List<BlockYear> Find(
        IReadOnlyList<BlockYear> blocks,
        IReadOnlyList<SeasonPlan> plans,
        YearOptions options,
        CancellationToken deadline
    )
    {
        List<BlockYear> found = [];
        foreach (var ofPlan in blocks.GroupBy(block => block.Plan))
        {
            options.Progress?.Report(
                new StageProgress("Trying temperatures", (double)found.Count / blocks.Count, ofPlan.Key)
            );
            var plan = plans.First(plan => plan.Name == ofPlan.Key || plan.DayType == ofPlan.Key);
            var margins = Margins(plan, options, deadline);
            var duties = plan.Plan.Duties.Index().ToDictionary(duty => duty.Item.Vehicle, duty => duty.Index);
            found.AddRange(
                ofPlan.Select(block => Judge(block, Array.ConvertAll(margins, all => all[duties[block.Vehicle]])))
            );
        }

        return found;
    }

    /// <summary>For each temperature from the coldest and each duty, the margin kept on 95% of days.</summary>
    private static Figure[][] Margins(SeasonPlan plan, YearOptions options, CancellationToken deadline)
    {
        var steady = plan.Scenario with { Uncertainty = plan.Scenario.Uncertainty with { TemperatureSd = 0 } };
        var varies = steady.Uncertainty.BusesVary();
        var days = Math.Clamp(TripsAtTemperature / steady.Trips.Count, FewestDays, MostDays);
        var compiled = new DayPlayer(steady, plan.Plan, FullUseOfCharges.For(plan, options.Seed));
        var margins = new Figure[compiled.FeelsTemperature ? 1 + (int)((Hottest - Coldest) / Step) : 1][];
        options.ForEach(margins.Length, step =>
        {
            var player = compiled.Copy();
            var missingKwh = new double[player.Fleet.Count];
            var marginKwh = Array.ConvertAll(missingKwh, _ => new double[days]);
            for (var day = 0; day < days; day++)
            {
                deadline.ThrowIfCancellationRequested();
                var vehicles = player.Play(1 + day, missingKwh, [Coldest + step * Step]).Vehicles;
                for (var duty = 0; duty < missingKwh.Length; duty++)
                    (missingKwh[duty], marginKwh[duty][day]) = (vehicles[duty].MissingKwh, vehicles[duty].MarginKwh);
            }

            margins[step] = Array.ConvertAll(marginKwh, kwh =>
                Sample.Quantile(kwh, 1 - BatterySizing.ShareOfDays, varies)
            );
        });
        return margins;
    }

    private static BlockYear Judge(BlockYear block, Figure[] margins)
    {
        var kindest = margins.Index().MaxBy(margin => margin.Item.Mean).Index;
        if (Fails(margins[kindest].Mean))
            return block with { FailsInAnyWeather = true };

        Figure? Limit(int direction)
        {
            double? Crossing(Func<Figure, double> end) =>
                FirstFailure(Array.ConvertAll(margins, m => end(m)), kindest, direction);
            if (Crossing(margin => margin.Mean) is not { } mean)
                return null;
            var sooner = Crossing(margin => margin.Low) ?? mean;
            var later = Crossing(margin => margin.High) ?? (direction < 0 ? Coldest : Hottest);
            return new Figure(mean, Math.Min(sooner, later), Math.Max(sooner, later));
        }

        return block with
        {
            FailsBelowCelsius = Limit(-1),
            FailsAboveCelsius = Limit(+1),
        };
    }

    private static bool Fails(double marginKwh) => marginKwh < -Tolerance.Kwh;

    /// <summary>
    /// The first temperature at which a margin is used up, going one way from a step; null if there is none.
    /// </summary>
    private static double? FirstFailure(double[] margins, int from, int direction)
    {
        if (Fails(margins[from]))
            return Coldest + from * Step;
        for (var step = from + direction; step >= 0 && step < margins.Length; step += direction)
        {
            if (!Fails(margins[step]))
                continue;
            var kept = Math.Max(0, margins[step - direction]);
            var stepsBack = -margins[step] / (kept - margins[step]);
            return Coldest + (step - direction * stepsBack) * Step;
        }

        return null;
    }
}
