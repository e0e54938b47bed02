using System.Diagnostics;
using SimOpt.Files;
using SimOpt.Reports;
using SimOpt.Simulation;

namespace SimOpt;

public static partial class Study
{
    /// <summary>Simulates the cars of a scenario through its day, and sets the queueing formulas beside them.</summary>
    /// <exception cref="InputException">The scenario has no cars, or it or the options cannot be used.</exception>
    public static QueueResult Queue(Scenario scenario) => Queue(scenario, new QueueOptions());

    /// <inheritdoc cref="Queue(Scenario)"/>
    public static QueueResult Queue(Scenario scenario, QueueOptions options)
    {
        ArgumentNullException.ThrowIfNull(scenario);
        ArgumentNullException.ThrowIfNull(options);
        ScenarioValidator.Require(scenario, carsAlone: options.Plan is null);
        var (sites, how) = (scenario.Sites.Where(site => site.Cars is not null).ToList(), options.Simulation);
        var withBuses = how.CarPolicy == CarPolicy.BusPriority;
        OptionsCheck.Require(sites.Count > 0, "The scenario has no cars.", "Add cars to one of its sites.");
        OptionsCheck.Require(
            !withBuses || options.Plan is not null, "Buses can only have priority if there is a plan for them.", "Give a plan.");
        OptionsCheck.Require(
            !withBuses || options.Target is null, "A station is sized for the cars alone.", "Leave out the policy or the target.");
        var design = options.Plan?.Design ?? OpenToCars(sites);

        SimulationResult Run(SimulationOptions with) =>
            withBuses ? Simulator.Simulate(scenario, options.Plan!, with) : CarSimulator.Simulate(scenario, design, with);
        var (days, watch) = (new DayLog(), Stopwatch.StartNew());
        var simulation = Run(how with { Cars = true, OnDay = days.Add + how.OnDay });
        watch.Stop();
        var sizes = sites.SelectMany(site => Size(site, options, (chargers, places, trial) => CarSimulator.Simulate(
            scenario with { Sites = [site with { Cars = site.Cars! with { QueuePlaces = places } }] },
            design with { Chargers = new Dictionary<string, int> { [site.Id] = chargers } },
            trial)));
        return new QueueResult(days, watch.Elapsed, new QueueView(scenario, design, simulation)
        {
            Target = options.Target,
            Sizes = [.. sizes],
            IsCutShort = how.Cancellation.IsCancellationRequested,
            WithWindows = withBuses
                ? Run(Trial(how) with { Cars = true, Days = simulation.Days, CarPolicy = CarPolicy.Windows, Cancellation = default })
                : null,
        });
    }

    /// <summary>Simulates one station in steady state, and sets the queueing formulas beside it.</summary>
    /// <exception cref="InputException">The station or the options cannot be used.</exception>
    public static QueueResult Queue(Station station) => Queue(station, new QueueOptions());

    /// <inheritdoc cref="Queue(Station)"/>
    public static QueueResult Queue(Station station, QueueOptions options) => Queue(station, options, resizes: false);

    /// <summary>Reads a table with a column <c>kwh</c>, for <see cref="Station.AmountsKwh"/>.</summary>
    /// <exception cref="InputException">The table cannot be used.</exception>
    public static IReadOnlyList<double> LoadAmounts(string path) => AmountsTable.Read(path);

    /// <summary>As the public form; with <paramref name="resizes"/>, the station studied is the one that the sizing finds.</summary>
    internal static QueueResult Queue(Station station, QueueOptions options, bool resizes)
    {
        ArgumentNullException.ThrowIfNull(station);
        ArgumentNullException.ThrowIfNull(options);
        StationCheck.Require(station);
        OptionsCheck.Require(
            options is { Plan: null, Simulation: { CarPolicy: CarPolicy.Windows, Stress: null } },
            "A single station has no buses, policy or stress.",
            "Study a scenario instead.");
        var sizes = Size(station.ToSite(), options, (chargers, places, trial) =>
            SteadyStation.Simulate(station with { Chargers = chargers, QueuePlaces = places }, trial));
        if (resizes && sizes.Count > 0)
            station = station with { Chargers = sizes[0].Chargers, QueuePlaces = sizes[0].QueuePlaces };

        var (days, watch) = (new DayLog(), Stopwatch.StartNew());
        var simulation = SteadyStation.Simulate(station, options.Simulation with { OnDay = days.Add + options.Simulation.OnDay });
        var scenario = new Scenario { Name = "One station in steady state", Sites = [station.ToSite()] };
        return new QueueResult(days, watch.Elapsed, new QueueView(scenario, OpenToCars(scenario.Sites), simulation)
        {
            WarmUp = SteadyStation.WarmUp(station),
            Target = options.Target,
            Sizes = sizes,
            IsCutShort = options.Simulation.Cancellation.IsCancellationRequested,
        });
    }

    /// <summary>The most chargers that each site may have, and every window for the cars that they may have.</summary>
    private static Design OpenToCars(IReadOnlyList<Site> sites) => new()
    {
        Chargers = sites.ToDictionary(site => site.Id, site => (int)site.Chargers.Max),
        CarWindows = sites.ToDictionary(
            site => site.Id,
            IReadOnlyList<ClockSpan> (site) =>
                [.. site.Cars!.Windows.Where(window => window.Use != WindowUse.Buses).Select(window => window.Span)]),
    };

    private static List<StationSize> Size(Site site, QueueOptions options, Func<int, int, SimulationOptions, SimulationResult> simulate)
    {
        if (options.Target is not { } target)
            return [];
        StationCheck.Require(target);
        OptionsCheck.Require(
            options.Simulation.Until is null, "Sizes are compared on the same number of days.", "Give the days in place of a width.");
        SimulationResult Try(int chargers, int places)
        {
            options.Simulation.Progress?.Report(new StageProgress("Sizing", 0, Invariant($"{chargers} chargers, {places} places")));
            return simulate(chargers, places, Trial(options.Simulation));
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

    /// <summary>The options of one of the many simulations that a search makes on the way.</summary>
    private static SimulationOptions Trial(SimulationOptions options) =>
        options with { Traces = false, OnDay = null, Progress = null, Until = null, ReplayDay = null };
}
