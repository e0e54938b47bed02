namespace SimOpt.Planning.Baselines.Genetic;

/// <summary>The fitness and the adaptive probabilities of Li 2020, with the parameters of its Table 7.</summary>
/// <param name="MeanFitness">The population's mean fitness. Its highest is 1.</param>
/// <param name="Progress">The paper's g / G.</param>
internal readonly record struct AdaptiveRates(double MeanFitness, double Progress)
{
    private const double Floor = 0.01;
    private const double MostCrossover = 0.95;
    private const double LeastCrossover = 0.85;
    private const double CrossoverDrift = 1;
    private const double MostMutation = 0.1;
    private const double LeastMutation = 0.05;
    private const double MutationDrift = 0.2;

    /// <summary>
    /// Eq. 34 for positive costs. The reciprocals are measured in units of their range: in units of money they are so
    /// far below the paper's r that every fitness would be 1, which is what the equation is there to prevent.
    /// </summary>
    public static double[] Fitness(IReadOnlyList<double> costs)
    {
        var (least, most) = (1 / costs.Max(), 1 / costs.Min());
        return
        [
            .. costs.Select(cost => most > least ? ((1 / cost - least) / (most - least) + Floor) / (1 + Floor) : 1),
        ];
    }

    /// <summary>Eq. 35, for the fitter of two parents.</summary>
    public double Crossover(double fitness) =>
        MostCrossover - (MostCrossover - LeastCrossover) * (Lead(fitness) + CrossoverDrift * Progress);

    /// <summary>Eq. 36, with the sign of its second branch as Table 4 has it.</summary>
    public double Mutation(double fitness) =>
        MostMutation - (MostMutation - LeastMutation) * (Lead(fitness) - MutationDrift * Progress);

    private double Lead(double fitness) => fitness > MeanFitness ? (fitness - MeanFitness) / (1 - MeanFitness) : 0;
}
