using SimOpt.Simulation;

namespace SimOpt;

/// <summary>
/// Simulated waiting and revenue for every way in which the planner may give a site to its cars. Cars never meet a bus
/// in their windows, so the figures hold for every plan.
/// </summary>
internal sealed class CarFigures(Scenario scenario, RunOptions options, RunClock clock)
{
    /// <summary>The caller's figures, which are kept.</summary>
    private readonly IReadOnlyList<CarWindowEstimate> given = options.Estimates?.CarWindows ?? [];

    /// <summary>What the result should say about the figures.</summary>
    public IReadOnlyList<string> Notes { get; private set; } = [];

    private static EvaluationParameters Parameters => EvaluationParameters.Default;

    public Estimates Estimate()
    {
        var settings = MissingSettings();
        if (settings.Count == 0)
            return new Estimates { CarWindows = given };

        var days = Math.Clamp(Parameters.CarDays / settings.Count, Parameters.FewestCarDays, Parameters.MostCarDays);
        var windows = clock.HasHardLimit
            ? SimulateInTime(settings, days)
            : Simulate(settings, days, options.Cancellation);
        if (windows is null)
            Notes = ["The run was stopped before it had simulated the cars' windows, so they are priced by formula."];
        return new Estimates { CarWindows = [.. given, .. windows ?? []] };
    }

    private List<Setting> MissingSettings()
    {
        var known = given.Select(window => (window.Site, window.Chargers)).ToHashSet();
        var settings = new List<Setting>();
        foreach (var site in scenario.Sites.Where(site => site.Cars is not null))
        {
            for (var chargers = Math.Max(1, (int)site.Chargers.Min); chargers <= site.Chargers.Max; chargers++)
            {
                if (!known.Contains((site.Id, chargers)))
                    settings.Add(new Setting(site, chargers));
            }
        }

        return settings;
    }

    /// <summary>A first pass on few days gives rough figures, and tells how many days there is time for.</summary>
    private List<CarWindowEstimate>? SimulateInTime(List<Setting> settings, int wantedDays)
    {
        var deadline = clock.Deadline(clock.Parameters.LatestCarsEnd);
        var started = clock.Elapsed;
        if (Simulate(settings, Parameters.FewestCarDays, deadline) is not { } rough)
            return null;

        var passesLeft = clock.Until(clock.Parameters.CarsEnd)!.Value / (clock.Elapsed - started);
        var days = (int)Math.Min(wantedDays, passesLeft * Parameters.FewestCarDays);
        return days > Parameters.FewestCarDays ? Simulate(settings, days, deadline) ?? rough : rough;
    }

    /// <summary>
    /// The figures of all the settings; null if it was stopped. Figures for only some would mislead the planner, which
    /// would set them against the formula's for the rest.
    /// </summary>
    private List<CarWindowEstimate>? Simulate(List<Setting> settings, int days, CancellationToken stop)
    {
        var trialDays = options.Simulating with { Days = days, Seed = options.TrialSeed, Cancellation = stop };
        var windows = new List<CarWindowEstimate>();
        foreach (var (done, (site, chargers)) in settings.Index())
        {
            var detail = Invariant($"{site.Id}, {chargers} chargers");
            options.Progress?.Report(new StageProgress("Simulating cars", (double)done / settings.Count, detail));
            windows.AddRange(CarSimulator.EstimateWindows(scenario, site, chargers, trialDays));
            if (stop.IsCancellationRequested)
                return null;
        }

        return windows;
    }

    private sealed record Setting(Site Site, int Chargers);
}
