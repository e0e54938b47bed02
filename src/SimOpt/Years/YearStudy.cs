using SimOpt.Files;
using SimOpt.Planning.Blocks;
using SimOpt.Simulation.Statistics;
using static SimOpt.YearParameters;

namespace SimOpt;

/// <summary>Makes a year's plans, or fills in its blocks, and lives through it with them.</summary>
internal sealed class YearStudy
{
    // Each stage after planning may take these shares of what a time limit has left.
    private const double TrialShare = 0.15;
    private const double NightsShare = 0.4;
    private const double YearsShare = 0.5;
    private const double ArrivalShare = 0.3;
    private const double TemperaturesShare = 0.95;

    private readonly ServiceYear year;
    private readonly YearOptions options;
    private readonly YearClock clock;
    private readonly Climate climate;
    private readonly NightPlanner nights;
    private readonly bool judgesBlocks;

    private YearStudy(ServiceYear year, YearOptions options, YearClock clock, bool judgesBlocks)
    {
        (this.year, this.options, this.clock, this.judgesBlocks) = (year, options, clock, judgesBlocks);
        climate = new Climate(year);
        nights = new NightPlanner(year, climate, options);
    }

    /// <summary>The years to live through. If nothing is random, one shows all.</summary>
    private int Years
    {
        get
        {
            var trips = year.DayTypes.Sum(day => (double)day.Dates.Count * day.Scenario.Trips.Count);
            var usual = (int)Math.Clamp(DefaultSimulatedTrips / trips, FewestDefaultYears, MostDefaultYears);
            return year.Varies ? options.Years ?? usual : 1;
        }
    }

    /// <param name="year">The year.</param>
    /// <param name="options">The options, of which those that name files are not read here.</param>
    /// <param name="blocks">The blocks to judge, by the name of their day type; null to make plans.</param>
    /// <exception cref="InputException">The options cannot be used.</exception>
    /// <exception cref="NoPlanException">A day type has no plan.</exception>
    /// <exception cref="OperationCanceledException">It was cancelled before the blocks were filled in.</exception>
    public static YearOutcome Run(
        ServiceYear year,
        YearOptions options,
        IReadOnlyDictionary<string, IReadOnlyList<GivenBlock>>? blocks = null
    )
    {
        Require(options);
        using var clock = new YearClock(options);
        var study = new YearStudy(year.WithTargets(), options, clock, judgesBlocks: blocks is not null);
        if (blocks is not null)
            return study.Report(BlockPlans.Fill(study.year, study.climate, blocks, options));

        var (plans, seasonsSave) = new FleetPlanner(study.year, study.climate, options, clock, study.TryOut).Plan();
        return study.Report(plans) with { SeasonsSave = seasonsSave };
    }

    /// <summary>Reads each day type's own blocks.</summary>
    /// <exception cref="InputException">A day type has none, or they cannot be used.</exception>
    public static Dictionary<string, IReadOnlyList<GivenBlock>> AgencyBlocks(ServiceYear year, Reading? reading = null)
    {
        IReadOnlyList<GivenBlock> Read(ServiceDayType day)
        {
            var path = day.BlocksPath
                ?? throw new InputException(
                    day.Scenario.Source?.Path,
                    null,
                    $"The day type '{day.Name}' has no blocks.",
                    $"Put a {BlockTable.FileName} beside its scenario, or leave out --blocks to have plans made."
                );
            var blocks = BlockTable.Read(path, day.Scenario, reading ?? new Reading());
            return [.. blocks.Select(block => new GivenBlock(block.Vehicle, block.Type, block.TripIds))];
        }

        return year.DayTypes.ToDictionary(day => day.Name, Read);
    }

    private static void Require(YearOptions options)
    {
        OptionsCheck.Require(
            options.Years is null or (>= 1 and <= MostYears),
            Invariant($"The number of years is {options.Years}."),
            Invariant($"Give 1 to {MostYears:N0}.")
        );
        OptionsCheck.Require(
            options.Threads is null or >= 1,
            Invariant($"There are {options.Threads} threads."),
            "Give 1 or more."
        );
        OptionsCheck.Require(
            !(options.TimeLimit <= TimeSpan.Zero),
            "The time limit is not above 0.",
            "Give a longer one."
        );
        OptionsCheck.Require(
            options.IterationLimit is null or >= 0,
            "The iteration limit is negative.",
            "Give 0 or more."
        );
    }

