using SimOpt.Planning;

namespace SimOpt;

/// <summary><c>run</c> for a timetable: gives the feedback loop its planner and its rule for margins.</summary>
internal static class TimetableRun
{
    public static Result Run(Scenario scenario, RunOptions options)
    {
        using var clock = new RunClock(options, new LoopParameters(), scenario.Trips.Count);
        var carFigures = new CarFigures(scenario, options, clock);
        var cars = carFigures.Estimate();
        var given = options.Estimates is null ? null : options.Estimates with { CarWindows = cars.CarWindows };
        var result = NeedsMargins(scenario)
            ? Search(scenario, options, clock, cars, given)
            : PlanOnce(scenario, options, clock, given ?? cars);
        List<string> notes = [.. result.Provenance.Notes, .. carFigures.Notes];
        if (options.Planner is not null)
        {
            notes.Add("The plans came from the caller's own planner, so no bound is claimed.");
            result = result with { SearchOptions = null };
        }

        return result with
        {
            Provenance = result.Provenance with { Notes = notes },
        };
    }

    private static Result Search(
        Scenario scenario,
        RunOptions options,
        RunClock clock,
        Estimates cars,
        Estimates? given
    )
    {
        var index = new ScenarioIndex(scenario);
        var evaluator = new PlanEvaluator(scenario, options, clock);
        var trials = new PlanTrials(index, clock, evaluator);
        var loop = new FeedbackLoop<TimetableCandidate>(
            options.Planner is null
                ? new TimetablePlanner(scenario, options, trials)
                : new OutsidePlanner(scenario, options, trials),
            new TimetableMarginRule(index, options, clock, evaluator, given),
            clock,
            options.Progress
        );
        var outcome = loop.Run(new Margins(cars, scenario.Padding));

        var report = new FeedbackReport(scenario, options, clock)
        {
            ReportedDays = options.Simulating with { Days = evaluator.Sizes.Reported },
            DeterministicDays = options.Simulating.ForTrial() with { Days = evaluator.Sizes.Trial, Cars = false },
        };
        var (result, view) = report.Of(outcome, _ => new Bottleneck(index, outcome).Name());
        var best = outcome.Pool.Best;
        var estimates = best.Margins.AsEstimates(scenario, best.Plan.Design);
        return result.With(new FeedbackPart(view)) with { Estimates = estimates };
    }

    private static bool NeedsMargins(Scenario scenario)
    {
        var hasTarget = scenario.Reliability is { OnTimeShare: > 0 } or { CleanDayShare: > 0 };
        return hasTarget && !scenario.RunsAsPlanned() && scenario.Trips.Count > 0;
    }

    /// <summary>With nothing to hold against, or no target to hold, the cheapest plan is the answer.</summary>
    private static Result PlanOnce(Scenario scenario, RunOptions options, RunClock clock, Estimates estimates)
    {
        var planning = options.Planning with
        {
            Estimates = estimates,
            TimeLimit = clock.HasHardLimit ? clock.Until(clock.Parameters.SearchEnd) : null,
        };
        var solution = options.Planner is { } outside
            ? OutsidePlanner.Solve(outside, scenario, planning)
            : Planner.Solve(scenario, planning);
        var planned = Result.Of(scenario, solution, options.Planning) with
        {
            Estimates = estimates,
            MustMeetTargets = true,
        };
        return Study.Simulate(planned, options.Simulating with { Cancellation = clock.Deadline(1) });
    }
}
