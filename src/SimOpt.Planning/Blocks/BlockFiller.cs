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
    /// <summary>The most ways to share one site with its cars that are tried.</summary>
    private const int MostCarChoices = 64;

    private readonly Timetable timetable;
    private readonly IReadOnlyList<GivenBlock> blocks;
    private readonly Budget budget;
    private readonly Dictionary<int, CarWindowChoice> windows = [];
    private Filling best;

    private BlockFiller(Scenario scenario, IReadOnlyList<GivenBlock> blocks, Budget budget)
    {
        (timetable, this.blocks, this.budget) = (new Timetable(scenario), blocks, budget);
        Infeasibility.RequireWindows(timetable);
        foreach (var (place, site) in scenario.Sites.Index().Where(site => site.Item.Cars is not null))
            windows[place] = CarWindowChoices.KindestToBuses(timetable, site)!;
        best = Fill([.. scenario.VehicleTypes.Select(type => type.BatteryKwh.Max)], windows);
    }

    /// <summary>
    /// The plan, which breaks rules where the blocks cannot work. The budget cuts short only the search for a cheaper
    /// design.
    /// </summary>
    /// <exception cref="NoPlanException">A site's car windows allow no use at all.</exception>
    public static Plan Fill(Scenario scenario, IReadOnlyList<GivenBlock> blocks, Budget? budget = null)
    {
        Plan With(Padding padding) =>
            new BlockFiller(scenario with { Padding = padding }, blocks, budget ?? Budget.Unlimited).Search();

        // Padding is caution and no rule. The blocks keep its energy reserve as far as they can, unless that would fail
        // one of them.
        var plain = With(new Padding());
        if (scenario.Padding.EnergyReserveShare == 0)
            return plain;
        var (cautious, index) = (With(scenario.Padding with { RecoveryMinutes = 0 }), new ScenarioIndex(scenario));
        HashSet<(string?, PlanRule)> Breaches(Plan plan) =>
            [.. PlanChecker.Check(index, plan).Select(breach => (breach.Vehicle, breach.Rule))];
        return Breaches(cautious).IsSubsetOf(Breaches(plain)) ? cautious with { FromBlocks = plain.FromBlocks } : plain;
    }

    private Plan Search()
    {
        foreach (var place in windows.Keys.ToList())
            ChooseWindows(place);
        for (var type = 0; type < timetable.Scenario.VehicleTypes.Count; type++)
            ChooseBattery(type);
        return best.ToPlan();
    }

    private Filling Fill(double[] batteries, Dictionary<int, CarWindowChoice> shared)
    {
        var sites = timetable.Scenario.Sites;
        var design = new DesignChoice(
            batteries,
            [
                .. sites.Select(
                    (site, place) => shared.TryGetValue(place, out var choice) ? choice.Chargers : site.Chargers
                ),
            ],
            [.. sites.Select((_, place) => shared.GetValueOrDefault(place)?.ForCars ?? [])],
            shared.Values.Sum(choice => choice.Cost)
        );
        return new Filling(new Instance(timetable, design), blocks);
    }

    private bool Improves(Filling other)
    {
        if (other.Rank.CompareTo(best.Rank) >= 0)
            return false;
        best = other;
        return true;
    }

    private void ChooseWindows(int place)
    {
        var site = timetable.Scenario.Sites[place];
        double Cost(CarWindowChoice choice) => choice.Cost + best.Instance.Sites[place].PerCharger * choice.Chargers;

        // The buses run no cheaper than with the kindest windows, and the choices come cheapest first.
        var others = best.Rank.Value - Cost(windows[place]);
        bool CouldGain(CarWindowChoice choice) => !budget.IsSpent && others + Cost(choice) < best.Rank.Value - 1e-6;
        var choices = new CarWindowChoices(timetable, site, budget);
        for (var rank = 0; rank < MostCarChoices && choices.At(rank) is { } choice && CouldGain(choice); rank++)
        {
            if (Improves(Fill(best.Instance.Design.Batteries, new(windows) { [place] = choice })))
                windows[place] = choice;
        }
    }

    /// <summary>
    /// A pattern search from the largest size: it steps while that gains, and halves the step when it does not.
    /// </summary>
    private void ChooseBattery(int type)
    {
        var range = timetable.Scenario.VehicleTypes[type].BatteryKwh;
        var tried = new HashSet<double> { range.Max };
        bool Gains(double kwh) =>
            !budget.IsSpent
            && range.Allows(kwh)
            && tried.Add(kwh)
            && Improves(
                Fill([.. best.Instance.Design.Batteries.Select((size, other) => other == type ? kwh : size)], windows)
            );

        for (var step = Math.Ceiling((range.Max - range.Min) / 2); step >= 1; )
        {
            var now = best.Instance.Design.Batteries[type];
            if (!Gains(now - step) && !Gains(now + step))
                step = step > 1 ? Math.Ceiling(step / 2) : 0;
        }
    }
}
