namespace SimOpt.Planning;

/// <summary>
/// The search over designs. It gets a first plan from the greedy rule, takes the designs in order of their bounds until none can beat
/// the best plan, and spends the remaining time on improving that plan and raising the lowest bound.
/// </summary>
internal sealed class PlanSearch
{
    /// <summary>A gap this small counts as optimal.</summary>
    private const double OptimalGap = 1e-4;

    /// <summary>Without a limit from the caller, the search ends after this many rounds without a gain.</summary>
    private const int Patience = 12;

    /// <summary>After this long, it also ends if the next gain takes half as long again as the last one did.</summary>
    private static readonly TimeSpan LeastEffort = TimeSpan.FromSeconds(7);

    private readonly Timetable timetable;
    private readonly PlanOptions options;
    private readonly Budget budget;
    private readonly Experience experience;
    private readonly FlowBound flow;
    private readonly DesignQueue queue;
    private readonly Incumbent incumbent;
    private readonly List<DesignSearch> designs = [];
    private readonly Random random;
    private readonly int threads;
    private int rounds;

    public PlanSearch(Timetable timetable, PlanOptions options, Budget budget, Experience experience)
    {
        (this.timetable, this.options, this.budget, this.experience) = (timetable, options, budget, experience);
        (random, threads) = (new Random(options.Seed), options.Threads ?? Environment.ProcessorCount);
        flow = FlowBound.Of(timetable, [.. timetable.Scenario.VehicleTypes.Select((type, number) => new Fleet(timetable, number, type.BatteryKwh.Min))]);
        Obstacles.RequireVehicles(timetable, flow);
        queue = new DesignQueue(timetable, flow);
        if (!queue.Batteries.Any())
            throw new NoPlanException("Each trip fits some battery size, but no one choice of sizes fits them all. Widen battery_kwh.");
        incumbent = new Incumbent(timetable);
        incumbent.Improved += Report;
    }

    /// <summary>Whether to work on the bound once it can no longer rule out a design.</summary>
    public bool Proves { get; init; } = true;

    /// <summary>Allowances and prices of slack are no part of a plan's cost, so with them the search's bound is none for its objective.</summary>
    private bool HasBound => timetable.Scenario.Tariff.Steps.All(step => step.Value >= 0)
        && timetable.Estimates.Trips.All(trip => trip.EnergyShare == 0 && trip.SlackPrices.Count == 0);

    private double Bound => designs.Select(design => design.Bound).Append(queue.RestBound).Append(incumbent.Value).Min();

    public Solution Run()
    {
        var kindest = Construct();
        Explore(budget.Share(queue.HasSeveral ? 0.7 : 1));
        Improve();
        if (incumbent.Plan is not { } plan)
            throw new NoPlanException(Obstacles.AfterSearch(kindest.Instance, budget.IsSpent));

        experience.Add(incumbent.Schedule!, Open(incumbent.Schedule!.Instance.Design).Start);
        var cost = PlanCost.Of(timetable.Index, plan, timetable.Estimates);
        var objective = timetable.Scenario.Weights.Objective(cost);
        var solution = new Solution(plan, cost, objective, HasBound ? Math.Min(Bound, objective) : null, StopReason.Finished, budget.Elapsed);
        return solution with
        {
            Stop = solution.Gap <= OptimalGap ? StopReason.Optimal
                : budget.Cancellation.IsCancellationRequested ? StopReason.Cancelled
                : budget.IsSpent ? StopReason.TimeLimit
                : rounds >= options.IterationLimit ? StopReason.IterationLimit : StopReason.Finished,
        };
    }

    private DesignSearch Open(DesignChoice choice)
    {
        if (designs.Find(design => design.Instance.Design.SameAs(choice)) is { } known)
            return known;
        designs.Add(new DesignSearch(new Instance(timetable, choice), flow.Vehicles, queue.QuickBound(choice), incumbent));
        InheritBounds(designs[^1]);
        return designs[^1];
    }

    /// <summary>Giving the cars more windows cannot make the buses cheaper, so a design takes over the bound of any that it restricts.</summary>
    private void InheritBounds(DesignSearch heir)
    {
        foreach (var wider in designs.Where(other => heir.Instance.Design.Restricts(other.Instance.Design)))
            heir.Raise(wider.Bound - wider.Instance.Design.CarCost + heir.Instance.Design.CarCost);
    }

    /// <summary>Gets first plans for a spread of battery sizes, and returns the design that is likeliest to have one.</summary>
    private DesignSearch Construct()
    {
        const int Sizes = 5;
        var batteries = queue.Batteries.OrderByDescending(kwh => kwh.Sum()).ToList();
        var kindest = Open(queue.KindestToBuses(batteries[0]));

        // The first attempt runs to its end whatever the time limit, so that there is a plan to show.
        kindest.Construct(1, threads, Budget.Unlimited);
        var share = budget.Share(0.15);
        if (batteries.Count == 1 && !kindest.IsWhole)
            kindest.Construct(int.MaxValue, threads, share);
        foreach (var kwh in Enumerable.Range(1, Sizes - 1).Select(i => batteries[(batteries.Count - 1) * i / (Sizes - 1)]).Distinct().Reverse())
        {
            if (!share.IsSpent && Open(queue.KindestToBuses(kwh)) is { IsPromising: true, Best: null } design && design != kindest)
                design.Construct(1, threads, share);
        }

        if (experience.Design is { } earlier && queue.Find(earlier) is { } again)
            Open(again).Resume(experience, budget.Share(0.15));
        return kindest;
    }

