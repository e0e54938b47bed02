using SimOpt.Simulation.Engine;

namespace SimOpt.Simulation.Corridors;

/// <summary>The ends of journeys that lie nearer to one stop than to its neighbours.</summary>
internal sealed class Catchment
{
    private readonly SpreadCounts counts;
    private readonly double stopKm;
    private readonly double countBefore;

    public Catchment(SpreadCounts counts, double neighbourKm, double stopKm, double otherNeighbourKm)
    {
        (this.counts, this.stopKm) = (counts, stopKm);
        countBefore = counts.UpTo((Math.Min(neighbourKm, otherNeighbourKm) + stopKm) / 2);
        PerHour = Math.Max(0, counts.UpTo((Math.Max(neighbourKm, otherNeighbourKm) + stopKm) / 2) - countBefore);
    }

    public double PerHour { get; }

    /// <summary>Draws one of those places, and gives its distance from the stop.</summary>
    public double DrawWalkKm(RandomStream stream) =>
        PerHour > 0 ? Math.Abs(counts.PlaceOf(countBefore + PerHour * stream.NextDouble()) - stopKm) : 0;
}
