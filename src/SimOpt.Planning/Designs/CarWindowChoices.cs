using SimOpt.Planning.Common;
using SimOpt.Planning.Problem;

namespace SimOpt.Planning.Designs;

/// <summary>
/// The ways to share a site's chargers with its cars, in order of what the cars and the chargers cost. Their number
/// doubles with each window, so each is found only when it is asked for.
/// </summary>
internal sealed class CarWindowChoices
{
    private readonly Timetable timetable;
    private readonly Site site;
    private readonly List<CarWindowChoice> found = [];

    /// <summary>
    /// Of the drafts that can be finished equally cheaply, the one nearest to the day's end comes first.
    /// </summary>
    private readonly PriorityQueue<Draft, (double Cost, int WindowsLeft)> drafts = new();

    /// <summary>Tries charger counts until the budget runs out. The greatest is always tried.</summary>
    public CarWindowChoices(Timetable timetable, Site site, Budget budget)
    {
        (this.timetable, this.site) = (timetable, site);
        var (fewest, most) = ((int)site.Chargers.Min, (int)site.Chargers.Max);
        var leastUntried = fewest;
        for (var chargers = fewest; chargers < most && !budget.IsSpent; chargers += CountStep(chargers - fewest))
        {
            Open(chargers);
            if (chargers == leastUntried)
                leastUntried++;
        }

        Open(most);
        OmittedCost = leastUntried < most ? PerCharger * leastUntried - MostRevenue() : double.PositiveInfinity;
    }

    /// <summary>No choice with a charger count that was not tried costs less, with its chargers.</summary>
    public double OmittedCost { get; }

    private double PerCharger => timetable.Scenario.Weights.Chargers * site.ChargerPerDay;

    /// <summary>
    /// The way that leaves the buses the most chargers and hours; null if the windows allow none at all.
    /// </summary>
    public static CarWindowChoice? KindestToBuses(Timetable timetable, Site site)
    {
        var windows = site.Cars!.Windows;
        var splits = new WindowSplits(site.Cars, (window, _, _) => windows[window].Span.Duration.TotalHours);
        if (!double.IsFinite(splits.LeastScore))
            return null;

        var draft = new Draft((int)site.Chargers.Max, splits, null, null);
        while (!draft.IsFinished)
            draft = draft.Then(splits.After(draft.Run).MinBy(option => option.Regret).Run);
        return Price(timetable, site, draft.Chargers, draft.Uses(windows.Count));
    }

    /// <summary>A given way, with what the cars then add to the objective.</summary>
    public static CarWindowChoice Price(Timetable timetable, Site site, int chargers, bool[] forCars)
    {
        var figures = CarPricing.Day(site, chargers, forCars, timetable.Estimates);
        return new CarWindowChoice(chargers, forCars, Weigh(timetable, figures));
    }

    /// <summary>What the cars and the chargers cost together.</summary>
    public double TotalCost(CarWindowChoice choice) => choice.Cost + PerCharger * choice.Chargers;

    /// <summary>The choice of some rank, from 0 for the cheapest; null if there are not so many.</summary>
    public CarWindowChoice? At(int rank)
    {
        var windows = site.Cars!.Windows.Count;
        while (found.Count <= rank && drafts.TryDequeue(out var draft, out var priority))
        {
            if (draft.IsFinished)
            {
                found.Add(Price(timetable, site, draft.Chargers, draft.Uses(windows)));
                continue;
            }

            foreach (var (run, regret) in draft.Splits.After(draft.Run))
                drafts.Enqueue(draft.Then(run), (priority.Cost + regret, windows - run.Last - 1));
        }

        return rank < found.Count ? found[rank] : null;
    }

    private static int CountStep(int beyondFewest) => 1 + beyondFewest / DesignTuning.Default.DenseChargerCounts;

    private static double Weigh(Timetable timetable, (double Waiting, double Revenue) figures)
    {
        var weights = timetable.Scenario.Weights;
        return weights.CarWaiting * figures.Waiting - weights.CarRevenue * figures.Revenue;
    }

    private void Open(int chargers)
    {
        var costs = new Dictionary<(int, bool, bool), double>();
        double Cost(int window, bool opens, bool closes)
        {
            if (costs.TryGetValue((window, opens, closes), out var known))
                return known;
            var figures = CarPricing.Window(site, chargers, window, opens, closes, timetable.Estimates);
            return costs[(window, opens, closes)] = Weigh(timetable, figures);
        }

        var splits = new WindowSplits(site.Cars!, Cost);
        if (!double.IsFinite(splits.LeastScore))
            return;
        var leastCost = splits.LeastScore + PerCharger * chargers;
        drafts.Enqueue(new Draft(chargers, splits, null, null), (leastCost, site.Cars!.Windows.Count));
    }

    /// <summary>The weighted revenue if every car were served, or what a simulation found if that is more.</summary>
    private double MostRevenue()
    {
        var cars = site.Cars!;
        double revenue = 0;
        foreach (var window in cars.Windows.Where(window => window.Use != WindowUse.Buses))
        {
            var arrivals = cars.ArrivalsPerHour(window) * window.Span.Duration.TotalHours;
            var allServed = cars.FeePerKwh * arrivals * window.KwhMean;
            var simulated = timetable.Estimates.CarWindows.Where(e => e.Site == site.Id && e.From == window.From);
            revenue += simulated.Select(estimate => estimate.Revenue).Append(allServed).Max();
        }

        return timetable.Scenario.Weights.CarRevenue * revenue;
    }

    /// <summary>A charger count, and the runs of the day as far as <c>Run</c>.</summary>
    private sealed record Draft(int Chargers, WindowSplits Splits, WindowSplits.Run? Run, Draft? Before)
    {
        public bool IsFinished => Run is not null && Splits.EndsDay(Run);

        public Draft Then(WindowSplits.Run next) => new(Chargers, Splits, next, this);

        public bool[] Uses(int windows)
        {
            var forCars = new bool[windows];
            for (var draft = this; draft.Run is { } run; draft = draft.Before!)
                Array.Fill(forCars, run.ForCars, run.First, run.Last - run.First + 1);
            return forCars;
        }
    }
}
