using SimOpt.Planning.Common;

namespace SimOpt;

public static partial class Study
{
    /// <summary>
    /// Plans a network as a whole and each of its lines alone, and sets the two side by side. A time limit is for all
    /// of that.
    /// </summary>
    /// <exception cref="InputException">
    /// The scenario or the options cannot be used, or the trips do not name two lines.
    /// </exception>
    /// <exception cref="NoPlanException">The network, or a line alone, has no plan.</exception>
    public static LineComparison CompareLines(Scenario scenario) => CompareLines(scenario, new PlanOptions());

    /// <inheritdoc cref="CompareLines(Scenario)"/>
    public static LineComparison CompareLines(Scenario scenario, PlanOptions options)
    {
        Validate(scenario, options);
        var lines = LinesAlone.Of(scenario);
        LinesAlone.RequireNoLinkBetweenLines(scenario);

        // The network gets half of the time and the lines share the rest by their trips. With no limit, each half is a
        // minute at most.
        var budget = new Budget(options.TimeLimit ?? (options.IterationLimit is null ? 2 * Budget.DefaultLimit : null));
        var network = Plan(scenario, options with { TimeLimit = options.TimeLimit / 2 });
        var alone = new LinesAlone(scenario, network.Plan.Design);
        var results = new List<Result>();
        var tripsLeft = scenario.Trips.Count;
        foreach (var line in lines.OrderBy(line => line.Count()))
        {
            options.Progress?.Report(
                new StageProgress("Lines alone", 1 - (double)tripsLeft / scenario.Trips.Count, $"line {line.Key}")
            );
            var share = budget.Left * line.Count() / tripsLeft;
            var lineOptions = options with
            {
                TimeLimit = share < TimeSpan.Zero ? TimeSpan.Zero : share,
                Progress = null,
            };
            results.Add(alone.Plan(line, lineOptions));
            tripsLeft -= line.Count();
        }

        results = [.. results.OrderBy(result => lines.FindIndex(line => line.Key == result.Scenario.Name))];
        var (joined, shareChargers) = alone.Join(results);
        return new LineComparison(network, results, joined, shareChargers);
    }
}
