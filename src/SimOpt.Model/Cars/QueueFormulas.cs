namespace SimOpt;

/// <summary>A station in steady state, by formula.</summary>
/// <param name="Probabilities">The chance of 0, 1, … cars at the station, up to chargers plus places.</param>
/// <param name="QueueLength">The mean number waiting.</param>
/// <param name="WaitMinutes">The mean wait of a car that enters.</param>
internal sealed record QueueFormulas(IReadOnlyList<double> Probabilities, double QueueLength, double WaitMinutes)
{
    public double TurnedAwayShare => Probabilities[^1];

    /// <summary>The exact M/M/c/K queue.</summary>
    public static QueueFormulas Exponential(int chargers, int places, double perHour, double meanHours) =>
        Solve(chargers, places, perHour, meanHours, waitRatio: 1);

    /// <summary>
    /// Kimura's M/G/c/K approximation (Ji 2023, Eqs. 10–19), with ζ = ρΦ / (1 − ρ + ρΦ), n² = variance / mean², and the
    /// queue length divided by the rate of cars that enter. Where overload leaves ζ undefined, this is the M/M/c/K
    /// queue.
    /// </summary>
    public static QueueFormulas Kimura(int chargers, int places, double perHour, double meanHours, double squaredCv)
    {
        var load = perHour * meanHours / chargers;
        var spread = (chargers - 1.0) / (16 * chargers) * (Math.Sqrt(5 * chargers + 4) - 2) * (1 - load) / load;
        var exponent = Math.Min(200, -(chargers - 1.0) / (chargers + 1) / spread);
        var fixedRatio = spread == 0 ? 0.5 : 0.5 * (1 + spread * (1 - Math.Exp(exponent)));
        var ratio = (1 + squaredCv) * fixedRatio / ((2 * fixedRatio - 1) * squaredCv + 1);
        return Solve(chargers, places, perHour, meanHours, ratio > 0 && 1 - load + load * ratio > 0 ? ratio : 1);
    }

    private static QueueFormulas Solve(int chargers, int places, double perHour, double meanHours, double waitRatio)
    {
        if (chargers == 0)
            return new QueueFormulas([1], 0, 0);
        var load = perHour * meanHours / chargers;
        var damping = 1 - load + load * waitRatio;

        // In logarithms, so that large stations do not overflow. (1 − ζ) / (1 − ρ) equals 1 / damping, which holds at ρ
        // = 1 too.
        var logs = new double[chargers + places + 1];
        for (var cars = 1; cars < logs.Length; cars++)
            logs[cars] =
                logs[cars - 1] + Math.Log(cars <= chargers ? load * chargers / cars : load * waitRatio / damping);
        var peak = logs.Max();
        var weights = logs.Select(
                (log, cars) => Math.Exp(log - peak) / (cars >= chargers && cars < logs.Length - 1 ? damping : 1)
            )
            .ToArray();
        var total = weights.Sum();
        var probabilities = Array.ConvertAll(weights, weight => weight / total);
        var queue = probabilities.Select((p, cars) => p * Math.Max(0, cars - chargers)).Sum();
        var entering = perHour * (1 - probabilities[^1]);
        return new QueueFormulas(probabilities, queue, entering > 0 ? 60 * queue / entering : 0);
    }
}
