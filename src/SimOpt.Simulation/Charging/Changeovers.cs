using SimOpt.Simulation.Engine;

namespace SimOpt.Simulation.Charging;

/// <summary>The chargers of a site that are out of use because a vehicle has just unplugged.</summary>
/// <param name="seconds">How long that lasts.</param>
internal sealed class Changeovers(double seconds)
{
    private readonly Queue<double> ends = new();

    public int Count => ends.Count;

    /// <summary>When the next charger is free again; infinity if none is out.</summary>
    public double NextEnd => ends.TryPeek(out var end) ? end : double.PositiveInfinity;

    public void Clear() => ends.Clear();

    public void Begin(double now)
    {
        if (seconds > 0)
            ends.Enqueue(now + seconds);
    }

    /// <summary>Forgets those that are over.</summary>
    public void AdvanceTo(double now)
    {
        while (NextEnd <= now + Clock.Instant)
            ends.Dequeue();
    }
}
