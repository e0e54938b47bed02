namespace SimOpt.Simulation.Statistics;

/// <summary>What values a measure takes, which decides its interval.</summary>
internal enum MeasureKind
{
    /// <summary>Any number.</summary>
    Signed,

    /// <summary>Zero or more.</summary>
    Amount,

    /// <summary>A number of events, which may be too rare to have been seen.</summary>
    Count,

    /// <summary>A level from 0 to 1, such as a state of charge.</summary>
    Fraction,

    /// <summary>The share of a day's many events that turn out one way.</summary>
    Share,

    /// <summary>Whether something happens on a day: 1 or 0.</summary>
    ShareOfDays,
}
