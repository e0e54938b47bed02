using System.Diagnostics;
using SimOpt.Simulation;
using static SimOpt.Benchmarks.Markdown;

namespace SimOpt.Benchmarks;

/// <summary>
/// <c>run</c> beside the deterministic plan and the cheapest uniform padding, all on the same days of another seed.
/// </summary>
internal static class FeedbackTable
{
    private const int Days = 10_000;

    private static readonly string[] Cases = ["shared-chargers", "modular-route", "modular-lines", "anting-network"];

    public static void Print(Settings settings)
    {
        Header(
            "case and plan",
            "objective",
            "vehicles",
            "on time",
            "clean days",
            "holds",
            "extra cost",
            "less than padding's",
            "plans",
            "seconds"
        );
        List<double> savings = [];
        foreach (var name in Cases.Where(settings.Includes))
        {
            var scenario = Study.LoadExample(name);
            var days = new SimulationOptions
            {
                Days = Days,
                Seed = settings.Seed + 1000,
                Threads = settings.Threads,
                Traces = false,
                Cars = false,
            };
            var watch = Stopwatch.StartNew();
            var limit = settings.Seconds is { } seconds ? TimeSpan.FromSeconds(seconds) : (TimeSpan?)null;
            var run = Study.Run(
                scenario,
                new RunOptions
                {
                    Seed = settings.Seed,
                    Threads = settings.Threads,
                    TimeLimit = limit,
                }
            );
            var runSeconds = watch.Elapsed.TotalSeconds;
            Console.Error.WriteLine($"{string.Join('\n', run.Rounds)}\n{name}: run took {runSeconds:0} s");

            // All three are priced with the same simulated car figures.
            var cars = new Estimates { CarWindows = run.Estimates!.CarWindows };
            var grid = new PaddingGrid(
                scenario,
                new PlanOptions
                {
                    Seed = settings.Seed,
                    Threads = settings.Threads,
                    Estimates = cars,
                },
                days
            );
            var (bare, padded) = (grid.Polished(new Padding()), grid.Cheapest());
            var least = Math.Min(bare.Solution!.Objective, run.Rounds[0].Objective);
            var saving = 1 - (run.Objective - least) / (padded?.Solution!.Objective - least);
            void Show(string plan, Plan planned, double objective, SimulationResult seen, params string[] more) =>
                Row([
                    $"{name}, {plan}",
                    Number(objective, 2),
                    Number(planned.Duties.Count),
                    Percent(seen.Metrics[Metric.OnTimeShare].Mean),
                    Percent(seen.Metrics[Metric.CleanDayShare].Mean),
                    seen.MeetsTargets ? "yes" : "no",
                    Number(objective - least, 2),
                    .. more,
                ]);

            Show(
                "deterministic",
                bare.Solution.Plan,
                least,
                Simulator.Simulate(scenario, bare.Solution.Plan, days),
                "",
                "",
                ""
            );
            if (padded is { Solution: { } best, Padding: var padding })
            {
                Show(
                    $"padding of {Number(padding.RecoveryMinutes, 1)} min and {Percent(padding.EnergyReserveShare, 0)}",
                    best.Plan,
                    best.Objective,
                    padded.Days!,
                    "",
                    Number(grid.Plans),
                    Number(watch.Elapsed.TotalSeconds - runSeconds)
                );
            }

            Show(
                "`run`",
                run.Plan,
                run.Objective,
                Simulator.Simulate(scenario, run.Plan, days),
                Percent(saving, 0),
                Number(run.Rounds.Count),
                Number(runSeconds)
            );
            savings.AddRange(saving is { } share ? [share] : []);
        }

        Row("mean", "", "", "", "", "", "", Percent(savings.Count > 0 ? savings.Average() : null, 0), "", "");
    }
}
