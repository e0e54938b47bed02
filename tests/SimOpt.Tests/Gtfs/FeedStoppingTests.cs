using SimOpt.Cli;
using SimOpt.Tests.Cli;

namespace SimOpt.Tests.Gtfs;

public sealed class FeedStoppingTests : IDisposable
{
    private readonly SmallFeed feed = new();

    private string Output => feed.Scratch["out"];

    private string Blocks => feed.Scratch.Write("blocks.csv", "vehicle,trip_id\nv,out\nv,back\n");

    public void Dispose() => feed.Dispose();

    [Fact]
    public void An_interrupt_stops_both_commands_with_nothing_written()
    {
        string[][] commands =
        [
            ["import-gtfs"],
            ["export-gtfs", "--plan", Blocks],
        ];
        foreach (var command in commands)
        {
            var run = Tool.Run(
                terminal => terminal with { Interrupted = new CancellationToken(canceled: true) },
                [.. command, feed.Zip(), "--out", Output]
            );
            Assert.Equal(ExitCode.Interrupted, run.Exit);
            Assert.False(Path.Exists(Output));
        }
    }

    [Fact]
    public void Saving_stops_too()
    {
        using var stop = new CancellationTokenSource();
        var import = feed.Import(new() { Cancellation = stop.Token });
        var export = Study.ExportGtfs(feed.Zip(), Blocks, new() { Cancellation = stop.Token });
        stop.Cancel();
        Assert.Throws<OperationCanceledException>(() => import.Save(Output));
        Assert.Throws<OperationCanceledException>(() => export.Save(Output));
        Assert.False(Path.Exists(Output));
    }
}
