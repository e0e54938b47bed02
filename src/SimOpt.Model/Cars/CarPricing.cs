namespace SimOpt;

/// <summary>
/// Prices the cars' windows from simulated estimates where there are any, and otherwise by Ji 2023, Eqs. 20 and 22.
/// </summary>
internal static class CarPricing
{
    /// <summary>The cars' waiting cost and (positive) revenue at a site for a day.</summary>
    public static (double Waiting, double Revenue) Day(
        Site site,
        int chargers,
        IReadOnlyList<bool> forCars,
        Estimates? estimates
    )
    {
        double waiting = 0,
            revenue = 0;
        foreach (var run in site.Cars!.Runs(forCars).Where(r => r.ForCars))
        {
            for (var index = run.First; index <= run.Last; index++)
            {
                var figures = Window(site, chargers, index, index == run.First, index == run.Last, estimates);
                waiting += figures.Waiting;
                revenue += figures.Revenue;
            }
        }

        return (waiting, revenue);
    }

    /// <summary>The same for one window, which may be the first or last of its run.</summary>
    public static (double Waiting, double Revenue) Window(
        Site site,
        int chargers,
        int index,
        bool opens,
        bool closes,
        Estimates? estimates
    )
    {
        var cars = site.Cars!;
        var window = cars.Windows[index];
        var known = estimates?.CarWindows.FirstOrDefault(e =>
            e.Site == site.Id
            && e.From == window.From
            && e.Chargers == chargers
            && e.OpensRun == opens
            && e.ClosesRun == closes
        );
        if (known is not null)
            return (known.WaitingCost, known.Revenue);
        var perHour = cars.ArrivalsPerHour(window);
        if (chargers == 0 || perHour == 0)
            return (0, 0);

        var waitMinutes = window.WaitMinutes
            ?? QueueFormulas
                .Kimura(chargers, cars.QueuePlaces, perHour, window.KwhMean / cars.PowerKw, cars.SquaredCv(window))
                .WaitMinutes;
        var soldKw = Math.Min(perHour * window.KwhMean, chargers * cars.PowerKw);
        double Hours(double lastMinutes) =>
            Math.Max(0, window.Span.Duration.TotalHours - (closes ? lastMinutes / 60 : 0));
        return (
            cars.WaitingPerHour * waitMinutes / 60 * perHour * Hours(cars.LastQueueMinutes),
            cars.FeePerKwh * soldKw * Hours(cars.LastEntryMinutes)
        );
    }
}
