using SimOpt.Planning.Connections;
using SimOpt.Planning.Duties;
using SimOpt.Planning.Instances;
using SimOpt.Planning.Problem;

namespace SimOpt.Planning.LocalSearch;

/// <summary>
/// Lists layovers for the placer to choose from: the catalogue's connections, those that a schedule has now, and some
/// with random calls and times.
/// </summary>
internal sealed class LayoverSampler(Instance instance, Schedule schedule, Random random)
{
    private static readonly LocalSearchTuning Tuning = LocalSearchTuning.Default;

    private readonly ILookup<(int?, int?), (Layover Layover, int Depot)> known = schedule
        .Duties.SelectMany(duty => duty.Itinerary.Layovers.Select(layover => (layover, duty.Itinerary.Depot)))
        .ToLookup(used => (used.layover.Last?.Index, used.layover.Next?.Index));

    /// <summary>The choices before each of a draft's seats and after the last; null if some gap has none.</summary>
    public List<Layover>[]? For(DutyDraft draft)
    {
        var catalogue = instance.Connections(draft.Fleet);
        var trips = Array.ConvertAll(draft.Seats, seat => seat.Trip);
        var choices = new List<Layover>[trips.Length + 1];
        for (var i = 0; i <= trips.Length; i++)
        {
            var last = i > 0 ? trips[i - 1] : null;
            var next = i < trips.Length ? trips[i] : null;
            var fresh = (last, next) switch
            {
                (null, _) => PullOuts(catalogue, draft.Depot, next!),
                (_, null) => PullIns(catalogue, last, draft.Depot),
                _ => Between(catalogue, last, next),
            };
            var all = Known(last, next, draft.Depot).Concat(fresh.Select(steps => new Layover(last, [.. steps], next)));
            choices[i] = [.. all.Where(layover => KeepsRules(layover, draft.Fleet))];
            if (choices[i].Count == 0)
                return null;
        }

        // The earliest pull-out sets the night's end for all, so each try leaves out those before a random one.
        var start = random.OneOf(choices[0]).Start;
        choices[0].RemoveAll(pullOut => pullOut.Start < start);
        return choices;
    }

    /// <summary>The layovers that the schedule has for a gap, each also with some of its deadheads moved.</summary>
    private IEnumerable<Layover> Known(TimedTrip? last, TimedTrip? next, int depot)
    {
        var isBetweenTrips = last is not null && next is not null;
        foreach (
            var (layover, _) in known[(last?.Index, next?.Index)].Where(used => isBetweenTrips || used.Depot == depot)
        )
        {
            yield return layover;
            if (layover.Deadheads.Length == 0)
                continue;
            var moved = (Step[])layover.Deadheads.Clone();
            var which = random.Next(moved.Length);
            moved[which] = moved[which].Delayed((int)random.Signed(Tuning.Shift));
            yield return layover with
            {
                Deadheads = moved,
            };
        }
    }

    private IEnumerable<IEnumerable<Step>> PullOuts(ConnectionCatalogue catalogue, int depot, TimedTrip first)
    {
        var calling = catalogue
            .Ways.Longlist(depot, first.From)
            .Where(way => way is { Charger: not null, There.Moves: true });
        var refills = calling.Select(way => catalogue.PullOut(way, first, (int)random.LogUniform(Tuning.EndCall)));
        return catalogue.PullOuts(depot, first).Concat(refills).Select(connection => connection.Steps);
    }

    private IEnumerable<IEnumerable<Step>> PullIns(ConnectionCatalogue catalogue, TimedTrip last, int depot)
    {
        var calling = catalogue
            .Ways.Longlist(last.To, depot)
            .Where(way => way is { Charger: not null, Onward.Moves: true });
        var refills = calling.Select(way => catalogue.PullIn(last, way, (int)random.LogUniform(Tuning.EndCall)));
        return catalogue.PullIns(last, depot).Concat(refills).Select(connection => connection.Steps);
    }

    private IEnumerable<IEnumerable<Step>> Between(ConnectionCatalogue catalogue, TimedTrip last, TimedTrip next)
    {
        foreach (var connection in catalogue.Between(last, next, catalogue.Ways.Longlist(last.To, next.From)))
            yield return connection.Steps;
        for (var draw = 0; draw < Tuning.RandomLayovers; draw++)
        {
            if (RandomRuns(catalogue.Ways, last.To, next.From) is { } runs)
                yield return AtRandomTimes(runs, last, next);
        }
    }

    /// <summary>The drives from one place to another by way of some random sites; null if one has no route.</summary>
    private List<EmptyRun>? RandomRuns(WayMap ways, int from, int to)
    {
        var calls = ways.Stops.Length == 0 ? 0 : random.Next(Tuning.MostCalls + 1);
        var runs = new List<EmptyRun>();
        for (var call = 0; call <= calls; call++)
        {
            var place = call == calls ? to : random.OneOf(ways.Stops).Place;
            if (ways.Direct(from, place) is not [_, ..] direct)
                return null;
            runs.Add(random.OneOf(direct).There);
            from = place;
        }
        return runs;
    }

    /// <summary>Spreads the idle time over the stops. A drive often leaves as early or as late as it can.</summary>
    private IEnumerable<Step> AtRandomTimes(List<EmptyRun> runs, TimedTrip last, TimedTrip next)
    {
        var idle = Math.Max(0, next.ReadyBy - last.Arrival - runs.Sum(run => run.Seconds));
        int IdleBefore() => random.Toss() ? random.Next(idle + 1) : random.Next(2) * idle;

        var driven = 0;
        foreach (var (run, idled) in runs.Zip(runs.Select(_ => IdleBefore()).Order()))
        {
            foreach (var step in Step.Of(run.Route, last.Arrival + driven + idled))
                yield return step;
            driven += run.Seconds;
        }
    }

    /// <summary>Whether a layover fits between its trips, and must plug in only where there is a charger.</summary>
    private bool KeepsRules(Layover layover, Fleet fleet)
    {
        bool IsAllowed(Stop stop) =>
            stop.FreeUntil >= stop.Arrives && (!stop.MustPlug || instance.ChargerAt(stop.Place, fleet) is not null);
        return (layover.Slack ?? 0) >= 0 && layover.Stops(instance.Waiting, deadline: null).All(IsAllowed);
    }
}
