using SimOpt.Planning.Problem;
using SimOpt.Planning.Sites;

namespace SimOpt.Planning.Connections;

/// <summary>One way for a fleet to get from one place to another: straight there, or with a stay at a site.</summary>
internal sealed class Way
{
    public Way(Fleet fleet, Route there, SiteModel? via, Route onward)
    {
        (There, Via, Onward, Seconds) = (there, via, onward, there.Seconds + onward.Seconds);
        (KwhThere, KwhOnward) = (fleet.MostKwh(there), fleet.MostKwh(onward));
        Cost = fleet.Cost(there, KwhThere) + fleet.Cost(onward, KwhOnward);
    }

    public Route There { get; }

    public SiteModel? Via { get; }

    public Route Onward { get; }

    public int Seconds { get; }

    public double KwhThere { get; }

    public double KwhOnward { get; }

    /// <summary>What the drives cost.</summary>
    public double Cost { get; }
}
