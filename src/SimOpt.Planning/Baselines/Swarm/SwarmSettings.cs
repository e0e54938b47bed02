namespace SimOpt.Planning.Baselines.Swarm;

/// <summary>
/// The parameters of <see cref="ClonalPso"/>. Chang 2024 gives no value for any of them; its symbols are in brackets.
/// </summary>
internal sealed record SwarmSettings
{
    public static SwarmSettings Default { get; } = new();

    /// <summary>The particles in a swarm (E).</summary>
    public int Particles { get; init; } = 30;

    /// <summary>
    /// A swarm's iterations (S). They double with each further sweep that a time limit leaves room for.
    /// </summary>
    public int Iterations { get; init; } = 100;

    /// <summary>The share of its velocity that a particle keeps. It is Clerc and Kennedy's, the usual choice.</summary>
    public float Inertia { get; init; } = 0.7298f;

    /// <summary>The most pull of a particle's own best position, and of the swarm's. It is theirs too.</summary>
    public float Acceleration { get; init; } = 1.49618f;

    /// <summary>The most that an entry moves in one iteration. Entries start between 0 and 1.</summary>
    public float MostSpeed { get; init; } = 0.2f;

    /// <summary>A unit charges after a trip if its entry in the matrix d is above this.</summary>
    public float ChargeThreshold { get; init; } = 0.5f;

    /// <summary>
    /// A new particle's entries in d lie below a ceiling of its own, drawn between this and 1, so that some particles
    /// charge after half the trips and some after none.
    /// </summary>
    public float LeastChargeCeiling { get; init; } = 0.4f;

    /// <summary>The best particles, which better clones may replace (τ).</summary>
    public int Elite { get; init; } = 15;

    /// <summary>The best particles that are cloned (ς).</summary>
    public int Cloned { get; init; } = 5;

    /// <summary>
    /// The particle of rank r gets this many clones over r, as in de Castro and Von Zuben's selection.
    /// </summary>
    public int MostClones { get; init; } = 10;

    /// <summary>A clone of the particle of rank r has r times this share of its entries mutated.</summary>
    public double MutationRate { get; init; } = 0.002;

    /// <summary>Fleet sizes go up to this many times the fewest vehicles that the timetable allows.</summary>
    public double LargestFleet { get; init; } = 1.25;

    /// <summary>Of more fleet sizes or charger counts than this, an even sample is taken.</summary>
    public int MostValues { get; init; } = 24;

    /// <summary>The share of the time that goes to the first look at the configurations.</summary>
    public double LookShare { get; init; } = 0.25;

    /// <summary>
    /// Under an iteration limit, the first look takes this many configurations for each swarm allowed.
    /// </summary>
    public int LooksPerSwarm { get; init; } = 40;

    /// <summary>Swarms run in batches of this many, so that what is skipped does not depend on the threads.</summary>
    public int Batch { get; init; } = 8;

    /// <summary>The memory that the swarms of all threads may take together.</summary>
    public long MostBytes { get; init; } = 1_500_000_000;
}
