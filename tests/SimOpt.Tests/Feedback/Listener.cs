namespace SimOpt.Tests.Feedback;

/// <summary>Hears each step of a job at once, on the job's own thread.</summary>
internal sealed class Listener(Action<StageProgress> hear) : IProgress<StageProgress>
{
    public void Report(StageProgress value) => hear(value);
}
