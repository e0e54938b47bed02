using SimOpt.Planning.Common;
using SimOpt.Planning.EnergyFlow;

namespace SimOpt.Planning.Search;

/// <summary>
/// Raises the <see cref="EnergyFlowBound"/> beside a search: on a thread of its own, or else between the rounds. It
/// keeps to the rounds if there is only one thread, or if an iteration limit asks for a result that repeats.
/// </summary>
internal sealed class FlowProof : IDisposable
{
    private static readonly SearchTuning Tuning = SearchTuning.Default;

    private readonly EnergyFlowBound? flow;
    private readonly double leastCarCost;
    private readonly Incumbent incumbent;
    private readonly int threads;
    private readonly bool repeats;
    private readonly CancellationTokenSource stop = new();
    private Task? worker;
    private TimeSpan timeTaken;

    /// <param name="flow">The bound to raise; null for none.</param>
    /// <param name="leastCarCost">The least that the cars and the chargers of their sites cost.</param>
    /// <param name="incumbent">The best plan.</param>
    /// <param name="options">The search's threads and limits.</param>
    public FlowProof(EnergyFlowBound? flow, double leastCarCost, Incumbent incumbent, PlanOptions options)
    {
        (this.flow, this.leastCarCost, this.incumbent) = (flow, leastCarCost, incumbent);
        threads = options.Threads ?? Environment.ProcessorCount;
        repeats = options.IterationLimit is not null;
    }

    /// <summary>No plan of any design has a lower value.</summary>
    public double Bound => flow?.Bound + leastCarCost ?? double.NegativeInfinity;

    /// <summary>The fleet of the cheapest flow, rounded down, or 0. Fewer vehicles are hardly worth a search.</summary>
    public int Vehicles => flow?.Vehicles ?? 0;

    /// <summary>The threads that are left to the search just now.</summary>
    public int FreeThreads => worker is { IsCompleted: false } ? threads - 1 : threads;

    /// <summary>Starts the thread, if it is to have one. There must be a plan by now.</summary>
    public void Start(Budget budget)
    {
        if (flow is null || threads == 1 || repeats)
            return;
        var own = new Budget(budget.Left, stop.Token);
        void Work()
        {
            using var interrupt = budget.Cancellation.Register(stop.Cancel);
            RaiseWhile(() => true, own);
        }

        worker = Task.Factory.StartNew(Work, default, TaskCreationOptions.LongRunning, TaskScheduler.Default);
    }

    /// <summary>Takes its turn in a round, unless it has a thread.</summary>
    public void Round(Budget budget)
    {
        var steps = 0;
        if (repeats)
            RaiseWhile(() => steps++ < Tuning.FlowStepsPerRound, budget);
        else if (worker is null)
            RaiseWhile(() => timeTaken < Tuning.FlowShare * budget.Elapsed, budget);
    }

    /// <summary>Ends the work. If the search has ended early with a gap, the flow is first solved to its end.</summary>
    public void Finish(bool hasGap, Budget budget)
    {
        StopWorker();
        if (hasGap && !repeats)
            RaiseWhile(() => !flow!.HasSolvedRoot, budget);
    }

    public void Dispose()
    {
        StopWorker();
        stop.Dispose();
    }

    private void StopWorker()
    {
        stop.Cancel();
        (var stopping, worker) = (worker, null);
        stopping?.GetAwaiter().GetResult();
    }

    private void RaiseWhile(Func<bool> goesOn, Budget budget)
    {
        var started = budget.Elapsed;
        var before = timeTaken;
        while (flow is { IsDone: false } && !budget.IsSpent && goesOn())
        {
            flow.Step(incumbent.Cutoff - leastCarCost, budget);
            timeTaken = before + budget.Elapsed - started;
        }
    }
}
