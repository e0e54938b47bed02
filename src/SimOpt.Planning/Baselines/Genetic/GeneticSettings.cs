namespace SimOpt.Planning.Baselines.Genetic;

/// <summary>The parameters of <see cref="AdaptiveGa"/>. Those that name no source are left open by Li 2020.</summary>
internal sealed record GeneticSettings
{
    public static GeneticSettings Default { get; } = new();

    /// <summary>The individuals in a population (Table 7).</summary>
    public int PopulationSize { get; init; } = 1000;

    /// <summary>The generations, unless a time limit or an iteration limit takes their place (Table 7).</summary>
    public int Generations { get; init; } = 2000;

    /// <summary>The r of Eq. 34, which leaves the worst individual some fitness (Table 7).</summary>
    public double FitnessFloor { get; init; } = 0.01;

    /// <summary>
    /// The first generation's chance of crossover for parents of no more than mean fitness (Table 7).
    /// </summary>
    public double MostCrossover { get; init; } = 0.95;

    /// <summary>The same for the fittest (Table 7).</summary>
    public double LeastCrossover { get; init; } = 0.85;

    /// <summary>How far those chances fall by the last generation, in units of their difference (Table 7).</summary>
    public double CrossoverDrift { get; init; } = 1;

    /// <summary>
    /// The first generation's chance of mutation for an individual of no more than mean fitness (Table 7).
    /// </summary>
    public double MostMutation { get; init; } = 0.1;

    /// <summary>The same for the fittest (Table 7).</summary>
    public double LeastMutation { get; init; } = 0.05;

    /// <summary>How far those chances rise by the last generation, in units of their difference (Table 7).</summary>
    public double MutationDrift { get; init; } = 0.2;

    /// <summary>The share of the time that goes to solving the lines alone.</summary>
    public double LinesShare { get; init; } = 1.0 / 3;

    /// <summary>A mutation pairs a gene with one at most this many later.</summary>
    public int MutationReach { get; init; } = 40;

    /// <summary>How often a new charge is at the site nearest to the trip's end, and not at a random one.</summary>
    public double NearestSiteShare { get; init; } = 0.8;
}
