using SimOpt.Files;
using SimOpt.Reports;

namespace SimOpt;

/// <summary>
/// Does a sweep's command at one point. Every point gets the same seed, and so meets the same random days.
/// </summary>
internal sealed class PointJob(Sweep sweep, RunOptions options)
{
    /// <summary>The rounds of a timetable's search where the user sets no limit.</summary>
    private const int DefaultIterations = 2;

    private bool Plans => sweep.Command != SweepJob.Queue && sweep.Plan is null;

    private bool Simulates => sweep.Command != SweepJob.Plan;

    /// <summary>The options that bear on a point's result. The number of threads does not.</summary>
    public string Identity =>
        Invariant($"{sweep.Command} {options.Seed}")
        + (Simulates ? Invariant($" {options.Simulating.Days}") : "")
        + (
            Plans
                ? Invariant($" {options.Method} {options.IterationLimit ?? sweep.IterationLimit} {options.TimeLimit}")
                : ""
        )
        + (sweep.Plan is not null && options.TimeLimit is { } limit ? Invariant($" {limit}") : "")
        + (Plans ? JsonFile.Write(options.Estimates ?? new()) : "");

    public string Describe(Scenario scenario)
    {
        var limit =
            options.TimeLimit is { } time
                ? $"for at most {Show.Number(time.TotalSeconds)} s, so a faster machine may find better plans"
            : Limited(scenario).IterationLimit is < int.MaxValue and var rounds
                ? $"for at most {Show.Count(rounds, "round")}"
            : "to its end";
        return $"Each point is the command {SummaryJson.Name(sweep.Command)} with seed {Invariant($"{options.Seed}")}."
            + (Plans ? $" The method {SummaryJson.Name(options.Method)} searches {limit}." : "")
            + (Simulates ? $" All points meet the same {Show.Count(options.Simulating.Days, "random day")}." : "");
    }

    /// <exception cref="NoPlanException">No plan keeps the rules.</exception>
    /// <exception cref="InputException">The command cannot use the scenario or the plan.</exception>
    public SweepPoint Fill(SweepPoint point, Scenario scenario)
    {
        var (limited, days) = (Limited(scenario), options.Simulating with { Traces = false });
        var plan = sweep.Plan is null
            ? null
            : Study.LoadPlan(scenario, sweep.Plan, options.TimeLimit, options.Cancellation);
        Result Planned() => Study.Plan(scenario, limited.PlanningAlone);
        return sweep.Command switch
        {
            SweepJob.Plan => PointColumns.Of(point, Planned()),
            SweepJob.Run => PointColumns.Of(point, Study.Run(scenario, limited with { Days = days.Days })),
            SweepJob.Simulate => PointColumns.Of(
                point,
                Study.Simulate(plan is null ? Planned() : Study.Check(scenario, plan), days)
            ),
            _ => PointColumns.Of(
                point,
                Study.Queue(scenario, new QueueOptions { Plan = plan, Simulation = days }).Simulation
            ),
        };
    }

    /// <summary>A corridor's search ends by itself; the largest limit only keeps the clock out of it.</summary>
    private RunOptions Limited(Scenario scenario) =>
        options is { TimeLimit: null, IterationLimit: null }
            ? options with
            {
                IterationLimit = sweep.IterationLimit ?? (scenario.Corridor is null ? DefaultIterations : int.MaxValue),
            }
            : options;
}
