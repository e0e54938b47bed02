using SimOpt.Planning.Problem;

namespace SimOpt.Planning.Baselines.Rosters;

/// <summary>How a vehicle gets from its last trip to a seat on the next.</summary>
/// <param name="Seat">The seat.</param>
/// <param name="There">The drive to a site, straight after the last trip; null if it calls at none.</param>
/// <param name="Plugging">Its charge there, if any.</param>
/// <param name="Onward">The drive to the trip's origin.</param>
/// <param name="Leaves">When that drive starts.</param>
/// <param name="Level">The battery after the trip.</param>
/// <param name="Cost">What the drives, the standing and the charge cost.</param>
internal readonly record struct Move(
    Seat Seat,
    Hop? There,
    Plugging Plugging,
    Hop Onward,
    int Leaves,
    double Level,
    double Cost
);
