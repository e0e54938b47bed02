using SimOpt.Planning.Common;

namespace SimOpt.Planning.Corridors;

/// <summary>
/// A lower bound on the cost from a stop to the far terminal, by dynamic programming from that end. It relaxes two
/// things. A bus's reach is rounded up to one of a few levels. And those who sit through a dwell are counted as boarded
/// before less alighted after, even where that is negative, which lets each link carry its own half of the term.
/// </summary>
internal sealed class CostToGo
{
    /// <summary>A reach that passes a level by this share of a step is not rounded up to the next.</summary>
    private const double LevelTolerance = 1e-6;

    /// <summary>A level stands for a reach this share of a step beyond it, and so for all that it tolerates.</summary>
    private const double LevelMargin = 10 * LevelTolerance;

    private readonly LineGraph graph;
    private readonly LineRequest request;
    private readonly double stepKm;
    private readonly int levels;
    private readonly int stopCounts;

    /// <summary>By place, then by whether it charges, the stops so far and the level of reach on leaving.</summary>
    private readonly double[][] onLeaving;

    /// <exception cref="OperationCanceledException">The budget is spent.</exception>
    public CostToGo(LineGraph graph, LineRequest request, int stepsInRange, Budget budget)
    {
        (this.graph, this.request) = (graph, request);
        stepKm = Math.Max(request.RangeKm, Corridor.SamePlaceKm) / stepsInRange;

        // There is a level at each end of a step, and rounding a place down and its reach up adds two steps.
        levels = stepsInRange + 3;
        stopCounts = request.CountsStops ? graph.Problem.MostStops : 1;
        onLeaving = new double[graph.Km.Length][];
        var onReachingCharger = new double[graph.Km.Length][];
        for (var place = graph.FarTerminal - 1; place >= 0; place--)
        {
            onLeaving[place] = new double[2 * stopCounts * levels];
            Array.Fill(onLeaving[place], double.PositiveInfinity);
            budget.ThrowIfSpent();
            foreach (var link in graph.From(place))
            {
                if (graph.Km[link.To] - graph.Km[place] > request.RangeKm + LineTolerance.ReachKm)
                    break;
                if (request.CountsStops)
                    budget.ThrowIfSpent();
                Relax(place, link, onReachingCharger[link.To]);
            }

            onReachingCharger[place] = BeforeCharging(place);
        }
    }

    /// <param name="place">The stop.</param>
    /// <param name="charges">Whether it has a charger.</param>
    /// <param name="stops">The stops so far, this one included; 0 if stops are not counted.</param>
    /// <param name="reachKm">The furthest km that the bus reaches without another charge.</param>
    public double At(int place, bool charges, int stops, double reachKm) =>
        onLeaving[place][Row(charges, stops) + Level(place, reachKm)];

    private int Row(bool charges, int stops) => ((charges ? stopCounts : 0) + stops) * levels;

    /// <summary>The whole steps from the first terminal to a place, which is where its level 0 lies.</summary>
    private int StepsTo(int place) => (int)((graph.Km[place] - graph.Km[0]) / stepKm);

    private int Level(int place, double reachKm)
    {
        var steps = (int)Math.Ceiling((reachKm - graph.Km[0]) / stepKm - LevelTolerance);
        return Math.Clamp(steps - StepsTo(place), 0, levels - 1);
    }

    /// <summary>The cost to go from a charger at this place, by the stops so far and the level on arrival.</summary>
    private double[] BeforeCharging(int place)
    {
        var costs = new double[stopCounts * levels];
        for (var level = 0; level < levels; level++)
        {
            var reachKm = graph.Km[0] + (StepsTo(place) + level + LevelMargin) * stepKm;
            var levelAfter = Level(place, request.ReachAfterCharge(graph.Km[place], reachKm));
            for (var stops = 0; stops < stopCounts; stops++)
                costs[stops * levels + level] = onLeaving[place][Row(charges: true, stops) + levelAfter];
        }

        return costs;
    }

    /// <summary>Lowers the costs to go from a place, wherever going on by a link is cheaper.</summary>
    private void Relax(int place, LineGraph.Link link, double[] onReachingCharger)
    {
        var fromPlain = link.Cost - graph.DwellPrice(place, charges: false) * link.Alighted;
        var fromCharger = link.Cost - graph.DwellPrice(place, charges: true) * link.Alighted;
        var toPlain = request.Prices.Stop + graph.DwellPrice(link.To, charges: false) * link.Boarded;
        var toCharger = request.AllowsChargers
            ? request.Prices.ChargingStop + graph.DwellPrice(link.To, charges: true) * link.Boarded
            : double.PositiveInfinity;
        var leastLevel = Level(place, graph.Km[link.To] - LineTolerance.ReachKm);
        var levelsDriven = StepsTo(link.To) - StepsTo(place);
        var endsLine = link.To == graph.FarTerminal;
        var (costs, onLeavingNext) = (onLeaving[place], onLeaving[link.To]);
        var (fewestStops, mostStops) = StopsSoFar(place, endsLine);
        for (var stops = fewestStops; stops <= mostStops; stops++)
        {
            var (plainRow, chargerRow) = (Row(charges: false, stops), Row(charges: true, stops));
            var nextRow = Row(charges: false, request.NextCount(stops));
            for (var level = leastLevel; level < levels; level++)
            {
                var next = nextRow + Math.Max(0, level - levelsDriven);
                var onward = endsLine
                    ? 0
                    : double.MinNative(toPlain + onLeavingNext[next], toCharger + onReachingCharger[next]);
                costs[plainRow + level] = double.MinNative(costs[plainRow + level], fromPlain + onward);
                costs[chargerRow + level] = double.MinNative(costs[chargerRow + level], fromCharger + onward);
            }
        }
    }

    /// <summary>The counts of stops at a place with which the line can take a link and still keep its limits.</summary>
    private (int Fewest, int Most) StopsSoFar(int place, bool linkEndsLine)
    {
        if (!request.CountsStops)
            return (0, 0);
        var fewest = linkEndsLine ? graph.Problem.FewestStops - 1 : 1;
        var leastStopsToCome = linkEndsLine ? 1 : 2;
        return (fewest, Math.Min(place + 1, graph.Problem.MostStops - leastStopsToCome));
    }
}
