using SimOpt.Planning.Common;

namespace SimOpt.Planning.Corridors;

/// <summary>Finds the cheapest stops and chargers for one headway and battery.</summary>
internal sealed class LineFinder(CorridorProblem problem, ExactSettings settings, Budget budget)
{
    private readonly LineGraph graph = new(problem);

    /// <summary>The cheapest line that costs less than <paramref name="cutoff"/>, or null if there is none.</summary>
    /// <exception cref="OperationCanceledException">The budget is spent.</exception>
    public PricedLine? Cheapest(LinePrices prices, double usableKwh, double cutoff)
    {
        var request = new LineRequest(prices, Km(usableKwh), Km(problem.Corridor.KwhPerCharge), CountsStops: false);

        // Counting stops multiplies the work, and the limits seldom bind.
        var line = Search(request, cutoff);
        if (line is null || problem.AllowsStopCount(line.StopsKm.Count))
            return line;
        return Search(request with { CountsStops = true }, cutoff);
    }

    /// <summary>How far some energy takes a bus, up to the length of the line.</summary>
    private double Km(double kwh) => Math.Min(kwh / problem.Corridor.KwhPerKm, problem.Corridor.LengthKm);

    private PricedLine? Search(LineRequest request, double cutoff)
    {
        var costToGo = new CostToGo(graph, request, settings.StepsInRange, budget);
        return new LineSearch(graph, request, costToGo, cutoff).Run(budget);
    }
}
