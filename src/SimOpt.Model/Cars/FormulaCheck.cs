namespace SimOpt;

/// <summary>
/// Two steady-state formulas beside the simulation of one window. Neither knows of patience or of closing times.
/// </summary>
public sealed record FormulaCheck
{
    private const double PoorShare = 0.1;
    private const double PoorMinutes = 0.25;
    private const double PoorTurnedAwayShare = 0.01;

    internal FormulaCheck() { }

    /// <summary>The window's simulated figures.</summary>
    public required SimulatedWindow Simulated { get; init; }

    /// <summary>The charging that the cars want, as a share of what the chargers can give (ρ).</summary>
    public required double Load { get; init; }

    /// <summary>The M/M/c/K queue, which is exact if the amounts are exponential.</summary>
    public required QueueFigures Exponential { get; init; }

    /// <summary>Kimura's approximation, which allows for the amounts' variance.</summary>
    public required QueueFigures Kimura { get; init; }

    /// <summary>
    /// Whether Kimura's wait or share turned away lies outside the simulated interval, and is off by over a tenth and
    /// by more than a quarter of a minute or one car in a hundred.
    /// </summary>
    public bool KimuraIsPoor =>
        IsOff(Kimura.WaitMinutes, Simulated.WaitMinutes, PoorMinutes)
        || IsOff(Kimura.TurnedAwayShare, Simulated.TurnedAwayShare, PoorTurnedAwayShare);

    /// <summary>The share of the time with 0, 1, … cars waiting, by the exponential formula and by Kimura's.</summary>
    internal (IReadOnlyList<double> Exponential, IReadOnlyList<double> Kimura) QueueLengthShares { get; private init; }

    /// <summary>The check of a window; null if it has no cars or no chargers.</summary>
    internal static FormulaCheck? Of(SimulatedWindow simulated, CarDemand cars, int chargers)
    {
        var window = cars.Windows.First(window => window.From == simulated.From);
        var perHour = cars.ArrivalsPerHour(window);
        if (chargers == 0 || perHour == 0)
            return null;
        var hours = window.KwhMean / cars.PowerKw;
        var exponential = QueueFormulas.Exponential(chargers, cars.QueuePlaces, perHour, hours);
        var kimura = QueueFormulas.Kimura(chargers, cars.QueuePlaces, perHour, hours, cars.SquaredCv(window));
        double[] Lengths(QueueFormulas formulas) =>
            [formulas.Probabilities.Take(chargers + 1).Sum(), .. formulas.Probabilities.Skip(chargers + 1)];
        return new FormulaCheck
        {
            Simulated = simulated,
            Load = perHour * hours / chargers,
            Exponential = new QueueFigures(
                exponential.WaitMinutes,
                exponential.QueueLength,
                exponential.TurnedAwayShare
            ),
            Kimura = new QueueFigures(kimura.WaitMinutes, kimura.QueueLength, kimura.TurnedAwayShare),
            QueueLengthShares = (Lengths(exponential), Lengths(kimura)),
        };
    }

    private static bool IsOff(double formula, Figure simulated, double least) =>
        (formula < simulated.Low || formula > simulated.High)
        && Math.Abs(formula - simulated.Mean) > Math.Max(least, PoorShare * simulated.Mean);
}
