using Google.OrTools.Graph;
using SimOpt.Planning.Connections;
using SimOpt.Planning.Instances;
using SimOpt.Planning.Problem;

namespace SimOpt.Planning.Rematching;

/// <summary>
/// Chains a whole day's seats afresh into a given number of duties, as if there were no batteries. A sweep moves one
/// moment's connections at a time. This minimum-cost flow moves all at once, which it takes to spare the last vehicles
/// and changes of line.
/// </summary>
/// <remarks>
/// Each seat hands its vehicle on to one of the next few departures, or to a depot's timeline for a longer break.
/// </remarks>
internal sealed class Relinking : IDisposable
{
    /// <summary>A vehicle's worth counts this many units of the flow's whole costs.</summary>
    private const double Resolution = 1e5;

    /// <summary>Each vehicle beyond the number that was asked for costs so many vehicles' worth.</summary>
    private const double ExtraVehicle = 100;

    private const int None = -1;

    private static readonly RematchingTuning Tuning = RematchingTuning.Default;

    private readonly Instance instance;
    private readonly double worth;
    private readonly MinCostFlow flow = new();

    /// <summary>The seats, numbered by departure.</summary>
    private readonly TripNode[] seats;

    /// <summary>By seat, the one to which it hands its vehicle on.</summary>
    private readonly int[] successors;

    /// <summary>By seat, whether a link binds some vehicle to come to it.</summary>
    private readonly bool[] isAwaited;
    private readonly List<(int Arc, int From, int To)> handovers = [];
    private readonly Dictionary<(Fleet Fleet, int Depot), DepotBreaks> breaks = [];
    private int nodes;

    private Relinking(Instance instance, List<TripNode[]> duties, double worth)
    {
        this.instance = instance;
        this.worth = worth;
        seats = [.. duties.SelectMany(duty => duty).OrderBy(seat => seat.Trip.Index)];
        nodes = 2 * seats.Length;
        successors = [.. seats.Select(_ => None)];
        isAwaited = new bool[seats.Length];
        var numbers = seats.Index().ToDictionary(seat => seat.Item, seat => seat.Index);
        foreach (var (last, next) in duties.SelectMany(duty => duty.Zip(duty.Skip(1))))
        {
            successors[numbers[last]] = numbers[next];
            isAwaited[numbers[next]] = last.IsBound;
        }
    }

    /// <summary>The duties' seats in new chains: as many as asked for, or the fewest beyond that.</summary>
    /// <param name="instance">The problem.</param>
    /// <param name="duties">The seats of each duty. Nothing is changed in them.</param>
    /// <param name="vehicles">The number of chains wanted.</param>
    /// <param name="worth">The cost that counts as one vehicle.</param>
    public static List<TripNode[]> Of(Instance instance, List<TripNode[]> duties, int vehicles, double worth)
    {
        using var relinking = new Relinking(instance, duties, worth);
        relinking.Build(vehicles);
        return relinking.flow.Solve() == MinCostFlowBase.Status.OPTIMAL ? relinking.Chains() : duties;
    }

    public void Dispose() => flow.Dispose();

    private static int StartOf(int seat) => 2 * seat;

    private static int EndOf(int seat) => 2 * seat + 1;

    private void Build(int vehicles)
    {
        var source = nodes++;
        var sink = nodes++;
        var trips = Array.ConvertAll(seats, seat => seat.Trip);
        foreach (var fleet in Enumerable.Range(0, seats.Length).GroupBy(seat => seats[seat].Fleet))
        {
            var departures = new NextDepartures(trips, [.. fleet.Where(seat => !isAwaited[seat])]);
            foreach (var seat in fleet)
            {
                flow.SetNodeSupply(StartOf(seat), -1);
                flow.SetNodeSupply(EndOf(seat), 1);
                AddHandovers(seat, departures);
                AddDepotRuns(seat, source, sink);
            }
        }

        foreach (var timeline in breaks.Values)
            timeline.Join(seats.Length);
        flow.SetNodeSupply(source, vehicles);
        flow.SetNodeSupply(sink, -vehicles);
        flow.AddArcWithCapacityAndUnitCost(sink, source, seats.Length, Whole(ExtraVehicle * worth));
    }

