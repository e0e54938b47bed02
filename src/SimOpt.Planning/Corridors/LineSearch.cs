namespace SimOpt.Planning.Corridors;

/// <summary>
/// The cheapest stops and chargers for one headway and battery: a shortest path with a battery, by A* over labels.
/// </summary>
internal sealed class LineSearch
{
    private readonly LineGraph graph;
    private readonly LineRequest request;
    private readonly CostToGo toGo;
    private readonly double cutoff;
    private readonly PriorityQueue<Label, double> open = new();
    private readonly Dictionary<(int Place, bool Charges, int Stops), List<Label>> settled = [];

    private LineSearch(LineGraph graph, LineRequest request, double cutoff, CancellationToken stop) =>
        (this.graph, this.request, this.cutoff, toGo) = (graph, request, cutoff, new CostToGo(graph, request, stop));

    /// <summary>The cheapest line that costs less than <paramref name="cutoff"/>, or null if there is none.</summary>
    public static Line? Cheapest(
        LineGraph graph,
        LinePrices prices,
        double usableKwh,
        double cutoff,
        CancellationToken stop
    )
    {
        var (problem, corridor) = (graph.Problem, graph.Problem.Corridor);
        var rangeKm =
            corridor.KwhPerKm > 0 ? Math.Min(usableKwh / corridor.KwhPerKm, corridor.LengthKm) : corridor.LengthKm;
        var chargeKm =
            corridor.KwhPerCharge > 0 ? Math.Min(corridor.KwhPerCharge / corridor.KwhPerKm, corridor.LengthKm) : 0;
        var request = new LineRequest(prices, rangeKm, chargeKm, CountsStops: false);

        // Counting stops multiplies the work, and the limits seldom bind.
        var line = new LineSearch(graph, request, cutoff, stop).Run(stop);
        return line is null || (line.StopsKm.Count >= problem.FewestStops && line.StopsKm.Count <= problem.MostStops)
            ? line
            : new LineSearch(graph, request with { CountsStops = true }, cutoff, stop).Run(stop);
    }

    private Line? Run(CancellationToken stop)
    {
        open.Enqueue(
            new Label(
                0,
                false,
                request.CountsStops ? 1 : 0,
                graph.Km[0] + request.RangeKm,
                request.Prices.Line,
                0,
                null
            ),
            0
        );
        while (open.TryDequeue(out var label, out _))
        {
            stop.ThrowIfCancellationRequested();
            if (label.Place == graph.Km.Length - 1)
                return Trace(label);
            if (Settle(label))
                Extend(label);
        }

        return null;
    }

    private bool Settle(Label label)
    {
        if (!settled.TryGetValue((label.Place, label.Charges, label.Stops), out var rivals))
            settled[(label.Place, label.Charges, label.Stops)] = rivals = [];

        // The dwell here is not yet paid for, and costs more to the label that has more passengers aboard.
        var dwell = graph.DwellPrice(label.Charges);
        foreach (var rival in rivals)
        {
            if (
                rival.ReachKm >= label.ReachKm - 1e-12
                && rival.Cost + dwell * Math.Max(0, rival.Boarded - label.Boarded) <= label.Cost + 1e-9
            )
                return false;
        }

        rivals.Add(label);
        return true;
    }

    private void Extend(Label label)
    {
        var dwell = label.Place == 0 ? 0 : graph.DwellPrice(label.Charges);
        var stops = request.CountsStops ? label.Stops + 1 : 0;
        var links = graph.From(label.Place);
        for (
            var next = label.Place + 1;
            next <= label.Place + links.Length && graph.Km[next] <= label.ReachKm + LineRequest.SlackKm;
            next++
        )
        {
            var link = links[next - label.Place - 1];
            var cost = label.Cost + link.Cost + dwell * Math.Max(0, label.Boarded - link.Alighted);
            if (next == graph.Km.Length - 1)
            {
                if (cost < cutoff && (!request.CountsStops || stops >= graph.Problem.FewestStops))
                    open.Enqueue(new Label(next, false, stops, label.ReachKm, cost, link.Boarded, label), cost);
            }
            else if (stops < graph.Problem.MostStops)
            {
                Offer(false, label.ReachKm, cost + request.Prices.Stop);
                if (request.ChargeKm > 0)
                    Offer(
                        true,
                        request.ReachAfterCharge(graph.Km[next], label.ReachKm),
                        cost + request.Prices.ChargingStop
                    );
            }

            void Offer(bool charges, double reachKm, double costSoFar)
            {
                var bound =
                    costSoFar + graph.DwellPrice(charges) * link.Boarded + toGo.At(next, charges, stops, reachKm);
                if (bound < cutoff)
                    open.Enqueue(new Label(next, charges, stops, reachKm, costSoFar, link.Boarded, label), bound);
            }
        }
    }

    private Line Trace(Label last)
    {
        var path = new Stack<Label>();
        for (var label = last; label is not null; label = label.Before)
            path.Push(label);
        return new Line(
            [.. path.Select(l => graph.Km[l.Place])],
            [.. path.Where(l => l.Charges).Select(l => graph.Km[l.Place])],
            last.Cost
        );
    }

    /// <summary>Stops and chargers, with their objective at the prices asked.</summary>
    internal sealed record Line(IReadOnlyList<double> StopsKm, IReadOnlyList<double> ChargersKm, double Cost);

    /// <summary>
    /// A line as far as one stop. Its cost lacks that stop's dwell, which depends on where the next one stands.
    /// </summary>
    private sealed record Label(
        int Place,
        bool Charges,
        int Stops,
        double ReachKm,
        double Cost,
        double Boarded,
        Label? Before
    );
}
