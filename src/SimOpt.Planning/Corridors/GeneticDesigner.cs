namespace SimOpt.Planning.Corridors;

/// <summary>
/// The method of Liu 2024, section 4: for each headway a genetic algorithm places the stops as if there were no
/// chargers, and the best line then goes to the charger model. The sizes and rates are the paper's; it names no
/// operators, so these are the customary ones.
/// </summary>
internal sealed class GeneticDesigner(CorridorProblem problem, PlanOptions options, CancellationToken stop)
{
    public const int Generations = 2000;

    private const int PopulationSize = 20;
    private const double CrossoverRate = 0.9;
    private const double MutationRate = 0.1;

    private readonly Random random = new(options.Seed);
    private readonly int places = problem.Places.Count;

    public DesignOutcome Solve()
    {
        var best = problem
            .Headways.Index()
            .Select(headway => Evolve(headway.Item, headway.Index))
            .ToList()
            .MinBy(line => line.Fitness)!;
        if (best.Fitness.ShortfallKwh > 0)
        {
            throw new NoPlanException(
                Invariant($"corridor-ga found no stops that a battery of {problem.Corridor.BatteryKwh} kWh can run. ")
                    + "The method auto proves whether any exist."
            );
        }

        return new DesignOutcome(ChargerModel.Solve(problem, best.Design, stop), LowerBound: null, Proven: false);
    }

    private Individual Evolve(double headway, int headwaysDone)
    {
        var generations =
            problem.FewestStops == places ? 0 : Math.Min(Generations, options.IterationLimit ?? Generations);
        var population = Enumerable.Range(0, PopulationSize).Select(_ => Rate(RandomStops(), headway)).ToList();
        for (var generation = 0; generation < generations && !stop.IsCancellationRequested; generation++)
        {
            List<Individual> children = [population.MinBy(line => line.Fitness)!];
            while (children.Count < PopulationSize)
                children.Add(Breed(Tournament(population), Tournament(population)));
            population = children;
        }

        var best = population.MinBy(line => line.Fitness)!;
        var detail = Invariant($"{headway} min: {best.Fitness.Objective:N2} without chargers");
        options.Progress?.Report(new StageProgress("Designing", (headwaysDone + 1.0) / problem.Headways.Count, detail));
        return best;
    }

    private Individual Tournament(List<Individual> population)
    {
        var (first, second) = (population[random.Next(PopulationSize)], population[random.Next(PopulationSize)]);
        return first.Fitness.CompareTo(second.Fitness) <= 0 ? first : second;
    }

    private Individual Breed(Individual mother, Individual father)
    {
        var cut = random.NextDouble() < CrossoverRate ? random.Next(1, places) : places;
        bool[] hasStop = [.. mother.HasStop.AsSpan(..cut), .. father.HasStop.AsSpan(cut..)];
        if (random.NextDouble() < MutationRate)
            Mutate(hasStop);
        Resize(hasStop, Math.Clamp(hasStop.AsSpan().Count(true), problem.FewestStops, problem.MostStops));
        return hasStop.AsSpan().SequenceEqual(mother.HasStop) ? mother : Rate(hasStop, mother.Design.HeadwayMinutes);
    }

    /// <summary>Adds a stop, removes one, or moves one to the next place.</summary>
    private void Mutate(bool[] hasStop)
    {
        var stops = Enumerable.Range(1, places - 2).Where(place => hasStop[place]).ToList();
        var kind = random.Next(3);
        if (kind == 0 || stops.Count == 0)
        {
            hasStop[random.Next(places)] = true;
            return;
        }

        var chosen = stops[random.Next(stops.Count)];
        hasStop[chosen] = false;
        if (kind == 1)
            hasStop[chosen + (random.Next(2) == 0 ? -1 : 1)] = true;
    }

    private bool[] RandomStops()
    {
        var hasStop = new bool[places];
        hasStop[0] = hasStop[^1] = true;
        Resize(hasStop, random.Next(problem.FewestStops, problem.MostStops + 1));
        return hasStop;
    }

    private void Resize(bool[] hasStop, int wanted)
    {
        while (hasStop.AsSpan().Count(true) is var count && count != wanted)
            hasStop[random.Next(1, places - 1)] = count < wanted;
    }

    private Individual Rate(bool[] hasStop, double headway)
    {
        double[] stops = [.. problem.Places.Where((_, place) => hasStop[place])];
        var design = problem.Design(stops, [], headway);
        var shortfall = problem.Corridor.BatteryKwh is null
            ? 0
            : problem.ShortfallKwh(design with { ChargersKm = problem.Intermediate(stops) });
        return new Individual(hasStop, design, (shortfall, problem.Objective(design)));
    }

    /// <summary>
    /// Stops that a fixed battery cannot run, even with a charger at each, rank behind all that it can.
    /// </summary>
    private sealed record Individual(
        bool[] HasStop,
        CorridorDesign Design,
        (double ShortfallKwh, double Objective) Fitness
    );
}
