using System.Globalization;
using SimOpt.Files;

namespace SimOpt.Cli;

/// <summary>The flags that several commands have, and makers for a command's own.</summary>
internal static class Flags
{
    public const int MostDaysUntil = 1_000_000;

    /// <summary>The longest that a timer can wait is about 49 days.</summary>
    private const double MostSeconds = 4_000_000;

    public static Flag<string> Out { get; } =
        Text("--out", "DIR", "Where to write. Default for a study: a folder under results/.");

    public static Flag<string> With { get; } =
        new(
            "--with",
            "FILE",
            "Lay a file's keys, such as a fit.yaml, over the scenario, before --set. May be repeated.",
            text => string.IsNullOrWhiteSpace(text) ? null : text,
            "Name a YAML file."
        )
        {
            Repeats = true,
        };

    /// <summary>Each value is the setting for which it is short.</summary>
    public static Flag<string> Column { get; } =
        new(
            "--column",
            "ROLE=HEADER[:UNIT]",
            "Where the trips' table holds something; also deadheads.ROLE and blocks.ROLE. May be repeated.",
            ColumnKeys.Setting,
            "Write it as in distance=length:m."
        )
        {
            Repeats = true,
        };

    public static Flag<string> Set { get; } =
        new(
            "--set",
            "KEY=VALUE",
            "Change the scenario, as in vehicle_types.bus.battery_kwh=150. May be repeated.",
            text => text,
            ""
        )
        {
            Repeats = true,
        };

    public static Flag<int?> Days { get; } =
        Whole("--days", "N", "The days to simulate. Default: 1000; for run, up to 10000.", least: 1);

    public static Flag<int?> Seed { get; } =
        Whole("--seed", "N", "The seed of all random choices. Default: 1.", least: 0);

    public static Flag<int?> Threads { get; } =
        Whole("--threads", "N", "The most threads. Default: one on each core.", least: 1);

    public static Flag<TimeSpan?> TimeLimit { get; } =
        new(
            "--time-limit",
            "SECONDS",
            "The time for the whole command; the best result so far is then written.",
            text =>
                ReadNumber(text) is > 0 and var seconds ? TimeSpan.FromSeconds(Math.Min(seconds, MostSeconds)) : null,
            "Give a number of seconds above 0."
        );

    public static Flag Json { get; } = new("--json", "Print summary.json in place of the readable summary.");

    public static Flag Quiet { get; } = new("--quiet", "Show no progress and no notes.");

    public static Flag<string> Plan { get; } =
        Text("--plan", "P", "A plan's folder, or a table of vehicle and trip_id.");

    public static Flag<PlanMethod?> Method { get; } = Choice<PlanMethod>("--method", "The planning method");

    public static Flag<int?> IterationLimit { get; } =
        Whole(
            "--iteration-limit",
            "N",
            "The most rounds of improvement. With no time limit, a seed then repeats its plan.",
            least: 0
        );

    public static Flag<string> Estimates { get; } =
        Text("--estimates", "FILE", "Plan with the allowances and car figures in an estimates.json from run.");

    public static Flag<int?> ConsecutiveDays { get; } =
        Whole(
            "--consecutive-days",
            "N",
            "Simulate runs of this many days, in which an unfinished night's charge carries over.",
            least: 1
        );

    public static Flag<IntervalWidth> Until { get; } =
        new(
            "--until",
            "METRIC=WIDTH",
            "Simulate until the metric's 95% interval is this narrow, for --days at most (default: a million).",
            text =>
                text.Split('=') is [var metric, var width] && ReadNumber(width) is > 0 and var most
                    ? new IntervalWidth(metric.Trim(), most)
                    : null,
            "Give a metric and a width above 0, as in on_time_share=0.002."
        );

    /// <summary>The flags that every command accepts.</summary>
    public static Flag[] Common => [Out, Days, Seed, TimeLimit, Threads, Json, With, Set, Quiet];

    public static Flag<string> Text(string name, string valueName, string description) =>
        new(name, valueName, description, text => string.IsNullOrWhiteSpace(text) ? null : text, "Give it a value.");

    public static Flag<int?> Whole(string name, string valueName, string description, int least) =>
        new(
            name,
            valueName,
            description,
            text =>
                int.TryParse(text, NumberStyles.Integer, CultureInfo.InvariantCulture, out var value) && value >= least
                    ? value
                    : null,
            Invariant($"Give a whole number from {least} to {int.MaxValue}.")
        );

    public static Flag<double?> Number(
        string name,
        string valueName,
        string description,
        double least = double.MinValue
    ) =>
        new(
            name,
            valueName,
            description,
            text => ReadNumber(text) is { } value && value >= least ? value : null,
            least == double.MinValue
                ? "Give a number, such as 2.5."
                : Invariant($"Give a number, {least} or more, with a point for decimals.")
        );

    /// <summary>
    /// One of an enum's values, spelt as in <c>branch-and-price</c>. The description gets the list appended.
    /// </summary>
    public static Flag<T?> Choice<T>(string name, string description)
        where T : struct, Enum
    {
        var choices = Enum.GetValues<T>()
            .ToDictionary(value => SummaryJson.Name(value), StringComparer.OrdinalIgnoreCase);
        var list = string.Join(", ", choices.Keys);
        return new(
            name,
            "NAME",
            $"{description}: {list}.",
            text => choices.TryGetValue(text, out var value) ? value : null,
            $"Use one of: {list}."
        );
    }

    private static double? ReadNumber(string text) => Numbers.TryParse(text, out var value) ? value : null;
}
