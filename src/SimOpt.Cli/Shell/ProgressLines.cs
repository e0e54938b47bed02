using System.Diagnostics;
using SimOpt.Reports;

namespace SimOpt.Cli;

/// <summary>Progress for a log file: a line when a stage first begins, and then one every few seconds.</summary>
internal sealed class ProgressLines(TextWriter writer) : IProgress<StageProgress>
{
    private static readonly TimeSpan Pause = TimeSpan.FromSeconds(5);

    private readonly Stopwatch clock = Stopwatch.StartNew();
    private readonly HashSet<string> stages = [];
    private TimeSpan lastLine;

    public void Report(StageProgress value)
    {
        lock (stages)
        {
            if (!stages.Add(value.Stage) && clock.Elapsed - lastLine < Pause)
                return;
            lastLine = clock.Elapsed;
            writer.WriteLine(
                Plain.Line(
                    Invariant($"[{lastLine.TotalSeconds, 6:0.0} s] {value.Stage}: {value.Detail}").TrimEnd(':', ' ')
                )
            );
        }
    }
}
