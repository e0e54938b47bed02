using SimOpt.Cli;

namespace SimOpt.Tests.Cli;

/// <summary>When a command is ended, on a clock that the tests move by hand.</summary>
public sealed class WatchdogTests : IDisposable
{
    private const double Tick = 0.125;
    private const double Never = 1000;

    private readonly Watchdog watchdog;
    private Watchdog.Time now;

    public WatchdogTests() => watchdog = new Watchdog(() => now);

    public void Dispose() => watchdog.Dispose();

    [Theory]
    [InlineData(nameof(Stage.Reading), 0)]
    [InlineData(nameof(Stage.Searching), 1.625)]
    [InlineData(nameof(Stage.Writing), 1.625)]
    public void SIGTERM_ends_every_stage_within_two_seconds_however_busy_the_machine(string stage, double seconds)
    {
        watchdog.Enter(Enum.Parse<Stage>(stage));
        watchdog.Terminate();
        Assert.Equal((seconds, ExitCode.Interrupted), Run(processorShare: 0));
    }

    [Fact]
    public void CtrlC_ends_reading_at_once()
    {
        watchdog.Interrupt();
        Assert.Equal((0, ExitCode.Interrupted), Run());
    }

    [Fact]
    public void CtrlC_lets_a_search_finish_until_it_is_pressed_again()
    {
        watchdog.Enter(Stage.Searching);
        watchdog.Interrupt();
        watchdog.Interrupt();
        Assert.Equal((Never, null), Run());

        watchdog.Interrupt();
        Assert.Equal((0, ExitCode.Interrupted), Run());
    }

    [Theory]
    [InlineData(nameof(Stage.Reading), 1, 8)]
    [InlineData(nameof(Stage.Reading), 16, 8)]
    [InlineData(nameof(Stage.Reading), 0.5, 9)]
    [InlineData(nameof(Stage.Reading), 0, 12)]
    [InlineData(nameof(Stage.Searching), 1, 14)]
    public void The_time_limit_ends_a_stage_that_has_no_result(string stage, double processorShare, double seconds)
    {
        watchdog.Enter(Enum.Parse<Stage>(stage));
        watchdog.LimitTime(TimeSpan.FromSeconds(8), used: TimeSpan.FromSeconds(1));
        Assert.Equal((seconds, ExitCode.Failed), Run(processorShare));
    }

    [Fact]
    public void Past_the_time_limit_a_result_is_cut_short_but_saved()
    {
        watchdog.Enter(Stage.Searching);
        watchdog.LimitTime(TimeSpan.FromSeconds(1), used: TimeSpan.Zero);
        Run(seconds: 4);
        watchdog.Enter(Stage.Writing);

        Run(seconds: 1.5);
        Assert.False(watchdog.WritingCutoff.IsCancellationRequested);
        Assert.Equal((Never, null), Run());
        Assert.True(watchdog.WritingCutoff.IsCancellationRequested);
    }

    /// <summary>How long the command goes on, and the exit code with which it is ended.</summary>
    private (double Seconds, int? Exit) Run(double processorShare = 1, double seconds = Never)
    {
        for (var passed = 0.0; passed < seconds; passed += Tick)
        {
            if (watchdog.Look() is { } exit)
                return (passed, exit);
            now = new(
                now.Wall + TimeSpan.FromSeconds(Tick),
                now.Processor + TimeSpan.FromSeconds(Tick * processorShare)
            );
        }

        return (seconds, null);
    }
}
