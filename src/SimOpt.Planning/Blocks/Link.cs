using SimOpt.Planning.Connections;
using SimOpt.Planning.Sites;

namespace SimOpt.Planning.Blocks;

/// <summary>
/// One way from a trip or depot to the next: some deadheads, perhaps a stay at a charger, and some more.
/// </summary>
/// <param name="There">The deadheads before the stay.</param>
/// <param name="Stay">When it may charge; the step number is left for later.</param>
/// <param name="Onward">The deadheads after it.</param>
/// <param name="PaidSeconds">The time spent standing away from a depot.</param>
internal sealed record Link(Step[] There, Stay? Stay, Step[] Onward, int PaidSeconds)
{
    /// <summary>
    /// Whether it breaks a rule, and is only the nearest thing to a connection that can be simulated.
    /// </summary>
    public bool IsBroken { get; init; }

    /// <summary>Whether the rules allow it only if the vehicle plugs in.</summary>
    public bool MustPlug { get; init; }
}
