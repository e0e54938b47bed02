using SimOpt.Planning.Problem;

namespace SimOpt.Planning.Designs;

/// <summary>Lists the ways to share a site's chargers with its cars, cheapest first.</summary>
internal static class CarWindowChoices
{
    /// <summary>Twelve free windows have this many ways. Of more, the dearest are left out.</summary>
    public const int Most = 4096;

    public static List<CarWindowChoice> Of(Timetable timetable, Site site)
    {
        var perCharger = timetable.Scenario.Weights.Chargers * site.ChargerPerDay;
        return
        [
            .. Enumerable
                .Range((int)site.Chargers.Min, (int)(site.Chargers.Max - site.Chargers.Min) + 1)
                .SelectMany(chargers => Best(timetable, site, chargers, (_, _, cost) => cost, Most))
                .OrderBy(choice => choice.Cost + perCharger * choice.Chargers)
                .Take(Most),
        ];
    }

    /// <summary>
    /// The way that leaves the buses the most chargers and hours; null if the windows allow none at all.
    /// </summary>
    public static CarWindowChoice? KindestToBuses(Timetable timetable, Site site) =>
        Best(timetable, site, (int)site.Chargers.Max, (span, forCars, _) => forCars ? span.Duration.TotalHours : 0, 1)
            .FirstOrDefault();

    /// <summary>The best ways by some score of their runs, found run by run from the last window back.</summary>
    private static IEnumerable<CarWindowChoice> Best(
        Timetable timetable,
        Site site,
        int chargers,
        Func<ClockSpan, bool, double, double> score,
        int most
    )
    {
        var (cars, weights) = (site.Cars!, timetable.Scenario.Weights);
        var windows = cars.Windows;
        bool Touches(int next) => next < windows.Count && windows[next - 1].To == windows[next].From;
        double Cost(int first, int last) =>
            Enumerable
                .Range(first, last - first + 1)
                .Select(index =>
                    CarPricing.Window(site, chargers, index, index == first, index == last, timetable.Estimates)
                )
                .Sum(figures => weights.CarWaiting * figures.Waiting - weights.CarRevenue * figures.Revenue);

        var tails = new List<Runs>[windows.Count + 1];
        tails[^1] = [new Runs(0, false, 0, 0, null)];
        for (var first = windows.Count - 1; first >= 0; first--)
        {
            tails[first] = [];
            foreach (var forCars in (bool[])[false, true])
            {
                var found = new List<Runs>();
                for (
                    var last = first;
                    (last == first || Touches(last))
                        && windows[last].Use != (forCars ? WindowUse.Buses : WindowUse.Cars);
                    last++
                )
                {
                    var span = new ClockSpan(windows[first].From, windows[last].To);
                    var cost = forCars ? Cost(first, last) : 0;
                    var rests =
                        span.Duration.TotalMinutes < cars.MinPeriodMinutes
                            ? []
                            : tails[last + 1].Where(rest => !Touches(last + 1) || rest.ForCars != forCars);
                    found.AddRange(
                        rests.Select(rest => new Runs(
                            last - first + 1,
                            forCars,
                            cost + rest.Cost,
                            score(span, forCars, cost) + rest.Score,
                            rest
                        ))
                    );
                }

                tails[first].AddRange(found.OrderBy(runs => runs.Score).Take(most));
            }
        }

        return tails[0]
            .OrderBy(runs => runs.Score)
            .Take(most)
            .Select(runs => new CarWindowChoice(chargers, [.. runs.Uses()], runs.Cost));
    }

    /// <summary>A run of windows with one use, and all the runs after it.</summary>
    private sealed record Runs(int Windows, bool ForCars, double Cost, double Score, Runs? Rest)
    {
        public IEnumerable<bool> Uses() => Enumerable.Repeat(ForCars, Windows).Concat(Rest?.Uses() ?? []);
    }
}
