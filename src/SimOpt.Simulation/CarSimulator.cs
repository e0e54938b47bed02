namespace SimOpt.Simulation;

/// <summary>The cars of a scenario without its buses.</summary>
internal static class CarSimulator
{
    /// <summary>A window's figures hardly depend on what happened more than this many windows before it.</summary>
    private const int LongestRunTried = 4;

    /// <summary>Simulates the cars at the chargers and in the windows of a design.</summary>
    public static SimulationResult Simulate(Scenario scenario, Design design, SimulationOptions options) =>
        Simulator.Simulate(
            scenario with
            {
                Trips = [],
                Sites = [.. scenario.Sites.Where(site => site.Cars is not null)],
                Dispatch = Dispatch.AsPlanned,
            },
            new Plan([], design),
            options with
            {
                Cars = true,
                Spares = 0,
            }
        );

    /// <summary>
    /// Figures for each of a site's windows in each setting that it can have. Waiting and charging count in the window
    /// in which they take place, so a window's figures depend only on those before it and on whether it closes. They
    /// are the mean over the short runs of windows that put it in that setting, all on the same cars.
    /// </summary>
    public static IReadOnlyList<CarWindowEstimate> EstimateWindows(
        Scenario scenario,
        Site site,
        int chargers,
        SimulationOptions options
    )
    {
        var cars = site.Cars!;
        options = options.ForTrial() with { CarPolicy = CarPolicy.Windows };
        IReadOnlyList<SimulatedWindow> SimulateRun(int first, int last) =>
            Simulate(
                scenario with
                {
                    Sites = [site],
                },
                new Design
                {
                    Chargers = new Dictionary<string, int> { [site.Id] = chargers },
                    CarWindows = new Dictionary<string, IReadOnlyList<ClockSpan>>
                    {
                        [site.Id] = [new ClockSpan(cars.Windows[first].From, cars.Windows[last].To)],
                    },
                },
                options
            ).Windows;
        var bySetting =
            from touching in cars.Runs([.. cars.Windows.Select(_ => true)])
            from first in Enumerable.Range(touching.First, touching.Last - touching.First + 1)
            from last in Enumerable.Range(first, Math.Min(LongestRunTried, touching.Last - first + 1))
            from window in SimulateRun(first, last).Index()
            group window.Item by (window.Item.From, Opens: window.Index == 0, Closes: first + window.Index == last);

        List<CarWindowEstimate> estimates = [];
        foreach (var setting in bySetting)
        {
            var hours = (setting.First().To - setting.Key.From).TotalHours;
            var waitingHours = setting.Average(window => window.QueueLength.Mean) * hours;
            var chargingHours = setting.Average(window => window.Utilization.Mean) * chargers * hours;
            estimates.Add(
                new CarWindowEstimate
                {
                    Site = site.Id,
                    From = setting.Key.From,
                    Chargers = chargers,
                    OpensRun = setting.Key.Opens,
                    ClosesRun = setting.Key.Closes,
                    WaitingCost = waitingHours * cars.WaitingPerHour,
                    Revenue = chargingHours * cars.PowerKw * cars.FeePerKwh,
                }
            );
        }

        return estimates;
    }
}
