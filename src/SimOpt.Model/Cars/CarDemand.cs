namespace SimOpt;

/// <summary>The private cars that would charge at a site, and the terms on which they do.</summary>
public sealed record CarDemand
{
    /// <summary>The power at which a car charges, in kW.</summary>
    public required double PowerKw { get; init; }

    /// <summary>
    /// The windows in which cars come, in order and without overlap. Outside them the chargers are the buses'.
    /// </summary>
    public required IReadOnlyList<CarWindow> Windows { get; init; }

    /// <summary>How many cars can wait; further ones are turned away.</summary>
    public int QueuePlaces { get; init; }

    /// <summary>The service fee that a car pays for a kWh, in the scenario's currency.</summary>
    public double FeePerKwh { get; init; }

    /// <summary>How the arrival rates answer to that fee; null if they do not.</summary>
    public FeeResponse? FeeResponse { get; init; }

    /// <summary>The cost of one car waiting for an hour, in the scenario's currency.</summary>
    public double WaitingPerHour { get; init; }

    /// <summary>No car enters in this many last minutes of a run of cars' windows.</summary>
    public double LastEntryMinutes { get; init; }

    /// <summary>Cars still queuing this many minutes before the end of a run leave.</summary>
    public double LastQueueMinutes { get; init; }

    /// <summary>The least that consecutive windows with the same use last together, in minutes.</summary>
    public double MinPeriodMinutes { get; init; }

    /// <summary>How the amounts that cars want vary around each window's mean.</summary>
    public CarAmounts Amounts { get; init; }

    /// <summary>
    /// The amounts of <see cref="CarAmounts.Table"/> in kWh, all equally likely. Each window scales them to its own
    /// mean.
    /// </summary>
    public IReadOnlyList<double> AmountsKwh { get; init; } = [];

    /// <summary>A driver who has queued this many minutes gives up; null if none does.</summary>
    public double? PatienceMinutes { get; init; }

    /// <summary>The mean number of cars that come in an hour of a window, at this fee.</summary>
    internal double ArrivalsPerHour(CarWindow window) => window.PerHour * (FeeResponse?.FactorAt(FeePerKwh) ?? 1);

    /// <summary>The variance of the amounts in a window, divided by the square of their mean.</summary>
    internal double SquaredCv(CarWindow window) =>
        Amounts switch
        {
            CarAmounts.Fixed => 0,
            CarAmounts.Exponential => 1,
            CarAmounts.Table => Math.Max(
                0,
                AmountsKwh.Average(kwh => kwh * kwh) / Math.Pow(AmountsKwh.Average(), 2) - 1
            ),
            _ => window.KwhVariance / (window.KwhMean * window.KwhMean),
        };

    /// <summary>Splits the windows into runs that touch and have the same use.</summary>
    /// <param name="forCars">For each window, whether the cars have it.</param>
    internal IEnumerable<WindowRun> Runs(IReadOnlyList<bool> forCars)
    {
        for (int first = 0, last = 0; last < Windows.Count; last++)
        {
            if (
                last + 1 < Windows.Count
                && forCars[last + 1] == forCars[last]
                && Windows[last + 1].From == Windows[last].To
            )
                continue;
            yield return new WindowRun(
                first,
                last,
                forCars[last],
                new ClockSpan(Windows[first].From, Windows[last].To)
            );
            first = last + 1;
        }
    }

    /// <summary>For each window, whether one of a design's spans gives it to the cars.</summary>
    internal bool[] GivenToCars(IReadOnlyList<ClockSpan> spans) =>
        [.. Windows.Select(w => spans.Any(s => s.Covers(w.Span)))];
}
