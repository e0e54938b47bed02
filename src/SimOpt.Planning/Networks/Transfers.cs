using SimOpt.Planning.Connections;
using SimOpt.Planning.Instances;
using SimOpt.Planning.Problem;
using SimOpt.Planning.Sites;
using static SimOpt.Planning.Problem.Timetable;

namespace SimOpt.Planning.Networks;

/// <summary>A detailed network's moves from one site to another, which leave at regular times.</summary>
internal sealed class Transfers(NetworkDraft draft, int from, int until, bool byDay)
{
    private static readonly NetworkTuning Tuning = NetworkTuning.Default;

    /// <summary>
    /// Whether a fleet's sites are few enough, and far enough apart, for a relaxed network to list the moves.
    /// </summary>
    public static bool CanBeRelaxed(Instance instance, Fleet fleet)
    {
        var ways = instance.Connections(fleet).Ways;
        var stops = ways.Stops;
        var layers = fleet.PerLineChange > 0 ? 1 + instance.Trips.DistinctBy(trip => trip.Line).Count() : 1;
        double moves = 0;
        foreach (var stop in stops)
        {
            var targets = Targets(instance, ways, stop, stops).ToList();
            moves += targets.Count == 0 ? 0 : (double)Day * targets.Count / RelaxedStep(targets, byDay: true);
            if (layers * moves > Tuning.MostRelaxedMoves)
                return false;
        }
        return true;
    }

    /// <summary>
    /// The times at which vehicles may leave a place for another site. The last is after the layer's end.
    /// </summary>
    public IEnumerable<int> Times(int place)
    {
        var stop = draft.Shape.Detailed ? Array.Find(draft.Stops, stop => stop.Place == place) : null;
        if (stop is null || !Targets(stop).Any())
            return [];

        var step = Step(stop);
        var first = RoundUp(from, step);
        return Enumerable.Range(0, Math.Max(0, until - from) / step + 2).Select(tick => first + tick * step);
    }

    /// <summary>Adds the moves between some timelines.</summary>
    /// <remarks>
    /// A real vehicle may leave at any moment since the last move. A relaxed one waits for the next and arrives a whole
    /// step sooner, so it stands one step longer than the real one, partly at each end. It gets that step back at the
    /// dearer end's wage.
    /// </remarks>
    public void Add(Dictionary<int, Timeline> lines)
    {
        if (!draft.Shape.Detailed)
            return;
        foreach (var stop in draft.Stops.Where(stop => lines.ContainsKey(stop.Place)))
        {
            var headStart = draft.Shape.Relaxed ? Step(stop) : 0;
            var times = Times(stop.Place).ToList();
            foreach (var (to, route) in Targets(stop).Where(target => lines.ContainsKey(target.To.Place)))
            {
                var wage = Math.Max(
                    draft.PerStandingSecond(stop.Place, byDay),
                    draft.PerStandingSecond(to.Place, byDay)
                );
                foreach (var time in times)
                {
                    // Time must pass on every move, or the network would have cycles.
                    if (lines[to.Place].Land(time + Math.Max(1, route.Seconds - headStart)) is not var (node, waiting))
                        continue;
                    draft.Add(
                        lines[stop.Place].NodeAt(time),
                        node,
                        draft.Drive(route, time, waiting - wage * headStart)
                    );
                }
            }
        }
    }

    private static IEnumerable<(SiteModel To, Route Route)> Targets(
        Instance instance,
        WayMap ways,
        SiteModel stop,
        SiteModel[] stops
    ) =>
        from to in stops
        where to != stop && (ways.Charges(to) || ways.Charges(stop))
        from route in instance.Timetable.Routes.Between(stop.Place, to.Place)
        select (to, route);

    /// <summary>
    /// The seconds between a relaxed network's departures. They must be fewer than the shortest drive takes.
    /// </summary>
    private static int RelaxedStep(IEnumerable<(SiteModel To, Route Route)> targets, bool byDay)
    {
        var shortest = targets.Select(target => target.Route.Seconds).Append(Day).Min();
        var (least, most) = Tuning.RelaxedStepMinutes;
        var minutes = Math.Clamp(shortest / Minute / Tuning.RelaxedMovesPerDrive, least, most);
        return Math.Clamp(shortest - 1, 0, byDay ? minutes * Minute : Tuning.TransferStep);
    }

    private IEnumerable<(SiteModel To, Route Route)> Targets(SiteModel stop) =>
        Targets(draft.Instance, draft.Connections.Ways, stop, draft.Stops);

    private int Step(SiteModel stop)
    {
        if (draft.Shape.Relaxed)
            return RelaxedStep(Targets(stop), byDay);
        return draft.Instance.IsSmall && byDay ? Tuning.FineTransferStep : Tuning.TransferStep;
    }
}