    private List<TripNode[]> Chains()
    {
        var direct = handovers.Where(handover => flow.Flow(handover.Arc) > 0).Select(used => (used.From, used.To));
        var next = direct.Concat(breaks.Values.SelectMany(timeline => timeline.Pairs())).ToDictionary();
        IEnumerable<TripNode> From(int first)
        {
            for (var seat = first; seat != None; seat = next.GetValueOrDefault(seat, None))
                yield return seats[seat];
        }

        return [.. Enumerable.Range(0, seats.Length).Except(next.Values).Select(first => From(first).ToArray())];
    }

    private long Whole(double cost) => (long)(cost / worth * Resolution);

    /// <summary>
    /// The arcs to a seat's likely successors. The one that it has now is among them, and a little cheaper.
    /// </summary>
    private void AddHandovers(int seat, NextDepartures departures)
    {
        var last = seats[seat].Trip;
        var catalogue = instance.Connections(seats[seat].Seat.Fleet);
        var likely = seats[seat].IsBound ? [] : departures.After(last, instance.Timetable.Routes);
        foreach (var next in likely.Append(successors[seat]).Where(next => next != None).Distinct())
        {
            var cost = Cheapest(catalogue, last, seats[next].Trip);
            if (next == successors[seat])
                cost = double.IsFinite(cost) ? cost - Tuning.Inertia * worth : worth;
            if (double.IsFinite(cost))
                handovers.Add(
                    (flow.AddArcWithCapacityAndUnitCost(EndOf(seat), StartOf(next), 1, Whole(cost)), seat, next)
                );
        }
    }

    private static double Cheapest(ConnectionCatalogue catalogue, TimedTrip last, TimedTrip next)
    {
        var cheapest = double.PositiveInfinity;
        if (next.Index <= last.Index)
            return cheapest;
        foreach (var way in catalogue.Ways.Shortlist(last.To, next.From))
        {
            if (catalogue.TryConnect(last, next, way, out var connection) && !connection.MustPlug)
                cheapest = Math.Min(cheapest, connection.Cost);
        }

        return cheapest;
    }

    /// <summary>The arcs by which a vehicle comes to a seat from a depot, and goes from it to one.</summary>
    private void AddDepotRuns(int seat, int source, int sink)
    {
        var trip = seats[seat].Trip;
        var fleet = seats[seat].Seat.Fleet;
        var depots = instance.Connections(fleet).Ways.Depots(trip.From, trip.To).Take(Tuning.BreakDepots).ToList();
        long Least(Func<DepotRuns, EmptyRun> run) =>
            Whole(depots.Select(runs => run(runs).Cost).DefaultIfEmpty(ExtraVehicle * worth).Min());

        if (!isAwaited[seat])
        {
            flow.AddArcWithCapacityAndUnitCost(source, StartOf(seat), 1, Least(runs => runs.Out));
            foreach (var runs in depots)
                BreaksAt(fleet, runs)
                    .AddDeparture(seat, StartOf(seat), trip.ReadyBy - runs.Out.Seconds, Whole(runs.Out.Cost));
        }

        if (!seats[seat].IsBound)
        {
            flow.AddArcWithCapacityAndUnitCost(EndOf(seat), sink, 1, Least(runs => runs.Back));
            foreach (var runs in depots)
            {
                var free = trip.Arrival + trip.Recovery + runs.Back.Seconds;
                BreaksAt(fleet, runs).AddArrival(seat, EndOf(seat), free, Whole(runs.Back.Cost + fleet.PerLineChange));
            }
        }
    }

    private DepotBreaks BreaksAt(Fleet fleet, DepotRuns runs)
    {
        var key = (fleet, runs.Depot.Place);
        if (!breaks.ContainsKey(key))
            breaks[key] = new DepotBreaks(flow, () => nodes++);
        return breaks[key];
    }
}
