using SimOpt.Planning.Connections;
using SimOpt.Planning.Problem;

namespace SimOpt.Planning.Baselines.Rosters;

/// <summary>How a vehicle would take a seat.</summary>
/// <param name="Seat">The seat.</param>
/// <param name="Connection">Its way there, from its last trip or from its depot.</param>
/// <param name="Charging">The time in which it charges at the connection's site; empty if it does not.</param>
/// <param name="Level">Its battery after the trip.</param>
/// <param name="Cost">What the connection costs without the charge.</param>
internal readonly record struct Placement(
    Seat Seat,
    Connection Connection,
    (int From, int To) Charging,
    double Level,
    double Cost
)
{
    public bool Charges => Charging.To > Charging.From;
}
