namespace SimOpt.Planning.Designs;

/// <summary>
/// The ways to split a site's windows into runs for the cars and runs for the buses, under the windows' uses and the
/// shortest period. It knows the least score from each window to the day's end.
/// </summary>
internal sealed class WindowSplits
{
    private readonly CarDemand cars;
    private readonly CarScore score;

    /// <summary>
    /// By window, the least score of it and all later ones, if a run of the cars or the buses starts there.
    /// </summary>
    private readonly (double ForCars, double ForBuses)[] least;

    public WindowSplits(CarDemand cars, CarScore score)
    {
        (this.cars, this.score) = (cars, score);
        least = new (double, double)[cars.Windows.Count];
        for (var first = least.Length - 1; first >= 0; first--)
            least[first] = (LeastTotal(RunsFrom(first, forCars: true)), LeastTotal(RunsFrom(first, forCars: false)));
    }

    /// <summary>
    /// The score of giving one window to the cars, which depends on whether it opens or closes their run.
    /// </summary>
    public delegate double CarScore(int window, bool opens, bool closes);

    /// <summary>The least score of a whole day; infinite if the windows cannot be split at all.</summary>
    public double LeastScore => LeastAfter(null);

    /// <summary>Whether a run reaches the day's last window.</summary>
    public bool EndsDay(Run run) => run.Last == least.Length - 1;

    /// <summary>
    /// The runs that can follow one, or open the day, each with its regret: how much it adds to the least score that
    /// was still possible. At least one has none.
    /// </summary>
    public IEnumerable<(Run Run, double Regret)> After(Run? before)
    {
        var first = before is null ? 0 : before.Last + 1;
        var best = LeastAfter(before);
        return ((bool[])[false, true])
            .Where(forCars => MayFollow(before, forCars))
            .SelectMany(forCars => RunsFrom(first, forCars))
            .Select(run => (Run: run, Regret: Total(run) - best))
            .Where(option => double.IsFinite(option.Regret));
    }

    private bool TouchesNext(int window) =>
        window + 1 < least.Length && cars.Windows[window].To == cars.Windows[window + 1].From;

    /// <summary>Two runs with one use that touch would be a single run.</summary>
    private bool MayFollow(Run? before, bool forCars) =>
        before is null || before.ForCars != forCars || !TouchesNext(before.Last);

    private double LeastAfter(Run? before)
    {
        if (before is not null && EndsDay(before))
            return 0;
        var next = least[before is null ? 0 : before.Last + 1];
        return Math.Min(
            MayFollow(before, forCars: true) ? next.ForCars : double.PositiveInfinity,
            MayFollow(before, forCars: false) ? next.ForBuses : double.PositiveInfinity
        );
    }

    private double Total(Run run) => run.Score + LeastAfter(run);

    private double LeastTotal(IEnumerable<Run> runs) => runs.Select(Total).Append(double.PositiveInfinity).Min();

    private IEnumerable<Run> RunsFrom(int first, bool forCars)
    {
        var barred = forCars ? WindowUse.Buses : WindowUse.Cars;
        double earlierScores = 0;
        for (var last = first; cars.Windows[last].Use != barred; last++)
        {
            double Score(bool closes) => forCars ? score(last, opens: last == first, closes) : 0;
            var span = new ClockSpan(cars.Windows[first].From, cars.Windows[last].To);
            if (span.Duration.TotalMinutes >= cars.MinPeriodMinutes)
                yield return new Run(first, last, forCars, earlierScores + Score(closes: true));
            if (!TouchesNext(last))
                yield break;
            earlierScores += Score(closes: false);
        }
    }

    /// <summary>Windows with one use that follow each other without a gap.</summary>
    public sealed record Run(int First, int Last, bool ForCars, double Score);
}
