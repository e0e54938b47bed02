using System.Diagnostics;

namespace SimOpt;

/// <summary>Shares a transition's time limit and its progress bar among the years that it studies.</summary>
/// <param name="options">The options for the whole transition.</param>
/// <param name="electricStudies">The number of years to study after that on fuel.</param>
internal sealed class TransitionClock(YearOptions options, int electricStudies)
{
    /// <summary>The time for the year on fuel, which has no charging to plan, against that for any other.</summary>
    private const double FuelOnlyWeight = 0.4;

    /// <summary>A year that is begun gets at least this, to find a first plan.</summary>
    private static readonly TimeSpan LeastTime = TimeSpan.FromSeconds(0.5);

    private readonly Stopwatch watch = Stopwatch.StartNew();
    private int begun;

    private TimeSpan? Left => options.TimeLimit - watch.Elapsed;

    /// <summary>What is left of some options' time limit, for a further try.</summary>
    /// <returns>Null if there is no time for one, or the user has said to stop.</returns>
    public static YearOptions? Rest(YearOptions options, TimeSpan used)
    {
        var left = options.TimeLimit - used;
        return left < LeastTime || options.Cancellation.IsCancellationRequested
            ? null
            : options with
            {
                TimeLimit = left,
            };
    }

    public YearOptions ForFuelOnly() => Begin("fuel only", FuelOnlyWeight / (FuelOnlyWeight + electricStudies));

    /// <exception cref="OperationCanceledException">The time is up, or the user has said to stop.</exception>
    public YearOptions Next(string name)
    {
        options.Cancellation.ThrowIfCancellationRequested();
        if (Left < LeastTime)
            throw new OperationCanceledException();
        return Begin(name, 1.0 / (electricStudies + 1 - begun));
    }

    private YearOptions Begin(string name, double shareOfRest)
    {
        var time = Left * shareOfRest;
        var step = Invariant($"Step {++begun} of {electricStudies + 1}, {name}");
        return options with
        {
            TimeLimit = time < LeastTime ? LeastTime : time,
            Progress = options.Progress is { } progress ? new Step(progress, step) : null,
            FiguresOnly = true,
        };
    }

    /// <summary>Passes a year's progress on under the name of its step.</summary>
    private sealed class Step(IProgress<StageProgress> progress, string name) : IProgress<StageProgress>
    {
        public void Report(StageProgress value) =>
            progress.Report(value with { Stage = name, Detail = $"{value.Stage}, {value.Detail}".TrimEnd(',', ' ') });
    }
}
