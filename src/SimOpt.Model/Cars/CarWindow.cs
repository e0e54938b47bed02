namespace SimOpt;

/// <summary>A stretch of the day with steady car demand, given as a whole to the cars or to the buses.</summary>
public sealed record CarWindow
{
    /// <summary>When it opens.</summary>
    public required ClockTime From { get; init; }

    /// <summary>When it closes.</summary>
    public required ClockTime To { get; init; }

    /// <summary>The mean number of cars that arrive in an hour.</summary>
    public required double PerHour { get; init; }

    /// <summary>The mean amount that a car wants, in kWh.</summary>
    public required double KwhMean { get; init; }

    /// <summary>The variance of that amount, in kWh².</summary>
    public double KwhVariance { get; init; }

    /// <summary>A known mean wait in minutes, which planning uses in place of Kimura's approximation.</summary>
    public double? WaitMinutes { get; init; }

    /// <summary>Who has the chargers.</summary>
    public WindowUse Use { get; init; }

    internal ClockSpan Span => new(From, To);
}
