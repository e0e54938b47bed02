using SimOpt.Planning.Causes;
using SimOpt.Planning.Common;
using SimOpt.Planning.Designs;
using SimOpt.Planning.Instances;
using SimOpt.Planning.Problem;

namespace SimOpt.Planning.Blocks;

/// <summary>
/// Makes a plan of a given assignment of trips to vehicles. Where the scenario leaves the design open, it starts from
/// the one kindest to the buses and takes any cheaper one under which they do no worse.
/// </summary>
internal sealed class BlockFiller
{
    private readonly Timetable timetable;
    private readonly IReadOnlyList<GivenBlock> blocks;
    private readonly Budget budget;

    /// <summary>The best filling's choice for each site that has cars, by place.</summary>
    private readonly Dictionary<int, CarWindowChoice> windows = [];

    private Filling best;

    private BlockFiller(Scenario scenario, IReadOnlyList<GivenBlock> blocks, Budget budget)
    {
        (timetable, this.blocks, this.budget) = (new Timetable(scenario), blocks, budget);
        Infeasibility.RequireWindows(timetable);
        foreach (var (place, site) in scenario.Sites.Index().Where(site => site.Item.Cars is not null))
            windows[place] = CarWindowChoices.KindestToBuses(timetable, site)!;

        // There is no verdict without a first filling, so only the user can stop that one.
        double[] largest = [.. scenario.VehicleTypes.Select(type => type.BatteryKwh.Max)];
        best = Fill(largest, windows, new Budget(null, budget.Cancellation));
    }

    private double[] Batteries => best.Instance.Design.Batteries;

    /// <summary>
    /// The plan, which breaks rules where the blocks cannot work. The time limit cuts short only the search for a
    /// cheaper design.
    /// </summary>
    /// <exception cref="NoPlanException">A site's car windows allow no use at all.</exception>
    /// <exception cref="OperationCanceledException">It was cancelled before the blocks were filled in.</exception>
    public static Plan Fill(Scenario scenario, IReadOnlyList<GivenBlock> blocks, Budget? budget = null)
    {
        Plan With(double reserveShare, IReadOnlyList<GivenBlock> given)
        {
            var padded = scenario with { Padding = new Padding { EnergyReserveShare = reserveShare } };
            return new BlockFiller(padded, given, budget ?? Budget.Unlimited).Search();
        }

        // A reserve is caution and no rule. The blocks keep it, unless that would fail one of them.
        var reserveShare = Math.Max(scenario.Padding.EnergyReserveShare, BadDayReserve.Share(scenario));
        var cautious = With(reserveShare, blocks);
        if (reserveShare == 0)
            return cautious;

        var index = new ScenarioIndex(scenario);
        HashSet<(string?, PlanRule)> Breaches(Plan plan) =>
            [.. PlanChecker.Check(index, plan).Select(breach => (breach.Vehicle, breach.Rule))];

        var breaches = Breaches(cautious);
        if (breaches.Count == 0)
            return cautious with { FromBlocks = new BlockOrigin(blocks.Select(block => block.Vehicle).ToHashSet()) };

        // The reserve decides which blocks get fuel buses, even if some block cannot keep it.
        var hasFuel = scenario.VehicleTypes.Any(type => type.BurnsFuel);
        var typed = blocks.Zip(cautious.Duties, (block, duty) => block with { Type = duty.Type });
        var plain = With(0, hasFuel ? [.. typed] : blocks);
        return breaches.IsSubsetOf(Breaches(plain)) ? cautious with { FromBlocks = plain.FromBlocks } : plain;
    }

    private Plan Search()
    {
        try
        {
            foreach (var place in windows.Keys.ToList())
                ChooseWindows(place);
            for (var type = 0; type < timetable.Scenario.VehicleTypes.Count; type++)
                ChooseBattery(type);
        }
        catch (OperationCanceledException) when (budget.IsSpent)
        {
            // The design in hand is dropped, and the best so far stands.
        }

        return best.ToPlan();
    }

    private Filling Fill(double[] batteries, Dictionary<int, CarWindowChoice> shared, Budget allowed)
    {
        allowed.ThrowIfSpent();
        var choices = shared.Select(site => (site.Key, site.Value));
        var design = CarWindowChoice.Compose(timetable.Scenario, batteries, choices);
        return new Filling(new Instance(timetable, design), blocks, allowed);
    }

    /// <summary>Fills the blocks in under another design, keeps that if it is better, and says whether it is.</summary>
    private bool Try(double[] batteries, Dictionary<int, CarWindowChoice> shared)
    {
        var other = Fill(batteries, shared, budget);
        if (other.Rank.CompareTo(best.Rank) >= 0)
            return false;
        best = other;
        return true;
    }

    private void ChooseWindows(int place)
    {
        var choices = new CarWindowChoices(timetable, timetable.Scenario.Sites[place], budget);

        // The buses run no cheaper than with the kindest windows, and the choices come cheapest first.
        var leastOtherCost = best.Rank.Value - choices.TotalCost(windows[place]);
        for (var rank = 0; rank < BlockTuning.Default.MostCarChoices && choices.At(rank) is { } choice; rank++)
        {
            if (leastOtherCost + choices.TotalCost(choice) >= best.Rank.Value - Epsilon.Cost)
                return;
            if (Try(Batteries, new(windows) { [place] = choice }))
                windows[place] = choice;
        }
    }

    /// <summary>
    /// A pattern search from the largest size: it steps while that gains, and halves the step when not.
    /// </summary>
    private void ChooseBattery(int type)
    {
        var range = timetable.Scenario.VehicleTypes[type].BatteryKwh;
        var tried = new HashSet<double> { range.Max };
        bool Gains(double kwh)
        {
            if (!range.Allows(kwh) || !tried.Add(kwh))
                return false;
            return Try([.. Batteries.Select((size, other) => other == type ? kwh : size)], windows);
        }

        var step = Math.Ceiling((range.Max - range.Min) / 2);
        while (step >= 1)
        {
            var size = Batteries[type];
            if (!Gains(size - step) && !Gains(size + step))
                step = step > 1 ? Math.Ceiling(step / 2) : 0;
        }
    }
}
