namespace SimOpt;

/// <summary>An empty run between two places.</summary>
/// <param name="From">The place it leaves from.</param>
/// <param name="To">The place it ends at.</param>
/// <param name="Minutes">The driving time, in minutes.</param>
/// <param name="DistanceKm">The length in km.</param>
public sealed record Deadhead(string From, string To, double Minutes, double DistanceKm)
{
    /// <summary>The driving time as a plan holds it.</summary>
    internal int Seconds => (int)Math.Round(Minutes * 60);
}
