namespace SimOpt.Planning.Corridors;

/// <summary>The tuning of <see cref="GeneticDesigner"/>. The values are those of Liu 2024.</summary>
internal sealed record GeneticSettings
{
    /// <summary>The generations for each headway, unless the iteration limit is lower.</summary>
    public int Generations { get; init; } = 2000;

    /// <summary>The lines in each generation.</summary>
    public int PopulationSize { get; init; } = 20;

    /// <summary>The probability that a child has stops from both parents.</summary>
    public double CrossoverRate { get; init; } = 0.9;

    /// <summary>The probability that one of a child's stops is added, removed or moved.</summary>
    public double MutationRate { get; init; } = 0.1;
}
