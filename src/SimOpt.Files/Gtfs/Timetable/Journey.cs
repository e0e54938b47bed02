namespace SimOpt.Files;

/// <summary>What <c>stop_times.txt</c> says of one trip.</summary>
/// <param name="Trip">The trip.</param>
/// <param name="First">Its first stop that has a position.</param>
/// <param name="Last">Its last.</param>
/// <param name="Departure">When it leaves, in seconds.</param>
/// <param name="Arrival">When it arrives, in seconds.</param>
/// <param name="StraightKm">The sum of the straight lines between its stops.</param>
/// <param name="Travelled">Its length by <c>shape_dist_traveled</c>, in the feed's own unit; NaN if not given.</param>
internal sealed record Journey(
    FeedTrip Trip,
    FeedStop First,
    FeedStop Last,
    int Departure,
    int Arrival,
    double StraightKm,
    double Travelled
);
