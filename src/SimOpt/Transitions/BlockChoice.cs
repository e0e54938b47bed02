using System.Diagnostics;
using SimOpt.Files;
using SimOpt.Planning.Blocks;

namespace SimOpt;

/// <summary>
/// Keeps the agency's blocks, and chooses the electric ones among them. It first lives through the year with every
/// block electric. Each stage then takes the longest blocks that held in every month, since they save most fuel, for as
/// long as their failures together stay within the target.
/// </summary>
internal sealed class BlockChoice : IStageFinder
{
    /// <summary>How often a stage is tried, each time without the blocks that failed in the try before.</summary>
    private const int MostTries = 3;

    /// <summary>
    /// The chosen blocks may use this share of the failures that the target allows, to leave a margin.
    /// </summary>
    private const double FailureBudgetShare = 0.6;

    private readonly TransitionInput input;
    private readonly Reading reading = new();
    private readonly Dictionary<string, IReadOnlyList<GivenBlock>> blocks;

    /// <summary>What is known of each block as an electric one.</summary>
    private readonly Dictionary<BlockName, Record> records = [];

    private HashSet<BlockName> electric = [];
    private Design ahead = new();

    /// <exception cref="InputException">A day type has no blocks, or they cannot be used.</exception>
    public BlockChoice(TransitionInput input) =>
        (this.input, blocks) = (input, YearStudy.AgencyBlocks(input.Year, reading));

    public IEnumerable<string> Files => reading.Files;

    private double Target => input.Year.Reliability.CleanDayShare ?? BatterySizing.ShareOfDays;

    public YearOutcome FuelOnly(YearOptions options) => Run(input.Year.With(StageScenarios.OnFuel), [], options);

    public bool LooksAhead(IReadOnlyList<int> counts) => true;

    public void LookAhead(int lastCount, YearOptions options)
    {
        var all =
            from day in input.Year.DayTypes
            from block in blocks[day.Name]
            where RequiredType(day.Scenario, block) is null
            select new BlockName(day.Name, block.Vehicle);
        var outcome = Run(input.Year.With(Mixed), [.. all], options);
        ahead = outcome.Design;
        Learn(outcome);
    }

    public YearOutcome Find(int count, TransitionStage before, YearOptions options)
    {
        var year = input.Year.With(scenario => Mixed(scenario).WithBatteriesOf(ahead).Keeping(before.Design));
        var watch = Stopwatch.StartNew();
        var chosen = Choose(count);
        YearOutcome Try(YearOptions time) =>
            Run(chosen.Count > 0 ? year : year.With(StageScenarios.OnFuel), chosen, time);

        // With fewer chargers than the whole fleet had, a block may fare worse than it did.
        var outcome = Try(options);
        for (var tries = 1; tries < MostTries && TransitionClock.Rest(options, watch.Elapsed) is { } rest; tries++)
        {
            Learn(outcome);
            if (chosen.All(name => records[name].Holds) && StageLedger.MeetsTargets(outcome))
                break;
            var other = Choose(count);
            if (other.SetEquals(chosen))
                break;
            chosen = other;
            outcome = Try(rest);
        }

        electric = chosen;
        return outcome;
    }

    /// <summary>
    /// The type that one of a block's trips must have, which is one that burns fuel; null if any will do.
    /// </summary>
    private static string? RequiredType(Scenario scenario, GivenBlock block) =>
        scenario
            .Trips.FirstOrDefault(trip => trip.VehicleType is not null && block.TripIds.Contains(trip.Id))
            ?.VehicleType;

    private Scenario Mixed(Scenario scenario) =>
        scenario.WithTypes(type => type.BurnsFuel || type.Id == input.Electric.Id);

    /// <summary>For each day type, the blocks of the stage before and then the longest that hold.</summary>
    private HashSet<BlockName> Choose(int count)
    {
        HashSet<BlockName> chosen = [];
        foreach (var day in records.GroupBy(record => record.Key.DayType))
        {
            var (taken, failures) = (0, 0.0);
            foreach (var (name, record) in day.OrderBy(each => (!electric.Contains(each.Key), -each.Value.Km)))
            {
                var isAffordable = failures + record.FailureShare <= FailureBudgetShare * (1 - Target);
                if (taken == count || !record.Holds || !isAffordable)
                    continue;
                chosen.Add(name);
                (taken, failures) = (taken + 1, failures + record.FailureShare);
            }
        }

        return chosen;
    }

    private void Learn(YearOutcome outcome)
    {
        HashSet<BlockName> faulty = [];
        Dictionary<BlockName, double> km = [];
        foreach (var plan in outcome.Plans)
        {
            var violations = PlanChecker.Check(new ScenarioIndex(plan.Scenario), plan.Plan);
            faulty.UnionWith(violations.Select(fault => new BlockName(plan.DayType, fault.Vehicle ?? "")));
            foreach (var block in StageBlock.In(plan))
                km.TryAdd(new BlockName(plan.DayType, block.Duty.Vehicle), block.Km);
        }

        foreach (var block in outcome.Figures.Blocks.Where(block => block.Type == input.Electric.Id))
        {
            var name = new BlockName(block.DayType, block.Vehicle);
            var cleanShare = block.Months.Average(month => month?.Mean) ?? 1;
            var holds = block.WorstShare >= Target && !faulty.Contains(name);
            records[name] = new Record(km[name], FailureShare: 1 - cleanShare, holds);
        }
    }

    private YearOutcome Run(ServiceYear year, HashSet<BlockName> chosen, YearOptions options)
    {
        var fuelTypes = input.Scenario.VehicleTypes.Where(type => type.BurnsFuel).Select(type => type.Id).ToList();
        string TypeOf(ServiceDayType day, GivenBlock block) =>
            chosen.Contains(new BlockName(day.Name, block.Vehicle))
                ? input.Electric.Id
                : RequiredType(day.Scenario, block) ?? fuelTypes.Find(type => type == block.Type) ?? fuelTypes[0];

        IReadOnlyList<GivenBlock> Typed(ServiceDayType day) =>
            [.. blocks[day.Name].Select(block => block with { Type = TypeOf(day, block) })];

        return YearStudy.Run(year, options, year.DayTypes.ToDictionary(day => day.Name, Typed));
    }

    private readonly record struct BlockName(string DayType, string Vehicle);

    /// <param name="Km">All that the block drives in a day.</param>
    /// <param name="FailureShare">The share of its days on which its battery fails.</param>
    /// <param name="Holds">Whether it keeps the rules, and meets the target in its worst month.</param>
    private sealed record Record(double Km, double FailureShare, bool Holds);
}
