namespace SimOpt.Benchmarks;

/// <summary>The flags that every table takes.</summary>
/// <param name="Seconds">The time limit of each search; null to let it stop by itself.</param>
/// <param name="Seed">The seed of the searches, the simulated days and the generated cities.</param>
/// <param name="Threads">The most threads; null for one on each core.</param>
/// <param name="Only">Text that a case's name must contain.</param>
internal sealed record Settings(double? Seconds, int Seed, int? Threads, string Only)
{
    public bool Includes(string name) => name.Contains(Only, StringComparison.OrdinalIgnoreCase);

    public Measurement Measure(Job job) => (job with { Seconds = Seconds, Seed = Seed, Threads = Threads }).Measure();
}
