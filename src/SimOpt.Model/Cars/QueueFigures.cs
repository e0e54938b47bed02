namespace SimOpt;

/// <summary>What a formula says of a station in steady state.</summary>
public readonly record struct QueueFigures
{
    internal QueueFigures(double waitMinutes, double queueLength, double turnedAwayShare) =>
        (WaitMinutes, QueueLength, TurnedAwayShare) = (waitMinutes, queueLength, turnedAwayShare);

    /// <summary>The mean wait of a car that enters, in minutes.</summary>
    public double WaitMinutes { get; init; }

    /// <summary>The mean number of cars waiting.</summary>
    public double QueueLength { get; init; }

    /// <summary>The share of the cars that find every place taken.</summary>
    public double TurnedAwayShare { get; init; }
}
