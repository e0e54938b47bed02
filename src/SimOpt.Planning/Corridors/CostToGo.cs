namespace SimOpt.Planning.Corridors;

/// <summary>
/// A lower bound on the cost from a stop to the far terminal, by dynamic programming from that end. It relaxes two
/// things. A bus's reach is rounded up to one of a few steps. And those who sit through a dwell are counted as boarded
/// before less alighted after, even where that is negative, which lets each link carry its own half of the term.
/// </summary>
internal sealed class CostToGo
{
    private const int StepsInRange = 48;

    /// <summary>Rounding a place down and its reach up adds a step at each end.</summary>
    private const int Levels = StepsInRange + 3;

    private readonly LineGraph graph;
    private readonly LineRequest request;
    private readonly double stepKm;
    private readonly int counts;

    /// <summary>By place, then by whether it charges, the stops so far and the level of reach on leaving.</summary>
    private readonly double[][] cost;

    public CostToGo(LineGraph graph, LineRequest request, CancellationToken stop)
    {
        (this.graph, this.request) = (graph, request);
        stepKm = Math.Max(request.RangeKm, Corridor.SamePlaceKm) / StepsInRange;
        counts = request.CountsStops ? graph.Problem.MostStops : 1;
        cost = new double[graph.Km.Length][];
        var arriving = new double[graph.Km.Length][];
        for (var place = graph.Km.Length - 2; place >= 0; place--)
        {
            stop.ThrowIfCancellationRequested();
            cost[place] = Leaving(place, arriving);
            arriving[place] = AfterCharging(place);
        }
    }

    /// <param name="place">The stop.</param>
    /// <param name="charges">Whether it has a charger.</param>
    /// <param name="stops">The stops so far, this one included; 0 if stops are not counted.</param>
    /// <param name="reachKm">The furthest km that the bus reaches without another charge.</param>
    public double At(int place, bool charges, int stops, double reachKm) =>
        cost[place][Row(charges, stops) + Level(place, reachKm)];

    private int Row(bool charges, int stops) => ((charges ? counts : 0) + stops) * Levels;

    private int BaseStep(int place) => (int)((graph.Km[place] - graph.Km[0]) / stepKm);

    private int StepOf(double km) => (int)Math.Ceiling((km - graph.Km[0]) / stepKm - 1e-6);

    private int Level(int place, double reachKm) => Math.Clamp(StepOf(reachKm) - BaseStep(place), 0, Levels - 1);

    /// <summary>The cost to go from a charger at this place, by the level of reach on arrival.</summary>
    private double[] AfterCharging(int place)
    {
        var result = new double[counts * Levels];
        for (var level = 0; level < Levels; level++)
        {
            var reachKm = graph.Km[0] + (BaseStep(place) + level + 1e-5) * stepKm;
            var after = Level(place, request.ReachAfterCharge(graph.Km[place], reachKm));
            for (var stops = 0; stops < counts; stops++)
                result[stops * Levels + level] = cost[place][Row(true, stops) + after];
        }

        return result;
    }

    private double[] Leaving(int place, double[][] arriving)
    {
        var result = new double[2 * counts * Levels];
        Array.Fill(result, double.PositiveInfinity);
        var (plainDwell, chargingDwell) = (graph.DwellPrice(false), graph.DwellPrice(true));
        var (fewest, most) = request.CountsStops ? (1, Math.Min(place + 1, counts - 1)) : (0, 0);
        var links = graph.From(place);
        for (var next = place + 1; next <= place + links.Length; next++)
        {
            if (graph.Km[next] - graph.Km[place] > request.RangeKm + LineRequest.SlackKm)
                break;
            var link = links[next - place - 1];
            var (firstLevel, shift) = (
                Level(place, graph.Km[next] - LineRequest.SlackKm),
                BaseStep(next) - BaseStep(place)
            );
            var fromPlain = link.Cost - (place == 0 ? 0 : plainDwell * link.Alighted);
            var fromCharger = link.Cost - chargingDwell * link.Alighted;
            var toPlain = request.Prices.Stop + plainDwell * link.Boarded;
            var toCharger =
                request.ChargeKm > 0
                    ? request.Prices.ChargingStop + chargingDwell * link.Boarded
                    : double.PositiveInfinity;
            var ends = next == graph.Km.Length - 1;
            for (var stops = fewest; stops <= most; stops++)
            {
                var stopsThen = request.CountsStops ? stops + 1 : 0;
                if (request.CountsStops && (ends ? stopsThen < graph.Problem.FewestStops : stopsThen >= counts))
                    continue;
                var (plainRow, chargerRow, nextRow) = (Row(false, stops), Row(true, stops), stopsThen * Levels);
                for (var level = firstLevel; level < Levels; level++)
                {
                    var then = nextRow + Math.Max(0, level - shift);
                    var onward = ends
                        ? 0
                        : double.MinNative(toPlain + cost[next][then], toCharger + arriving[next][then]);
                    result[plainRow + level] = double.MinNative(result[plainRow + level], fromPlain + onward);
                    result[chargerRow + level] = double.MinNative(result[chargerRow + level], fromCharger + onward);
                }
            }
        }

        return result;
    }
}
