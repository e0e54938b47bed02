namespace SimOpt.Planning;

/// <summary>A depot, with the ways from it to a vehicle's first trip and back from its last.</summary>
internal sealed record Commute(Station Depot, Way Out, Way Back)
{
    public double Cost { get; } = Out.Cost + Back.Cost;
}
