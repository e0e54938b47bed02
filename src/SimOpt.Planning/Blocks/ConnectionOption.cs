using SimOpt.Planning.Connections;
using SimOpt.Planning.Sites;

namespace SimOpt.Planning.Blocks;

/// <summary>A connection that a block may take.</summary>
/// <param name="Connection">The way and its times.</param>
/// <param name="Windows">When it would charge on the way; none if it does not plug in.</param>
internal sealed record ConnectionOption(Connection Connection, List<FreeWindow> Windows)
{
    public double KwhThere { get; } = Connection.KwhThere;

    public double KwhOnward { get; } = Connection.KwhOnward;

    /// <summary>
    /// Whether it breaks a rule, and is only the nearest thing to a connection that can be simulated.
    /// </summary>
    public bool IsBroken { get; init; }
}
