using SimOpt.Planning.Blocks;
using SimOpt.Planning.Common;

namespace SimOpt;

/// <summary>
/// Fills in given blocks for a year. Each season's charging is made for its hardest day, with energy in reserve, so
/// that a block fails only where it has no time or no charger to take more.
/// </summary>
internal static class BlockPlans
{
    private const double MostReserveShare = 0.3;

    /// <summary>The share of the time left that one filling may spend on looking for cheaper batteries.</summary>
    private const double SearchShare = 0.1;

    /// <exception cref="OperationCanceledException">It was cancelled.</exception>
    public static List<SeasonPlan> Fill(
        ServiceYear year,
        Climate climate,
        IReadOnlyDictionary<string, IReadOnlyList<GivenBlock>> blocks,
        YearOptions options
    )
    {
        Season[] seasons = climate.Seasons() is var (hard, mild) ? [hard, mild] : [Season.WholeYear];
        var days = seasons.SelectMany(season => DesignDay.Of(year, climate, season, harderShare: 0)).ToList();
        List<SeasonPlan> plans = [];
        foreach (var day in days)
        {
            options.Progress?.Report(
                new StageProgress("Filling in blocks", (double)plans.Count / days.Count, day.Name)
            );
            var scenario = WithReserve(new Equipment(plans).AtLeast(day.WithMeters, day.ShareOfYear));
            var budget = new Budget(options.TimeLimit * SearchShare, options.Cancellation);
            try
            {
                var plan = BlockFiller.Fill(scenario, blocks[day.DayType], budget);
                var shortBlocks = Result.Of(scenario, plan).Blocks.Where(block => block.MarginKwh < -Tolerance.Kwh);
                plans.Add(
                    day.Runs(plan) with
                    {
                        ShortVehicles = shortBlocks.Select(block => block.Duty.Vehicle).ToHashSet(),
                    }
                );
            }
            catch (NoPlanException failure)
            {
                throw day.Blame(failure);
            }
        }

        return Equipment.Share(plans);
    }

    /// <summary>
    /// Raises each floor by what a bad day adds to a full battery's use. A block that cannot keep that reserve then
    /// charges as much as it can, where padding would be dropped for all.
    /// </summary>
    private static Scenario WithReserve(Scenario scenario)
    {
        var spread = scenario.Uncertainty.Energy;
        var share = Math.Max(
            scenario.Padding.EnergyReserveShare,
            Math.Min(MostReserveShare, 2 * spread.DayCv + spread.Cv)
        );
        VehicleType Cautious(VehicleType type) =>
            type with
            {
                Soc = type.Soc with { Min = type.Soc.Min + share * (type.Soc.Max - type.Soc.Min) },
            };
        return scenario with { VehicleTypes = [.. scenario.VehicleTypes.Select(Cautious)], Padding = new Padding() };
    }
}
