using System.Runtime.ExceptionServices;
using SimOpt.Simulation.Statistics;

namespace SimOpt.Simulation.Engine;

/// <summary>
/// Runs days in parallel. They are cut into batches that do not depend on the number of threads, and the batches'
/// tallies are added up in order, so every sum is the same to the last bit. A batch holds whole runs of consecutive
/// days.
/// </summary>
internal sealed class DayRunner
{
    private const int DaysInBatch = 32;
    private const int MostBatchesAheadPerThread = 4;
    private const int MostThreadsPerCore = 4;
    private const int SpacerBytes = 128;

    /// <summary>What the batches in hand may take together. Fewer are worked ahead if they are large.</summary>
    private const long TallyBudgetBytes = 128L << 20;

    /// <summary>A long batch passes its days on after so many, and waits for its turn rather than hold more.</summary>
    private const int MostDaysHeld = 8192;

    /// <summary>An interval from fewer independent runs can be narrow by chance.</summary>
    private const int FewestRunsToStop = 100;

    private readonly TallyLayout layout;
    private readonly SimulationOptions options;
    private readonly EarlyStop earlyStop;
    private readonly Tally total;
    private readonly int batchDays;
    private readonly int batches;
    private readonly int threads;
    private readonly int batchesAheadPerThread;
    private readonly Lock allocating = new();

    /// <summary>Guards all that follows.</summary>
    private readonly object sync = new();
    private readonly Dictionary<int, (Tally Tally, Stack<Tally> Pool)> finished = [];
    private int taken;
    private int merged;
    private int percentReported = -1;
    private volatile bool stopped;
    private ExceptionDispatchInfo? failure;

    private DayRunner(TallyLayout layout, SimulationOptions options)
    {
        (this.layout, this.options) = (layout, options);
        earlyStop = new EarlyStop(options.Cancellation);
        total = new Tally(layout, keepsDays: false);

        var runDays = Math.Min(options.ConsecutiveDays, options.Days);
        batchDays = Math.Max(1, DaysInBatch / runDays) * runDays;
        batches = (options.Days - 1) / batchDays + 1;

        var cores = Environment.ProcessorCount;
        var wantedThreads = Math.Min(options.Threads ?? cores, MostThreadsPerCore * cores);
        var affordableTallies = (int)Math.Clamp(TallyBudgetBytes / Math.Max(1, total.Bytes), 1, int.MaxValue);
        threads = Math.Min(wantedThreads, Math.Min(batches, affordableTallies));
        batchesAheadPerThread = Math.Min(affordableTallies / threads, MostBatchesAheadPerThread);
    }

    /// <summary>
    /// Simulates the days that the options ask for, with one model from <paramref name="createModel"/> on each thread.
    /// If it is cancelled, the tally holds the first days, and at least one.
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
            var model = Isolated(createModel);
            var pool = new Stack<Tally>();
            while (Take(pool) is var (batch, tally))
            {
                Simulate(model.Value, batch, tally);
                Finish(batch, tally, pool);
            }
        }
        catch (Exception exception)
        {
            lock (sync)
            {
                failure ??= ExceptionDispatchInfo.Capture(exception);
                stopped = true;
                Monitor.PulseAll(sync);
            }
        }
    }

    private int DaysOf(int batch) => Math.Min(batchDays, options.Days - batch * batchDays);

    private void Simulate(IDayModel model, int batch, Tally tally)
    {
        var days = DaysOf(batch);
        tally.Clear();
        for (var done = 1; ; done++)
        {
            var day = batch * batchDays + done;
            tally.BeginDay(day);
            model.Simulate(day, continues: (done - 1) % options.ConsecutiveDays > 0, tally);
            var isLast = done == days || stopped || earlyStop.IsDueAfter(day);
            tally.EndDay(endsRun: isLast || done % options.ConsecutiveDays == 0);
            if (isLast)
                return;
            if (done % MostDaysHeld == 0)
                PassOnEarly(batch, tally);
        }
    }

    /// <summary>
    /// Makes something that one thread will write to. The collector mostly keeps objects in the order of their making,
    /// so a spacer at each end, with no other thread making any meanwhile, keeps the threads off each other's cache
    /// lines.
    /// </summary>
    private Spaced<T> Isolated<T>(Func<T> create)
    {
        lock (allocating)
            return new Spaced<T>(new byte[SpacerBytes], create(), new byte[SpacerBytes]);
    }

    /// <param name="pool">The thread's idle tallies, which are still in its cache.</param>
    private (int Batch, Tally Tally)? Take(Stack<Tally> pool)
    {
        lock (sync)
        {
            while (!stopped && taken - merged >= batchesAheadPerThread * threads)
                Monitor.Wait(sync);
            if (stopped || taken == batches || (taken > 0 && options.Cancellation.IsCancellationRequested))
                return null;
            if (!pool.TryPop(out var tally))
                tally = new Tally(layout, keepsDays: options.OnDay is not null);
            return (taken++, tally);
        }
    }

    /// <summary>Passes on the days that an unfinished batch holds, as soon as all earlier ones have gone.</summary>
    private void PassOnEarly(int batch, Tally tally)
    {
        lock (sync)
        {
            while (!stopped && merged < batch && options.OnDay is not null)
                Monitor.Wait(sync);
            if (stopped || merged < batch)
                return;
            PassOnDays(tally);
            Report(total.Days + tally.Days);
        }
    }

    private void Finish(int batch, Tally tally, Stack<Tally> pool)
    {
        lock (sync)
        {
            finished[batch] = (tally, pool);
            while (!stopped && finished.Remove(merged, out var next))
            {
                PassOnDays(next.Tally);
                total.Add(next.Tally);
                if (next.Pool.Count < batchesAheadPerThread)
                    next.Pool.Push(next.Tally);

                // Batches after one that was cut short would leave a gap in the days.
                stopped = next.Tally.Days < DaysOf(merged) || IsPreciseEnough() || IsDecided();
                merged++;
                Report(total.Days);
            }

            Monitor.PulseAll(sync);
        }
    }

    private void PassOnDays(Tally tally)
    {
        foreach (var day in tally.KeptDays)
            options.OnDay!(day);
        tally.ForgetKeptDays();
    }

    private bool IsPreciseEnough()
    {
        if (options.Until is not { } until || total.Runs < FewestRunsToStop)
            return false;
        var figure = total.Figure(layout.FindMetric(until.Metric));
        return figure.High - figure.Low <= until.Width;
    }

    private bool IsDecided() => options.IsDecided?.Invoke(total.Days, total.Metrics()) == true;

    private void Report(int daysDone)
    {
        var percent = stopped ? 100 : (int)(100L * daysDone / options.Days);
        if (percent <= percentReported)
            return;
        percentReported = percent;
        options.Progress?.Report(new StageProgress("Simulating", percent / 100.0, Invariant($"{daysDone:N0} days")));
    }

    private sealed record Spaced<T>(byte[] Before, T Value, byte[] After);
}
