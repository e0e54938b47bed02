using Google.OrTools.Graph;
using SimOpt.Planning.Problem;

namespace SimOpt.Planning.Rematching;

/// <summary>
/// A depot's timeline in the flow of <see cref="Relinking"/>, on which vehicles take a break between two seats. It has
/// a node for each quarter of an hour in which one may come or go.
/// </summary>
internal sealed class DepotBreaks(MinCostFlow flow, Func<int> newNode)
{
    private readonly SortedDictionary<int, int> nodes = [];
    private readonly List<(int Time, int Arc, int Seat)> arrivals = [];
    private readonly List<(int Time, int Arc, int Seat)> departures = [];

    /// <summary>A break takes some time, or a trip that takes none could follow itself.</summary>
    public void AddArrival(int seat, int tail, int moment, long cost)
    {
        var time = Timetable.RoundUp(moment + 1, Timetable.QuarterHour);
        arrivals.Add((time, flow.AddArcWithCapacityAndUnitCost(tail, NodeAt(time), 1, cost), seat));
    }

    public void AddDeparture(int seat, int head, int moment, long cost)
    {
        var time = Timetable.RoundDown(moment, Timetable.QuarterHour);
        departures.Add((time, flow.AddArcWithCapacityAndUnitCost(NodeAt(time), head, 1, cost), seat));
    }

    /// <summary>Lets so many vehicles wait from each node to the next.</summary>
    public void Join(int vehicles)
    {
        foreach (var (node, later) in nodes.Values.Zip(nodes.Values.Skip(1)))
            flow.AddArcWithCapacityAndUnitCost(node, later, vehicles, 0);
    }

    /// <summary>
    /// In the solved flow, the seats before and after each break. The first to come is the first to go.
    /// </summary>
    public IEnumerable<(int Last, int Next)> Pairs() => Used(arrivals).Zip(Used(departures));

    private IEnumerable<int> Used(List<(int Time, int Arc, int Seat)> arcs) =>
        arcs.Where(own => flow.Flow(own.Arc) > 0).Order().Select(own => own.Seat);

    private int NodeAt(int time)
    {
        if (!nodes.ContainsKey(time))
            nodes[time] = newNode();
        return nodes[time];
    }
}
