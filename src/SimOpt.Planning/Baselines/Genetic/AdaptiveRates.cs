namespace SimOpt.Planning.Baselines.Genetic;

/// <summary>The fitness and the adaptive probabilities of Li 2020.</summary>
/// <param name="MeanFitness">The population's mean fitness. Its highest is 1.</param>
/// <param name="Progress">The paper's g / G.</param>
internal readonly record struct AdaptiveRates(double MeanFitness, double Progress)
{
    private static readonly GeneticSettings Settings = GeneticSettings.Default;

    /// <summary>
    /// Eq. 34 for positive costs. The reciprocals are measured in units of their range: in units of money they are so
    /// far below the paper's r that every fitness would be 1, which is what the equation is there to prevent.
    /// </summary>
    public static double[] Fitness(double[] costs)
    {
        var worst = 1 / costs.Max();
        var best = 1 / costs.Min();
        return Array.ConvertAll(costs, cost =>
        {
            var standing = best > worst ? (1 / cost - worst) / (best - worst) : 1;
            return (standing + Settings.FitnessFloor) / (1 + Settings.FitnessFloor);
        });
    }

    /// <summary>Eq. 35, for the fitter of two parents.</summary>
    public double Crossover(double fitness)
    {
        var range = Settings.MostCrossover - Settings.LeastCrossover;
        return Settings.MostCrossover - range * (Lead(fitness) + Settings.CrossoverDrift * Progress);
    }

    /// <summary>Eq. 36, with the sign of its second branch as Table 4 has it.</summary>
    public double Mutation(double fitness)
    {
        var range = Settings.MostMutation - Settings.LeastMutation;
        return Settings.MostMutation - range * (Lead(fitness) - Settings.MutationDrift * Progress);
    }

    /// <summary>How far a fitness is along the way from the mean to the highest.</summary>
    private double Lead(double fitness) => fitness > MeanFitness ? (fitness - MeanFitness) / (1 - MeanFitness) : 0;
}
