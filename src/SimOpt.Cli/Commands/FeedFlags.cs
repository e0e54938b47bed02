using System.Globalization;

namespace SimOpt.Cli;

/// <summary>What <c>import-gtfs</c> and <c>export-gtfs</c> share.</summary>
internal static class FeedFlags
{
    private static readonly string[] DateForms = ["yyyy-MM-dd", "yyyyMMdd"];

    public static Flag<DateOnly?> Date(string description) =>
        new("--date", "YYYY-MM-DD", description, ReadDate, "Give a date as YYYY-MM-DD.");

    /// <summary>Ends at Ctrl-C, SIGTERM or the time limit.</summary>
    public static CancellationTokenSource Deadline(Invocation call)
    {
        var deadline = CancellationTokenSource.CreateLinkedTokenSource(call.Terminal.Interrupted);
        deadline.CancelAfter(call.TimeLeft ?? Timeout.InfiniteTimeSpan);
        return deadline;
    }

    private static DateOnly? ReadDate(string text) =>
        DateOnly.TryParseExact(text, DateForms, CultureInfo.InvariantCulture, DateTimeStyles.None, out var date)
            ? date
            : null;
}
