using SimOpt.Planning.Sites;

namespace SimOpt.Planning.Connections;

/// <summary>A depot, with the ways from it to a vehicle's first trip and back from its last.</summary>
internal sealed record DepotRuns(SiteModel Depot, Way Out, Way Back)
{
    public double Cost { get; } = Out.Cost + Back.Cost;
}
