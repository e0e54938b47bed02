using System.Diagnostics;
using SimOpt.Reports;
using SimOpt.Simulation;

namespace SimOpt;

/// <summary>
/// Simulates the cars of a scenario or of one station, and sizes their chargers if there is a target.
/// </summary>
internal static class QueueStudy
{
    public static QueueResult OfDay(Scenario scenario, QueueOptions options)
    {
        ScenarioValidator.Require(scenario, carsAlone: options.Plan is null);
        var (sites, how) = (scenario.Sites.Where(site => site.Cars is not null).ToList(), options.Simulation);
        var withBuses = how.CarPolicy == CarPolicy.BusPriority;
        OptionsCheck.Require(sites.Count > 0, "The scenario has no cars.", "Add cars to one of its sites.");
        OptionsCheck.Require(
            !withBuses || options.Plan is not null,
            "Buses can only have priority if there is a plan for them.",
            "Give a plan."
        );
        OptionsCheck.Require(
            !withBuses || options.Target is null,
            "A station is sized for the cars alone.",
            "Leave out the policy or the target."
        );
        RequireTarget(options);

        var design = options.Plan?.Design ?? OpenToCars(sites);
        SimulationResult Run(SimulationOptions with) =>
            withBuses
                ? Simulator.Simulate(scenario, options.Plan!, with)
                : CarSimulator.Simulate(scenario, design, with);

        var (days, watch) = (new DayLog(), Stopwatch.StartNew());
        var simulation = Run(how with { Cars = true, OnDay = days.Add + how.OnDay });
        watch.Stop();
        var sizes = sites.SelectMany(site =>
            Size(site, options, (chargers, places, trial) =>
                CarSimulator.Simulate(
                    scenario with
                    {
                        Sites = [site with { Cars = site.Cars! with { QueuePlaces = places } }],
                    },
                    design with
                    {
                        Chargers = new Dictionary<string, int> { [site.Id] = chargers },
                    },
                    trial
                )
            )
        );
        var view = new QueueView(scenario, design, simulation)
        {
            Target = options.Target,
            Policy = how.CarPolicy,
            Sizes = [.. sizes],
        };
        if (withBuses && !how.Cancellation.IsCancellationRequested)
        {
            var sameDays = how.ForTrial() with { Cars = true, Days = simulation.Days, CarPolicy = CarPolicy.Windows };
            var withWindows = Run(sameDays);
            view = view with { WithWindows = withWindows.Days == simulation.Days ? withWindows : null };
        }

        return new QueueResult(
            days,
            watch.Elapsed,
            view with
            {
                IsCutShort = how.Cancellation.IsCancellationRequested,
            }
        );
    }

    /// <summary>With <paramref name="resizes"/>, the station studied is the one that the sizing finds.</summary>
    public static QueueResult OfStation(Station station, QueueOptions options, bool resizes)
    {
        StationCheck.Require(station);
        OptionsCheck.Require(
            options is { Plan: null, Simulation: { CarPolicy: CarPolicy.Windows, Stress: null } },
            "A single station has no buses, policy or stress.",
            "Study a scenario instead."
        );
        RequireTarget(options);

        var sizes = Size(station.ToSite(), options, (chargers, places, trial) =>
            SteadyStation.Simulate(station with { Chargers = chargers, QueuePlaces = places }, trial)
        );
        if (resizes && sizes.Count > 0)
            station = station with { Chargers = sizes[0].Chargers, QueuePlaces = sizes[0].QueuePlaces };

        var (days, watch) = (new DayLog(), Stopwatch.StartNew());
        var simulation = SteadyStation.Simulate(
            station,
            options.Simulation with
            {
                OnDay = days.Add + options.Simulation.OnDay,
            }
        );
        var scenario = new Scenario { Name = "One station in steady state", Sites = [station.ToSite()] };
        return new QueueResult(
            days,
            watch.Elapsed,
            new QueueView(scenario, OpenToCars(scenario.Sites), simulation)
            {
                WarmUp = SteadyStation.WarmUp(station),
                Target = options.Target,
                Sizes = sizes,
                IsCutShort = options.Simulation.Cancellation.IsCancellationRequested,
            }
        );
    }

    private static void RequireTarget(QueueOptions options)
    {
        if (options.Target is not { } target)
            return;
        StationCheck.Require(target);
        OptionsCheck.Require(
            options.Simulation.Until is null,
            "Sizes are compared on the same number of days.",
            "Give the days in place of a width."
        );
    }

    /// <summary>The most chargers that each site may have, and every window for the cars that they may have.</summary>
    private static Design OpenToCars(IReadOnlyList<Site> sites) =>
        new()
        {
            Chargers = sites.ToDictionary(site => site.Id, site => (int)site.Chargers.Max),
            CarWindows = sites.ToDictionary(
                site => site.Id,
                IReadOnlyList<ClockSpan> (site) =>
                    [.. site.Cars!.Windows.Where(window => window.Use != WindowUse.Buses).Select(window => window.Span)]
            ),
        };

    private static List<StationSize> Size(
        Site site,
        QueueOptions options,
        Func<int, int, SimulationOptions, SimulationResult> simulate
    )
    {
        if (options.Target is not { } target || options.Simulation.Cancellation.IsCancellationRequested)
            return [];
        SimulationResult Try(int chargers, int places)
        {
            options.Simulation.Progress?.Report(
                new StageProgress("Sizing", 0, Invariant($"{chargers} chargers, {places} places"))
            );
            return simulate(chargers, places, options.Simulation.ForTrial());
        }

        try
        {
            return new Sizing(site, target, Try, options.Simulation.Cancellation).Find();
        }
        catch (OperationCanceledException)
        {
            return [];
        }
        finally
        {
            options.Simulation.Progress?.Report(new StageProgress("Sizing", 1, "done"));
        }
    }
}
