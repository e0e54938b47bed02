using SimOpt.Planning.Common;

namespace SimOpt.Planning.Corridors;

/// <summary>
/// A shortest path with a battery, by A* over labels. It finds only lines that cost less than a cutoff.
/// </summary>
internal sealed class LineSearch(LineGraph graph, LineRequest request, CostToGo costToGo, double cutoff)
{
    private readonly PriorityQueue<Label, double> open = new();
    private readonly Dictionary<(int Place, bool Charges, int Stops), List<Label>> settled = [];

    /// <exception cref="OperationCanceledException">The budget is spent.</exception>
    public PricedLine? Run(Budget budget)
    {
        var firstTerminal = new Label(
            Place: 0,
            Charges: false,
            Stops: request.NextCount(0),
            ReachKm: graph.Km[0] + request.RangeKm,
            Cost: request.Prices.Line,
            Boarded: 0,
            Previous: null
        );
        open.Enqueue(firstTerminal, firstTerminal.Cost);
        while (open.TryDequeue(out var label, out _))
        {
            budget.ThrowIfSpent();
            if (label.Place == graph.FarTerminal)
                return Trace(label);
            if (TrySettle(label))
                Extend(label);
        }

        return null;
    }

    private bool TrySettle(Label label)
    {
        var state = (label.Place, label.Charges, label.Stops);
        if (!settled.TryGetValue(state, out var rivals))
            settled[state] = rivals = [];
        var dwellPrice = graph.DwellPrice(label.Place, label.Charges);
        foreach (var rival in rivals)
        {
            if (Dominates(rival, label, dwellPrice))
                return false;
        }

        rivals.Add(label);
        return true;
    }

    /// <summary>
    /// The dwell at the labels' stop is not yet paid for. At worst, each further passenger that the rival has taken on
    /// sits through it.
    /// </summary>
    private static bool Dominates(Label rival, Label label, double dwellPrice)
    {
        var mostExtraDwellCost = dwellPrice * Math.Max(0, rival.Boarded - label.Boarded);
        return rival.ReachKm >= label.ReachKm - LineTolerance.SameReachKm
            && rival.Cost + mostExtraDwellCost <= label.Cost + LineTolerance.SameCost;
    }

    private void Extend(Label label)
    {
        var dwellPrice = graph.DwellPrice(label.Place, label.Charges);
        var stops = request.NextCount(label.Stops);
        foreach (var link in graph.From(label.Place))
        {
            var km = graph.Km[link.To];
            if (km > label.ReachKm + LineTolerance.ReachKm)
                break;
            var stayingAboard = Math.Max(0, label.Boarded - link.Alighted);
            var cost = label.Cost + link.Cost + dwellPrice * stayingAboard;
            if (link.To == graph.FarTerminal)
            {
                var hasEnoughStops = !request.CountsStops || stops >= graph.Problem.FewestStops;
                if (hasEnoughStops && cost < cutoff)
                    open.Enqueue(
                        new Label(link.To, Charges: false, stops, label.ReachKm, cost, link.Boarded, label),
                        cost
                    );
            }
            else if (stops < graph.Problem.MostStops)
            {
                AddStop(label, link, charges: false, label.ReachKm, cost + request.Prices.Stop);
                if (!request.AllowsChargers)
                    continue;
                var reachKm = request.ReachAfterCharge(km, label.ReachKm);
                AddStop(label, link, charges: true, reachKm, cost + request.Prices.ChargingStop);
            }
        }
    }

    private void AddStop(Label previous, LineGraph.Link link, bool charges, double reachKm, double cost)
    {
        var stops = request.NextCount(previous.Stops);
        var boardedDwellCost = graph.DwellPrice(link.To, charges) * link.Boarded;
        var bound = cost + boardedDwellCost + costToGo.At(link.To, charges, stops, reachKm);
        if (bound < cutoff)
            open.Enqueue(new Label(link.To, charges, stops, reachKm, cost, link.Boarded, previous), bound);
    }

    private PricedLine Trace(Label last)
    {
        var path = new Stack<Label>();
        for (var label = last; label is not null; label = label.Previous)
            path.Push(label);
        return new PricedLine(
            [.. path.Select(label => graph.Km[label.Place])],
            [.. path.Where(label => label.Charges).Select(label => graph.Km[label.Place])],
            last.Cost
        );
    }

    /// <summary>A line as far as one stop.</summary>
    /// <param name="Place">Where that stop stands.</param>
    /// <param name="Charges">Whether it has a charger.</param>
    /// <param name="Stops">The stops so far, that one included; 0 if stops are not counted.</param>
    /// <param name="ReachKm">The furthest km that the bus reaches without another charge.</param>
    /// <param name="Cost">
    /// The cost so far, without that stop's dwell, which depends on where the next one stands.
    /// </param>
    /// <param name="Boarded">The passengers an hour who have boarded at earlier stops.</param>
    /// <param name="Previous">The line as far as the stop before.</param>
    private sealed record Label(
        int Place,
        bool Charges,
        int Stops,
        double ReachKm,
        double Cost,
        double Boarded,
        Label? Previous
    );
}
