using SimOpt.Planning.Problem;

namespace SimOpt.Planning.Designs;

/// <summary>One way to run a site that has cars.</summary>
/// <param name="Chargers">The number of chargers.</param>
/// <param name="ForCars">For each window, whether the cars have it.</param>
/// <param name="Cost">What the cars then add to the objective.</param>
internal sealed record CarWindowChoice(int Chargers, bool[] ForCars, double Cost)
{
    /// <summary>The design with some batteries, and a choice for each site that has cars.</summary>
    public static DesignChoice Compose(
        Scenario scenario,
        double[] batteries,
        IEnumerable<(int Place, CarWindowChoice Choice)> shared
    )
    {
        Choice[] chargers = [.. scenario.Sites.Select(site => site.Chargers)];
        var forCars = Array.ConvertAll(chargers, _ => Array.Empty<bool>());
        double carCost = 0;
        foreach (var (place, choice) in shared)
        {
            chargers[place] = choice.Chargers;
            forCars[place] = choice.ForCars;
            carCost += choice.Cost;
        }

        return new DesignChoice(batteries, chargers, forCars, carCost);
    }
}
