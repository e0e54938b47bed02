using SimOpt.Planning.Baselines.Runs;
using SimOpt.Planning.Common;
using SimOpt.Planning.Duties;

namespace SimOpt.Planning.Baselines.Swarm;

/// <summary>
/// The hybrid algorithm of Chang 2024, section 3.5: a swarm for each configuration of fleet size, chargers and battery.
/// To finish that takes hours, so a first look at random particles ranks the configurations, and those that cannot beat
/// the best plan are skipped.
/// </summary>
internal sealed class ClonalPso
{
    private static readonly SwarmSettings Settings = SwarmSettings.Default;

    private readonly BaselineContext run;
    private readonly Random random;
    private readonly Configuration[] configurations;

    /// <summary>One for each thread.</summary>
    private readonly ClonalSwarm[] swarms;
    private readonly Dictionary<Configuration, double> bestCosts = [];

    /// <exception cref="InputException">One swarm would not fit in memory.</exception>
    public ClonalPso(BaselineContext run)
    {
        this.run = run;
        random = new Random(run.Options.Seed);
        configurations = Configuration.All(run, random);

        var roomiest = configurations[0];
        var bytes = ClonalSwarm.Bytes(run.Timetable.Trips.Length, roomiest.Units);
        if (bytes > Settings.MostBytes)
        {
            throw new InputException(
                run.Timetable.Scenario.Source?.Path,
                null,
                Invariant($"The method clonal-pso would need {bytes / 1e9:0.#} GB here, ")
                    + "since its particles grow with trips times vehicles.",
                "Use auto or adaptive-ga."
            );
        }

        var threads = (int)Math.Min(Math.Min(run.Threads, Settings.Batch), Settings.MostBytes / bytes);
        swarms = [.. Enumerable.Range(0, threads).Select(_ => new ClonalSwarm(roomiest))];
    }

    public void Search()
    {
        var options = run.Options;
        var swarmsLeft = options.IterationLimit ?? int.MaxValue;
        TakeFirstLook(swarmsLeft);

        var iterations = Settings.Iterations;
        while (swarmsLeft > 0 && !run.Budget.IsSpent)
        {
            // The best one's own swarm may yet improve on it, whatever its least cost.
            var ranked = configurations.OrderBy(BestCost).ToList();
            var promising = ranked.Where((configuration, rank) => rank == 0 || CouldWin(configuration));
            swarmsLeft -= RunSwarms(promising.Take(swarmsLeft), iterations, run.Budget);
            if (options.IterationLimit is not null)
                continue;
            if (options.TimeLimit is null)
                return;
            iterations = Math.Min(2 * iterations, int.MaxValue / 2);
        }
    }

    /// <summary>Prices a swarm's random starting particles, for as many configurations as the limits allow.</summary>
    private void TakeFirstLook(int swarmLimit)
    {
        RunSwarms(configurations.Take(1), iterations: 0, run.Budget);
        var looks = (int)Math.Min(int.MaxValue, Settings.LooksPerSwarm * (swarmLimit + 1L));
        var budget = run.Options.IterationLimit is null ? run.Budget.Share(Settings.LookShare) : run.Budget;
        RunSwarms(configurations.Skip(1).Where(CouldWin).Take(looks), iterations: 0, budget);
    }

    private bool CouldWin(Configuration configuration) => configuration.LeastCost < run.Best;

    private double BestCost(Configuration configuration) =>
        bestCosts.GetValueOrDefault(configuration, double.PositiveInfinity);

    /// <summary>Runs a swarm for each configuration while the budget lasts, and returns how many it ran.</summary>
    private int RunSwarms(IEnumerable<Configuration> wanted, int iterations, Budget budget)
    {
        var planned = run.Options.IterationLimit ?? configurations.Length;
        var done = 0;
        foreach (var batch in wanted.Chunk(Settings.Batch))
        {
            RunBatch(batch, iterations, budget);
            done += batch.Length;
            run.Report(iterations == 0 ? 0 : (double)done / planned);
            if (budget.IsSpent)
                break;
        }

        return done;
    }

    private void RunBatch(Configuration[] batch, int iterations, Budget budget)
    {
        var toBeat = run.Best;
        var costs = Array.ConvertAll(batch, BestCost);
        var schedules = new Schedule?[batch.Length];
        Jobs.Run(batch.Length, swarms, random, budget, (i, draws, swarm) =>
        {
            swarm.Run(batch[i], iterations, draws, budget);
            costs[i] = Math.Min(costs[i], swarm.Cost);
            if (swarm.Faults == 0 && swarm.Cost < toBeat)
                schedules[i] = swarm.BestSchedule(batch[i]);
        });

        foreach (var (configuration, cost) in batch.Zip(costs))
            bestCosts[configuration] = cost;
        foreach (var schedule in schedules.OfType<Schedule>())
        {
            if (schedule.Value < run.Best)
                run.Offer(schedule);
        }
    }
}
