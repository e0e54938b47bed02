using System.Runtime.ExceptionServices;
using SimOpt.Simulation.Statistics;

namespace SimOpt.Simulation.Engine;

/// <summary>
/// Runs days in parallel. They are cut into blocks that do not depend on the number of threads, and the blocks' tallies
/// are added up in order, so every sum is the same to the last bit.
/// </summary>
internal sealed class DayRunner
{
    private const int DaysInBlock = 32;
    private const int BlocksAheadPerThread = 4;
    private const int MostThreadsPerCore = 4;
    private const int SpacerBytes = 128;

    /// <summary>An interval from fewer independent runs can be narrow by chance.</summary>
    private const int FewestRunsToStop = 100;

    private readonly TallyLayout layout;
    private readonly SimulationOptions options;
    private readonly Tally total;
    private readonly int blockDays;
    private readonly int blocks;
    private readonly int threads;
    private readonly object gate = new();
    private readonly Lock making = new();
    private readonly Dictionary<int, (Tally Tally, Stack<Tally> Home)> finished = [];
    private int taken;
    private int merged;
    private int percentReported = -1;
    private bool stopped;
    private ExceptionDispatchInfo? failure;

    private DayRunner(TallyLayout layout, SimulationOptions options)
    {
        (this.layout, this.options, total) = (layout, options, new Tally(layout, keepsDays: false));
        var runDays = Math.Min(options.ConsecutiveDays, options.Days);
        blockDays = Math.Max(1, DaysInBlock / runDays) * runDays;
        blocks = (options.Days - 1) / blockDays + 1;
        var cores = Environment.ProcessorCount;
        threads = Math.Min(blocks, Math.Min(options.Threads ?? cores, MostThreadsPerCore * cores));
    }

    /// <summary>
    /// Simulates the days that the options ask for, with one model from <paramref name="createModel"/> on each thread.
    /// </summary>
    public static Tally Run(TallyLayout layout, SimulationOptions options, Func<IDayModel> createModel)
    {
        OptionsCheck.Require(options, layout.MetricNames);
        var runner = new DayRunner(layout, options);
        var others = Enumerable
            .Range(1, runner.threads - 1)
            .Select(_ => new Thread(() => runner.Work(createModel)) { IsBackground = true })
            .ToList();
        others.ForEach(thread => thread.Start());
        runner.Work(createModel);
        others.ForEach(thread => thread.Join());
        runner.failure?.Throw();
        return runner.total;
    }

    private void Work(Func<IDayModel> createModel)
    {
        try
        {
            var (model, own) = (Isolated(createModel), new Stack<Tally>());
            while (Take(own) is var (block, tally))
            {
                var first = block * blockDays;
                var count = Math.Min(blockDays, options.Days - first);
                tally.Clear();
                for (var i = 0; i < count; i++)
                {
                    tally.BeginDay(first + i + 1);
                    model.Value.Simulate(first + i + 1, continues: i % options.ConsecutiveDays > 0, tally);
                    tally.EndDay(endsRun: (i + 1) % options.ConsecutiveDays == 0 || i + 1 == count);
                }

                Finish(block, tally, own);
            }
        }
        catch (Exception exception)
        {
            lock (gate)
            {
                (failure, stopped) = (failure ?? ExceptionDispatchInfo.Capture(exception), true);
                Monitor.PulseAll(gate);
            }
        }
    }

    /// <summary>
    /// Makes something that one thread will write to. The collector mostly keeps objects in the order of their making,
    /// so a spacer at each end, with no other thread making any meanwhile, keeps the threads off each other's cache
    /// lines.
    /// </summary>
    private Spaced<T> Isolated<T>(Func<T> create)
    {
        lock (making)
            return new Spaced<T>(new byte[SpacerBytes], create(), new byte[SpacerBytes]);
    }

    /// <param name="own">The thread's idle tallies, which are still in its cache.</param>
    private (int Block, Tally Tally)? Take(Stack<Tally> own)
    {
        lock (gate)
        {
            while (!stopped && taken - merged >= BlocksAheadPerThread * threads)
                Monitor.Wait(gate);
            if (stopped || taken == blocks || (taken > 0 && options.Cancellation.IsCancellationRequested))
                return null;
            return (
                taken++,
                own.TryPop(out var tally) ? tally : new Tally(layout, keepsDays: options.OnDay is not null)
            );
        }
    }

    private void Finish(int block, Tally tally, Stack<Tally> own)
    {
        lock (gate)
        {
            finished[block] = (tally, own);
            while (!stopped && finished.Remove(merged, out var next))
            {
                foreach (var day in next.Tally.KeptDays)
                    options.OnDay!(day);
                total.Add(next.Tally);
                next.Home.Push(next.Tally);
                merged++;
                stopped = IsPreciseEnough();
                Report();
            }

            Monitor.PulseAll(gate);
        }
    }

    private bool IsPreciseEnough() =>
        options.Until is { } until
        && total.Runs >= FewestRunsToStop
        && total.Figure(layout.FindMetric(until.Metric)) is var figure
        && figure.High - figure.Low <= until.Width;

    private void Report()
    {
        var percent = stopped ? 100 : (int)(100L * merged / blocks);
        if (percent > percentReported)
            options.Progress?.Report(
                new StageProgress("Simulating", percent / 100.0, Invariant($"{total.Days:N0} days"))
            );
        percentReported = percent;
    }

    private sealed record Spaced<T>(byte[] Before, T Value, byte[] After);
}
