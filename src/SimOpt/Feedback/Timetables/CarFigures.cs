using SimOpt.Simulation;

namespace SimOpt;

/// <summary>Simulated waiting and revenue for every way in which the planner may give a site to its cars.</summary>
internal static class CarFigures
{
    private static EvaluationParameters Parameters => EvaluationParameters.Default;

    /// <summary>
    /// Cars never meet a bus in their windows, so the figures hold for every plan. Those that the caller gave are kept.
    /// </summary>
    public static Estimates Estimate(Scenario scenario, RunOptions options, CancellationToken stop)
    {
        var given = options.Estimates?.CarWindows ?? [];
        List<(Site Site, int Chargers)> settings =
        [
            .. from site in scenario.Sites
            where site.Cars is not null
            from chargers in Enumerable.Range((int)site.Chargers.Min, (int)(site.Chargers.Max - site.Chargers.Min) + 1)
            where chargers > 0 && !given.Any(known => known.Site == site.Id && known.Chargers == chargers)
            select (site, chargers),
        ];
        var days = new SimulationOptions
        {
            Days = Math.Clamp(
                Parameters.CarDays / Math.Max(1, settings.Count),
                Parameters.FewestCarDays,
                Parameters.MostCarDays
            ),
            Seed = options.TrialSeed,
            Threads = options.Threads,
            Cancellation = stop,
        };

        List<CarWindowEstimate> windows = [.. given];
        foreach (var (done, (site, chargers)) in settings.Index())
        {
            options.Progress?.Report(
                new StageProgress(
                    "Simulating cars",
                    (double)done / settings.Count,
                    Invariant($"{site.Id}, {chargers} chargers")
                )
            );
            windows.AddRange(CarSimulator.EstimateWindows(scenario, site, chargers, days));
        }

        return new Estimates { CarWindows = windows };
    }
}
