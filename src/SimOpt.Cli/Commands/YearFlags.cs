namespace SimOpt.Cli;

/// <summary>The flags of the commands that live through a year.</summary>
internal static class YearFlags
{
    public static Flag Blocks { get; } = new("--blocks", "Judge each day type's blocks.csv, in place of making plans.");

    public static Flag<string> Weather { get; } =
        Flags.Text("--weather", "FILE", "An EPW file or a table of hourly temperatures, in place of year.yaml's.");

    public static Flag<string> Tariff { get; } =
        Flags.Text("--tariff", "FILE", "A URDB tariff or a table of dated prices, in place of year.yaml's.");

    public static Flag<int?> Years { get; } =
        Flags.Whole(
            "--years",
            "N",
            "How many times to live through the year. Default: 100, or as few as 20 for a large network.",
            least: 1
        );

    public static Flag[] All =>
        [Blocks, Weather, Tariff, Flags.Set, Years, Flags.Seed, Flags.TimeLimit, Flags.IterationLimit, Flags.Threads];

    /// <summary>The year in the folder that the first argument names.</summary>
    public static ServiceYear Load(Invocation call) => call.LoadYear(call.Get(Weather), call.Get(Tariff));

    /// <summary>The options that the flags give. Read the year first, since that takes time.</summary>
    public static YearOptions Options(Invocation call) =>
        new()
        {
            Blocks = call.Has(Blocks),
            Years = call.Get(Years),
            TimeLimit = call.TimeLeft,
            IterationLimit = call.Get(Flags.IterationLimit),
            Seed = call.Get(Flags.Seed) ?? 1,
            Threads = call.Get(Flags.Threads),
            Progress = call.Commentary.Progress,
            Cancellation = call.Terminal.Interrupted,
        };
}
