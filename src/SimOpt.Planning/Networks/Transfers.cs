using SimOpt.Planning.Instances;
using SimOpt.Planning.Problem;
using SimOpt.Planning.Sites;
using static SimOpt.Planning.Problem.Timetable;

namespace SimOpt.Planning.Networks;

/// <summary>A detailed network's moves from one site to another, which leave at regular times.</summary>
internal sealed class Transfers(NetworkDraft draft, int from, int until, bool byDay)
{
    /// <summary>Relaxed networks with more moves than this take too long to price.</summary>
    private const int Most = 60_000;

    /// <summary>
    /// The sites at which it is worth standing: those with chargers, and depots if standing elsewhere is limited or
    /// costs money.
    /// </summary>
    public static SiteModel[] Stops(Instance instance, Fleet fleet) =>
        Array.FindAll(instance.Sites, station =>
            station.CanCharge
            || (station.Definition.Depot && (instance.Timetable.MaxWait is not null || fleet.PerWaitingSecond > 0))
        );

    public static bool CanBeRelaxed(Instance instance, Fleet fleet)
    {
        var stops = Stops(instance, fleet);
        var moves = stops.Select(stop => Targets(instance, stop, stops).ToList()).Where(targets => targets.Count > 0);
        return moves.Sum(targets => (double)Day * targets.Count / RelaxedStep(targets, byDay: true)) <= Most;
    }

    /// <summary>The times at which vehicles may leave a place for another site.</summary>
    public IEnumerable<int> Times(int place)
    {
        if (
            !draft.Shape.Detailed
            || Array.Find(draft.Stops, stop => stop.Place == place) is not { } stop
            || !Targets(stop).Any()
        )
            return [];
        var step = Step(stop);
        return Enumerable
            .Range((int)Math.Ceiling((double)from / step), Math.Max(0, until - from) / step + 2)
            .Select(tick => tick * step);
    }

    /// <summary>
    /// Adds the moves. A real vehicle may leave at any moment since the last one, so a relaxed one arrives that much
    /// sooner.
    /// </summary>
    public void Add(Dictionary<int, Timeline> lines)
    {
        foreach (var stop in draft.Stops.Where(stop => draft.Shape.Detailed && lines.ContainsKey(stop.Place)))
        {
            var headStart = draft.Shape.Relaxed ? Step(stop) : 0;
            var saved = draft.PerStandingSecond(stop.Place, byDay) * headStart;
            var times = Times(stop.Place).ToList();
            foreach (var (to, route) in Targets(stop).Where(target => lines.ContainsKey(target.To.Place)))
            {
                foreach (var time in times)
                {
                    if (lines[to.Place].Land(time + Math.Max(1, route.Seconds - headStart)) is var (node, waiting))
                        draft.Add(lines[stop.Place].NodeAt(time), node, draft.Drive(route, time, waiting - saved));
                }
            }
        }
    }

    private static IEnumerable<(SiteModel To, Route Route)> Targets(
        Instance instance,
        SiteModel stop,
        SiteModel[] stops
    ) =>
        stops
            .Where(to => to != stop && (to.CanCharge || stop.CanCharge))
            .SelectMany(to => instance.Timetable.Routes.Between(stop.Place, to.Place).Select(route => (to, route)));

    /// <summary>
    /// The seconds between a relaxed network's departures. They must be fewer than the shortest drive takes.
    /// </summary>
    private static int RelaxedStep(IEnumerable<(SiteModel To, Route Route)> targets, bool byDay)
    {
        var shortest = targets.Select(target => target.Route.Seconds).Append(Day).Min();
        return Math.Clamp(shortest - 1, 0, byDay ? 60 * Math.Clamp(shortest / 240, 2, 10) : QuarterHour);
    }

    private IEnumerable<(SiteModel To, Route Route)> Targets(SiteModel stop) =>
        Targets(draft.Instance, stop, draft.Stops);

    private int Step(SiteModel stop) =>
        draft.Shape.Relaxed ? RelaxedStep(Targets(stop), byDay)
        : draft.Instance.IsSmall && byDay ? QuarterHour / 3
        : QuarterHour;
}
