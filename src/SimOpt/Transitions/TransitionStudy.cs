using SimOpt.Reports;

namespace SimOpt;

/// <summary>Studies the fleet on fuel and then each stage in turn, and gathers those that were finished.</summary>
internal sealed class TransitionStudy
{
    private readonly TransitionInput input;
    private readonly TransitionOptions options;
    private readonly StageLedger ledger;
    private readonly IStageFinder finder;

    public TransitionStudy(TransitionInput input, TransitionOptions options)
    {
        (this.input, this.options) = (input, options);
        ledger = new StageLedger(input);
        finder = options.Year.Blocks ? new BlockChoice(input) : new StagePlanner(input);
    }

    public TransitionResult Run()
    {
        var counts = options.Electric.Where(count => count > 0).ToList();
        var looksAhead = counts.Count > 0 && finder.LooksAhead(counts);
        var clock = new TransitionClock(options.Year, electricStudies: counts.Count + (looksAhead ? 1 : 0));
        var fuelOnly = ledger.Enter(0, finder.FuelOnly(clock.ForFuelOnly()), before: null);

        List<TransitionStage> done = [];
        string? unfinished = null;
        try
        {
            if (looksAhead)
                finder.LookAhead(counts[^1], clock.Next("looking ahead"));
            foreach (var count in counts)
            {
                var before = done.LastOrDefault() ?? fuelOnly;
                var outcome = finder.Find(count, before, clock.Next($"{Describe(count)} electric"));
                done.Add(ledger.Enter(count, outcome, before));
            }

            if (options.Year.Cancellation.IsCancellationRequested)
                unfinished = "The study was stopped, so its last stage had less search and fewer simulated years.";
        }
        catch (OperationCanceledException)
        {
            var next = $"the stage with {Describe(counts[done.Count])} electric";
            unfinished = options.Year.Cancellation.IsCancellationRequested
                ? $"The study was stopped before {next}, and the stage before that may have had less search."
                : $"Time ran out before {next}.";
        }
        catch (NoPlanException failure)
        {
            unfinished = $"The stage with {Describe(counts[done.Count])} electric has no plan. {failure.Message}";
        }

        return Result(fuelOnly, done, unfinished);
    }

    private static string Describe(int count) => count == TransitionOptions.All ? "all" : Show.Number(count, 0);

    private TransitionResult Result(TransitionStage fuelOnly, List<TransitionStage> electric, string? unfinished)
    {
        List<TransitionStage> stages =
            options.Electric[0] == 0 || electric.Count == 0 ? [fuelOnly, .. electric] : electric;

        // The cash flow of some of the stages would pass for that of the whole transition.
        var hasCashFlow = input.StageYears.Count > 0 && stages[^1].Asked == options.Electric[^1];
        var scenario = input.Scenario with { Reliability = input.Year.Reliability };
        var view = new TransitionView(scenario, fuelOnly, stages, input.Prices)
        {
            CashFlow = hasCashFlow
                ? new CashFlow(
                    [.. input.StageYears.Zip(stages)],
                    fuelOnly,
                    input.Prices.DiscountRate,
                    input.HorizonYears
                )
                : null,
            KeepsBlocks = options.Year.Blocks,
            Unfinished = unfinished,
            Caveats = [.. input.Caveats()],
            AssumedPrices = input.Outline.Assumed,
        };
        var name = input.Year.Outline.Name is { Length: > 0 } own ? own : input.Scenario.Name;
        return new TransitionResult(name.Length > 0 ? name : "From fuel to electric", view)
        {
            Seed = options.Year.Seed,
            Provenance = input.Year.Provenance.With([
                .. finder.Files,
                .. input.Outline.File is { } file ? [file] : (string[])[],
            ]),
        };
    }
}
