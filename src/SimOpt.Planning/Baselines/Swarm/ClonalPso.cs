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
    /// <summary>
    /// The paper's S, for which it gives no value. It doubles with each further sweep that a time limit leaves room
    /// for.
    /// </summary>
    private const int Iterations = 100;

    /// <summary>Fleet sizes go up to this many times the fewest vehicles that the timetable allows.</summary>
    private const double LargestFleet = 1.25;

    /// <summary>Of more fleet sizes or charger counts than this, an even sample is taken.</summary>
    private const int MostValues = 24;

    /// <summary>
    /// The first look gets this share of the time, or this many configurations for each swarm that an iteration limit
    /// allows.
    /// </summary>
    private const double LookShare = 0.25;
    private const int LooksPerSwarm = 40;

    /// <summary>Swarms run in batches of this many, so that what is skipped does not depend on the threads.</summary>
    private const int Batch = 8;

    private const long MostBytes = 1_500_000_000;

    private readonly BaselineRun run;
    private readonly Random random;
    private readonly Configuration[] configurations;
    private readonly ClonalSwarm[] swarms;
    private readonly Dictionary<Configuration, double> costs = [];

    /// <exception cref="InputException">One swarm would not fit in memory.</exception>
    public ClonalPso(BaselineRun run)
    {
        (this.run, random) = (run, new Random(run.Options.Seed));
        var priced = run.Layouts[0]
            .Value.Instance.Sites.Where(station => station.CanCharge && station.PerCharger > 0)
            .ToList();
        var chargers =
            priced.Count == 0
                ? [1]
                : Sample(Math.Max(1, priced.Min(s => s.MinChargers)), priced.Max(s => s.MaxChargers));
        var fleets = Sample(run.FewestVehicles, (int)Math.Ceiling(LargestFleet * run.FewestVehicles));
        var bytes = 3L * run.Timetable.Trips.Length * fleets[^1] * sizeof(float) * ClonalSwarm.Arrays;
        if (bytes > MostBytes)
        {
            throw new InputException(
                run.Timetable.Scenario.Source?.Path,
                null,
                Invariant(
                    $"The method clonal-pso would need {bytes / 1e9:0.#} GB here, since its particles grow with trips times vehicles."
                ),
                "Use auto or adaptive-ga."
            );
        }

        // The roomiest configuration comes first, so that there is a plan to show.
        var roomiest = new Configuration(run.Layouts[0], fleets[^1], chargers[^1]);
        Configuration[] all =
        [
            .. from layout in run.Layouts
            from units in fleets
            from each in chargers
            select new Configuration(layout, units, each),
        ];
        random.Shuffle(all);
        configurations = [.. all.Prepend(roomiest).Distinct()];
        swarms =
        [
            .. Enumerable
                .Range(0, (int)Math.Min(Math.Min(run.Threads, Batch), MostBytes / bytes))
                .Select(_ => new ClonalSwarm(roomiest)),
        ];
    }

    public void Search()
    {
        var (options, limit) = (run.Options, run.Options.IterationLimit ?? int.MaxValue);
        var looks = (int)Math.Min(int.MaxValue, LooksPerSwarm * (limit + 1L));
        RunAll(configurations.Take(1), 0, run.Budget);
        RunAll(
            configurations.Skip(1).Where(CouldWin).Take(looks),
            0,
            options.IterationLimit is null ? run.Budget.Share(LookShare) : run.Budget
        );

        for (int iterations = Iterations, done = 0; done < limit && !run.Budget.IsSpent; )
        {
            // The best one's own swarm may yet improve on it, whatever its least cost.
            var ranked = configurations
                .OrderBy(configuration => costs.GetValueOrDefault(configuration, double.MaxValue))
                .ToList();
            done += RunAll(
                ranked.Where((configuration, rank) => rank == 0 || CouldWin(configuration)).Take(limit - done),
                iterations,
                run.Budget
            );
            if (options is { TimeLimit: null, IterationLimit: null })
                break;
            iterations = options.IterationLimit is null ? Math.Min(2 * iterations, int.MaxValue / 2) : iterations;
        }
    }

    private static int[] Sample(int least, int most) =>
        [
            .. Enumerable
                .Range(0, MostValues)
                .Select(i => least + (int)((long)(most - least) * i / (MostValues - 1)))
                .Distinct(),
        ];

    private bool CouldWin(Configuration configuration) => configuration.LeastCost < run.Best;

    /// <summary>Runs a swarm for each configuration while the budget lasts, and returns how many it ran.</summary>
    private int RunAll(IEnumerable<Configuration> wanted, int iterations, Budget budget)
    {
        var done = 0;
        foreach (var batch in wanted.Chunk(Batch))
        {
            var (seeds, toBeat, next) = (Array.ConvertAll(batch, _ => random.Next()), run.Best, -1);
            var results = new (double Cost, Schedule? Schedule)?[batch.Length];
            Workers.For(swarms.Length, swarms.Length, worker =>
            {
                var swarm = swarms[worker];
                for (int i; (i = Interlocked.Increment(ref next)) < batch.Length && (i == 0 || !budget.IsSpent); )
                {
                    swarm.Run(batch[i], iterations, new Random(seeds[i]), budget);
                    results[i] = (
                        swarm.Cost,
                        swarm.Faults == 0 && swarm.Cost < toBeat ? swarm.Record(batch[i]).ToSchedule() : null
                    );
                }
            });

            foreach (var (configuration, result) in batch.Zip(results))
            {
                if (result?.Schedule is { } schedule && schedule.Value < run.Best)
                    run.Offer(schedule);
                if (result?.Cost < costs.GetValueOrDefault(configuration, double.MaxValue))
                    costs[configuration] = result.Value.Cost;
            }

            done += batch.Length;
            run.Report(iterations == 0 ? 0 : (double)done / (run.Options.IterationLimit ?? configurations.Length));
            if (budget.IsSpent)
                break;
        }

        return done;
    }
}