    /// <summary>Lives through a few years that the reported ones do not share, to decide between plans.</summary>
    private YearOutcome TryOut(IReadOnlyList<SeasonPlan> plans)
    {
        var roster = new Roster(year, plans);
        var deadline = clock.Deadline(TrialShare);
        var simulator = new YearSimulator(year, roster, nights.Plan(roster, deadline), ~options.Seed);
        return Outcome(
            plans,
            roster,
            simulator.Run(year.Varies ? SideYears : 1, judgesBlocks, options, "Trying the plans", deadline)
        );
    }

    private YearOutcome Report(IReadOnlyList<SeasonPlan> plans)
    {
        var roster = new Roster(year, plans);
        var dated = nights.Plan(roster, clock.Deadline(NightsShare));
        var figures = new YearSimulator(year, roster, dated, options.Seed).Run(
            Years,
            judgesBlocks,
            options,
            "Living through the year",
            clock.Deadline(YearsShare)
        );

        List<string> omissions = [];
        if (nights.WasCutShort)
            omissions.Add("Some nights are timed as their day type's plan has them, and not for their own date.");
        if (figures.Years < Years)
            omissions.Add(Invariant($"It lived through {figures.Years} of {Years} years."));
        var outcome = Outcome(plans, roster, figures) with { Nights = NightCharges(roster, dated) };
        if (!options.FiguresOnly)
            outcome = WithTemperatures(WithSaving(outcome, roster, omissions), omissions);
        return outcome with { Omissions = omissions };
    }

    private YearOutcome WithSaving(YearOutcome outcome, Roster roster, List<string> omissions)
    {
        if (!outcome.Nights.Any())
            return outcome;
        var deadline = clock.Deadline(ArrivalShare);
        if (deadline.IsCancellationRequested)
        {
            omissions.Add("Plugging in on arrival was not tried.");
            return outcome;
        }

        var onArrival = new YearSimulator(year, roster, NightPlanner.OnArrival(roster), options.Seed).Run(
            Math.Min(SideYears, outcome.Figures.Years),
            judgesBlocks,
            options,
            "Plugging in on arrival",
            deadline
        );
        var savings = onArrival.YearlyBills.Zip(outcome.Figures.YearlyBills, (unmanaged, planned) =>
            unmanaged - planned
        );
        return outcome with { OnArrival = onArrival, Saving = Sample.Mean(savings, MeasureKind.Signed, year.Varies) };
    }

    private YearOutcome WithTemperatures(YearOutcome outcome, List<string> omissions)
    {
        try
        {
            var blocks = FailureTemperatures.Find(
                outcome.Figures.Blocks,
                outcome.Plans,
                options,
                clock.Deadline(TemperaturesShare)
            );
            return outcome with { Figures = outcome.Figures with { Blocks = blocks }, HasFailureTemperatures = true };
        }
        catch (OperationCanceledException)
        {
            omissions.Add("The temperatures at which blocks fail were not looked for.");
            return outcome;
        }
    }

    private YearOutcome Outcome(IReadOnlyList<SeasonPlan> plans, Roster roster, YearFigures figures)
    {
        var (scenario, design, fleet) = (plans[0].Scenario, plans[0].Plan.Design, roster.Fleet);
        double PerDay(VehicleType type) =>
            type.Costs.VehiclePerDay + type.Costs.BatteryPerKwhDay * design.BatteryOf(type);
        var vehicles = scenario.VehicleTypes.Sum(type => fleet.GetValueOrDefault(type.Id) * PerDay(type));
        var chargers = scenario.Sites.Sum(site => site.ChargersPerDay(design.ChargersAt(site.Id)));
        return new YearOutcome
        {
            Plans = roster.Plans,
            JudgesBlocks = judgesBlocks,
            Fleet = fleet,
            Figures = figures,
            OwningCost = year.Days * (vehicles + chargers),
            RunningCost = plans.Sum(plan => plan.Dates.Count * RunningCost(plan)),
        };
    }

    /// <summary>A day's planned cost, without what is owned or simulated.</summary>
    private static double RunningCost(SeasonPlan plan)
    {
        var cost = PlanCost.Of(new ScenarioIndex(plan.Scenario), plan.Plan);
        return (
            cost with
            {
                Vehicles = 0,
                Batteries = 0,
                Chargers = 0,
                Electricity = 0,
                DemandCharge = 0,
                Fuel = 0,
            }
        ).Total;
    }

    private static IEnumerable<NightCharge> NightCharges(Roster roster, Plan?[] dated) =>
        from date in roster.Dates.Zip(dated, (date, plan) => (Date: date, Plan: plan))
        from duty in date.Plan?.Duties ?? []
        let night = duty.Activities.Reverse().TakeWhile(row => row.Kind == ActivityKind.Charge).Reverse().ToList()
        from row in night
        select new NightCharge(date.Date, duty.Vehicle, row, IsOnArrival: night is [{ EnergyKwh: 0 }]);
}