    private void Explore(Budget share)
    {
        var first = incumbent.Schedule is { } best ? Open(best.Instance.Design) : designs[0];
        if (queue.HasSeveral && timetable.Scenario.Sites.Any(site => site.Cars is not null) && first.CanProve)
            first.Prove(threads, share.Share(0.2));
        else
            Settle(first, share);
        RefineBatteries(share);

        while (!share.IsSpent || (incumbent.Plan is null && !budget.IsSpent))
        {
            var lowest = designs.Where(design => !design.HasDived && design.IsPromising).MinBy(design => design.Bound);
            if (queue.NextBound < Math.Min(incumbent.Cutoff, lowest?.Bound ?? double.PositiveInfinity))
                Open(queue.Next());
            else if (lowest is null)
                break;
            else if (lowest is { HasProof: false, CanProve: true })
                Prove(lowest, share.IsSpent ? budget : share);
            else
                Settle(lowest, share.IsSpent ? budget : share);
        }
    }

    /// <summary>A pattern search on each type's battery around the best plan, since quick bounds favour batteries that are too small.</summary>
    private void RefineBatteries(Budget share)
    {
        for (var type = 0; type < timetable.Scenario.VehicleTypes.Count; type++)
        {
            var range = timetable.Scenario.VehicleTypes[type].BatteryKwh;
            for (var step = Math.Floor((range.Max - range.Min) / 4); step >= 1 && !share.IsSpent && incumbent.Schedule is { } best;)
            {
                var design = best.Instance.Design;
                foreach (var wanted in (double[])[design.Batteries[type] - step, design.Batteries[type] + step])
                {
                    double[] target = [.. design.Batteries.Select((kwh, i) => i == type ? wanted : kwh)];
                    var near = Open(design with { Batteries = queue.Batteries.MinBy(kwh => kwh.Zip(target).Sum(pair => Math.Abs(pair.First - pair.Second)))! });
                    if (near is { IsPromising: true, HasProof: false, CanProve: true })
                        Prove(near, share);
                    Settle(near, share);
                }

                step = incumbent.Schedule == best ? Math.Floor(step / 2) : step;
            }
        }
    }

    private void Prove(DesignSearch design, Budget share)
    {
        InheritBounds(design);
        if (design.IsPromising)
            design.Prove(threads, share);
        Report();
    }

    private void Settle(DesignSearch design, Budget share)
    {
        if (!design.IsPromising || design.HasDived || share.IsSpent)
            return;
        if (design.Best is null)
            design.Construct(1, threads, share);
        design.Dive(random, threads, queue.HasSeveral ? share.Share(0.6) : share.Share(Tune.DiveShare));
    }

    private void Improve()
    {
        var improver = new Improver(options, threads, random);
        var patient = options.TimeLimit is not null || options.IterationLimit is not null || options.Method == PlanMethod.BranchAndPrice;
        var allowed = budget;
        for (var stalled = 0; !allowed.IsSpent && !(rounds >= options.IterationLimit) && (patient || stalled < Patience); rounds++)
        {
            designs.FindAll(design => design.IsPromising).ForEach(InheritBounds);
            var promising = designs.FindAll(design => design.IsPromising);
            var weakest = promising.Where(design => Proves && improver.CanRaise(design)).MinBy(design => design.Bound);
            if (stalled == 0 && !patient && incumbent.Plan is not null)
                allowed = weakest is { CanProve: true } ? budget : Grace();

            // Every third round goes to a runner-up, which may overtake the leader once it is polished too.
            var ranked = promising.Where(design => design.Best is not null).OrderBy(design => design.Best!.Value).ToList();
            var chosen = ranked.ElementAtOrDefault(rounds % 3 == 2 ? Math.Min(ranked.Count - 1, 1 + rounds / 3 % 2) : 0);
            var (value, bound, proving) = (incumbent.Value, Bound, weakest is { CanProve: true });
            if (!improver.Round(chosen, weakest, allowed))
                break;
            var worthwhile = incumbent.Schedule?.Instance.IsSmall == true ? 1e-6 : 2e-5;
            stalled = proving || value - incumbent.Value > worthwhile * Math.Min(Math.Abs(value), 1e300) || Bound - bound > 0.1 * (value - bound) ? 0 : stalled + 1;
            Report();
        }
    }

    private Budget Grace() => budget.AtMost(budget.Elapsed < LeastEffort * 2 / 3 ? LeastEffort - budget.Elapsed : budget.Elapsed / 2);

    private void Report()
    {
        if (incumbent.Schedule is not { } best)
            return;
        var share = Math.Max(budget.Elapsed / budget.Limit ?? 0, (double)rounds / options.IterationLimit ?? 0);
        var gap = HasBound ? Invariant($", gap {100 * (best.Value - Bound) / Math.Max(1e-9, Math.Abs(best.Value)):0.00}%") : "";
        options.Progress?.Report(new StageProgress("Planning", Math.Clamp(share, 0, 1), Invariant($"{best.Tours.Count} vehicles, objective {best.Value:0.00}{gap}")));
    }
}
