using static SimOpt.YearParameters;

namespace SimOpt;

/// <summary>
/// Finds one fleet and one set of chargers for all day types. It plans each for a hard day, tries the plans on whole
/// years, and plans more cautiously if they miss a target. Then it sees whether plans of their own pay in the mild
/// months.
/// </summary>
/// <param name="year">The year.</param>
/// <param name="climate">Its climate.</param>
/// <param name="options">The options.</param>
/// <param name="clock">The time.</param>
/// <param name="tryOut">Lives through trial years with some plans.</param>
internal sealed class FleetPlanner(
    ServiceYear year,
    Climate climate,
    YearOptions options,
    YearClock clock,
    Func<IReadOnlyList<SeasonPlan>, YearOutcome> tryOut
)
{
    /// <summary>However little time is left, a search gets so much to find a first plan.</summary>
    private static readonly TimeSpan LeastSearch = TimeSpan.FromSeconds(0.2);

    /// <summary>The plans, and what separate ones for the seasons save if they were tried and hold.</summary>
    /// <exception cref="NoPlanException">A day type has no plan.</exception>
    public (IReadOnlyList<SeasonPlan> Plans, double? SeasonsSave) Plan()
    {
        var caution = Caution.For(year.Reliability);
        var seasons = climate.Seasons();
        var share = seasons is null ? 1 : HardSeasonShare;
        var first = Equipment.Share(PlanSeason(Season.WholeYear, caution, [], share));
        if (options.Cancellation.IsCancellationRequested)
            return (first, null);

        var best = tryOut(first);
        for (var round = 1; round < MostRounds && Shortfalls(best).Count > 0 && clock.HasTimeFor(share); round++)
        {
            caution = caution.Raised(Shortfalls(best).Keys);
            var other = TryOut(() => PlanSeason(Season.WholeYear, caution, [], share));
            if (other is not null && Shortfalls(other).Values.Sum() < Shortfalls(best).Values.Sum())
                best = other;
        }

        if (seasons is not var (hard, mild) || Shortfalls(best).Count > 0 || !clock.HasTimeFor(1 - share))
            return (best.Plans, null);

        var split = TryOut(() => [.. hard.Narrow(best.Plans), .. PlanSeason(mild, caution, best.Plans, 1 - share)]);
        if (split is null || Shortfalls(split).Count > 0)
            return (best.Plans, null);
        var saving = best.TotalCost - split.TotalCost;
        var pays = saving > LeastSeasonalSaving * Math.Abs(best.TotalCost - best.OwningCost);
        return (pays ? split.Plans : best.Plans, saving);
    }

    /// <summary>
    /// By how much a trial misses each target that it does not clear, with a margin for the luck of its years. A target
    /// that departure lags put out of reach is left aside.
    /// </summary>
    private Dictionary<string, double> Shortfalls(YearOutcome trial)
    {
        var lagsDecide = year.DayTypes.Any(day => new PunctualityGoal(day.Scenario).IsOutOfReach);
        double Shortfall(TargetResult target)
        {
            var (mean, low, _) = target.Achieved;
            var meanDecides = target.IsCertain || target.Target >= 1;
            return target.Target - (meanDecides ? mean : mean - TrialMargin * (mean - low));
        }

        return trial
            .Figures.Targets.Where(target => Shortfall(target) > 0)
            .Where(target => target.Metric != Metric.OnTimeShare || !lagsDecide)
            .ToDictionary(target => target.Metric, Shortfall);
    }

    /// <summary>
    /// Tries plans that the study can do without; null if there are none, or the user has said to stop.
    /// </summary>
    private YearOutcome? TryOut(Func<List<SeasonPlan>> plan)
    {
        try
        {
            var plans = plan();
            return options.Cancellation.IsCancellationRequested ? null : tryOut(Equipment.Share(plans));
        }
        catch (NoPlanException)
        {
            return null;
        }
    }

    /// <summary>Plans the day types of a season in turn, each with what those before it have brought.</summary>
    /// <param name="season">The season.</param>
    /// <param name="caution">What to plan for.</param>
    /// <param name="settled">Plans whose equipment must do; if there are none, any day type may add to it.</param>
    /// <param name="timeShare">The season's share of the time for planning.</param>
    private List<SeasonPlan> PlanSeason(
        Season season,
        Caution caution,
        IReadOnlyList<SeasonPlan> settled,
        double timeShare
    )
    {
        var days = DesignDay.Of(year, climate, season, caution.HarderShare);
        var end = clock.Elapsed + clock.ForPlanning(timeShare);
        List<SeasonPlan> plans = [];
        foreach (var day in days)
        {
            var equipment = new Equipment([.. settled, .. plans]);
            var weight = day.Scenario.Trips.Count * (equipment.IsEmpty ? FirstPlanWeight : 1);
            var laterWeight = days.Skip(plans.Count + 1).Sum(later => later.Scenario.Trips.Count);
            var time = (end - clock.Elapsed) * weight / (weight + laterWeight);

            // Without a limit, the plan that sets the fleet takes the time that a run would.
            if (time is null && !equipment.IsEmpty)
                time = clock.ByDefault(day.Scenario.Trips.Count);
            try
            {
                plans.Add(day.Runs(PlanDay(day, caution, equipment, mayAdd: settled.Count == 0, time)));
            }
            catch (NoPlanException failure)
            {
                throw day.Blame(failure);
            }
        }

        return plans;
    }

    private Plan PlanDay(DesignDay day, Caution caution, Equipment equipment, bool mayAdd, TimeSpan? time)
    {
        var scenario = day.WithMeters with { Reliability = caution.TargetsOn(day) };
        Result WithMore() => Search(day, equipment.AtLeast(scenario, day.ShareOfYear), time);
        if (equipment.IsEmpty)
            return WithMore().Plan;

        Result within;
        try
        {
            within = Search(day, equipment.Exactly(scenario), time);
        }
        catch (NoPlanException) when (mayAdd)
        {
            return WithMore().Plan;
        }

        // A day type that misses its own goal may still do for the year, so nothing is bought before a trial fails.
        var needsMore = !within.Succeeded && caution.IsRaised && !new PunctualityGoal(scenario).IsOutOfReach;
        if (!needsMore || !mayAdd || !clock.HasTimeFor(1 - HardSeasonShare))
            return within.Plan;
        try
        {
            return WithMore() is { Succeeded: true } larger ? larger.Plan : within.Plan;
        }
        catch (NoPlanException)
        {
            return within.Plan;
        }
    }

    private Result Search(DesignDay day, Scenario scenario, TimeSpan? time)
    {
        var run = new RunOptions
        {
            Days = SearchDays,
            Seed = options.Seed,
            TimeLimit = time < LeastSearch ? LeastSearch : time,
            IterationLimit = options.IterationLimit,
            Threads = options.Threads,
            Progress = options.Progress is { } progress ? new Renamed(progress, $"Planning {day.Name}") : null,
            Cancellation = options.Cancellation,
        };
        try
        {
            return Study.Run(scenario, run);
        }
        catch (InputException conflict)
        {
            // The scenarios were valid as read, so only the limits on the equipment can be at fault.
            throw new NoPlanException(conflict.Problems[0].Cause);
        }
    }

    /// <summary>Passes a search's progress on under one name.</summary>
    private sealed class Renamed(IProgress<StageProgress> progress, string stage) : IProgress<StageProgress>
    {
        public void Report(StageProgress value) => progress.Report(value with { Stage = stage });
    }
}
