namespace SimOpt;

/// <summary>What a formula says of a station in steady state.</summary>
/// <param name="WaitMinutes">The mean wait of a car that enters.</param>
/// <param name="QueueLength">The mean number of cars waiting.</param>
/// <param name="TurnedAwayShare">The share of the cars that find every place taken.</param>
public readonly record struct QueueFigures(double WaitMinutes, double QueueLength, double TurnedAwayShare);
