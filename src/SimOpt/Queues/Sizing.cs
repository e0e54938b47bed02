namespace SimOpt;

/// <summary>
/// Finds the fewest chargers that meet a target, and the fewest places with them. More places turn fewer cars away but
/// lengthen the wait, and more chargers help with both, so each is a bisection. All sizes meet the same cars.
/// </summary>
/// <param name="site">The site, whose own places stay if the target does not limit turning away.</param>
/// <param name="target">The target.</param>
/// <param name="simulate">Simulates the site with so many chargers and places.</param>
/// <param name="cancellation">Ends the search with no answer.</param>
internal sealed class Sizing(
    Site site,
    QueueTarget target,
    Func<int, int, SimulationResult> simulate,
    CancellationToken cancellation
)
{
    private const int SizesListed = 4;

    private readonly Dictionary<(int Chargers, int Places), StationSize> tried = [];

    /// <summary>
    /// The answer first, then a few sizes with more chargers and fewer places. Empty if no size meets the target.
    /// </summary>
    public List<StationSize> Find()
    {
        // With this many chargers next to no car ever finds them all busy.
        var busiest = site.Cars!.Windows.Max(window =>
            site.Cars.ArrivalsPerHour(window) * window.KwhMean / site.Cars.PowerKw
        );
        var most = (int)Math.Min(10_000, Math.Ceiling(busiest + 6 * Math.Sqrt(busiest) + 6));
        List<StationSize> sizes = [];
        if (Least(1, most, chargers => Fit(chargers) is not null) is not { } fewest)
            return sizes;
        for (
            var chargers = fewest;
            chargers < fewest + SizesListed && sizes is not [.., { QueuePlaces: 0 }];
            chargers++
        )
        {
            if (Fit(chargers) is { } size && (sizes.Count == 0 || size.QueuePlaces < sizes[^1].QueuePlaces))
                sizes.Add(size);
        }

        return sizes;
    }

    /// <summary>
    /// The least number in a range from which on something holds; null if it does not even at the end.
    /// </summary>
    private static int? Least(int low, int high, Func<int, bool> holds)
    {
        if (!holds(high))
            return null;
        while (low < high)
        {
            var middle = (low + high) / 2;
            (low, high) = holds(middle) ? (low, middle) : (middle + 1, high);
        }

        return high;
    }

    private StationSize? Fit(int chargers)
    {
        var places = target.TurnedAwayShare is { } share
            ? Least(0, target.MaxPlaces, places =>
                Try(chargers, places).UnservedShare is var lost && (lost.High <= share || lost.Mean == 0)
            )
            : site.Cars!.QueuePlaces;
        return places is { } count && Try(chargers, count) is var size && !(size.WaitMinutes.High > target.WaitMinutes)
            ? size
            : null;
    }

    private StationSize Try(int chargers, int places)
    {
        if (tried.TryGetValue((chargers, places), out var known))
            return known;
        var metrics = simulate(chargers, places).Metrics;
        cancellation.ThrowIfCancellationRequested();
        return tried[(chargers, places)] = new StationSize
        {
            Site = site.Id,
            Chargers = chargers,
            QueuePlaces = places,
            WaitMinutes = metrics[Metric.CarWaitMinutes],
            UnservedShare = metrics[Metric.CarsUnservedShare],
            Utilization = metrics[Metric.CarUtilization],
        };
    }
}
