using System.CommandLine;
using System.CommandLine.Parsing;
using System.Diagnostics;
using SimOpt.Files;

namespace SimOpt.Cli;

/// <summary>One use of a command: its arguments, read into the library's types.</summary>
internal sealed class Invocation
{
    public const string ScenarioName = "SCENARIO";
    public const string FolderName = "FOLDER";

    private const double WritingSeconds = 0.3;
    private const double WritingSecondsPerTrip = 0.0002;

    private readonly ParseResult parsed;
    private readonly Stopwatch clock = Stopwatch.StartNew();
    private readonly TimeSpan startup;
    private readonly List<string> inputFiles = [];
    private Scenario? scenario;

    /// <summary>The trips whose plans will be written.</summary>
    private int trips;
    private bool hasYear;

    /// <summary>Reads every flag now, so that a bad one is found before any work.</summary>
    public Invocation(ParseResult parsed, Terminal terminal)
    {
        (this.parsed, Terminal) = (parsed, terminal);
        Commentary = new Commentary(terminal, Has(Flags.Quiet));
        foreach (var flag in Command.Accepted)
            flag.Validate(parsed);

        // The time limit binds even a command that has no search to cut short.
        foreach (
            var idle in Command.Accepted.Where(flag => Has(flag) && !Command.Uses(flag) && flag != Flags.TimeLimit)
        )
            Commentary.Note($"{idle.Name} has no effect on {Command.Name}.");
        startup = Has(Flags.TimeLimit) ? terminal.Elapsed() - clock.Elapsed : default;
        if (Command.LimitsWholeCommand && Get(Flags.TimeLimit) is { } limit)
            terminal.Watchdog?.LimitTime(limit, used: startup + clock.Elapsed);

        // Any word may name a folder in which an earlier command was killed.
        foreach (var word in parsed.Tokens.Where(token => token.Type == TokenType.Argument))
            Staging.Recover(word.Value);
    }

    public Terminal Terminal { get; }

    public Commentary Commentary { get; }

    /// <summary>The files read besides the scenario's.</summary>
    public IReadOnlyList<string> InputFiles => inputFiles;

    /// <summary>The scenario that the first argument, <c>--with</c> and <c>--set</c> give.</summary>
    public Scenario Scenario => scenario ?? LoadScenario(ScenarioName);

    /// <summary>The changes to the scenario that <c>--column</c> and <c>--set</c> give.</summary>
    public string[] Settings =>
        [.. Command.Accepted.Contains(Flags.Column) ? All(Flags.Column) : [], .. All(Flags.Set)];

    /// <summary><c>--out</c>, or a folder under <c>results</c> that is named after the input and the command.</summary>
    public string OutFolder =>
        Get(Flags.Out) ?? Path.Combine("results", InputName() + parsed.CommandResult.Command.Name);

    /// <summary><c>--plan</c>, for a command that needs it.</summary>
    public string PlanPath => Get(Flags.Plan) ?? throw Usage.Error(parsed, "--plan is missing.");

    /// <summary>The command line, without the flags that do not change the result.</summary>
    public string RepeatCommand => Usage.Repeat(parsed, [Flags.Out, Flags.Json, Flags.Quiet, Flags.Threads]);

    /// <summary>
    /// What is left of <c>--time-limit</c> for the work, with time kept back for writing the results.
    /// </summary>
    public TimeSpan? TimeLeft
    {
        get
        {
            if (Get(Flags.TimeLimit) is not { } limit)
                return null;

            // Simulated days add their tables, traces and a replay to what is written.
            var simulates = Command.Uses(Flags.Days) || hasYear;
            var writing = TimeSpan.FromSeconds((WritingSeconds + trips * WritingSecondsPerTrip) * (simulates ? 2 : 1));
            var left = limit - startup - clock.Elapsed - writing;
            return left > limit / 4 ? left : limit / 4;
        }
    }

    /// <summary>The planning flags. Read <see cref="Scenario"/> first, since that takes time.</summary>
    public PlanOptions PlanOptions
    {
        get
        {
            var run = RunOptions;
            return run.Planning with { TimeLimit = run.TimeLimit };
        }
    }

    /// <summary>The same, with the days.</summary>
    public RunOptions RunOptions =>
        new()
        {
            Method = Get(Flags.Method) ?? PlanMethod.Auto,
            Days = Get(Flags.Days),
            Estimates = Get(Flags.Estimates) is { } path
                ? Study.LoadEstimates(Input(EstimatesFile.Locate(path)))
                : null,
            TimeLimit = TimeLeft,
            IterationLimit = Get(Flags.IterationLimit),
            Seed = Get(Flags.Seed) ?? 1,
            Threads = Get(Flags.Threads),
            Progress = Commentary.Progress,
            Cancellation = Terminal.Interrupted,
        };

    /// <summary>The simulation flags. The days end early at Ctrl-C or the time limit.</summary>
    public SimulationOptions SimulationOptions
    {
        get
        {
            // The source lives as long as the command, which is as long as the process.
            var deadline = CancellationTokenSource.CreateLinkedTokenSource(Terminal.Interrupted);
            deadline.CancelAfter(TimeLeft ?? Timeout.InfiniteTimeSpan);
            return new SimulationOptions
            {
                Days = Get(Flags.Days) ?? (Has(Flags.Until) ? Flags.MostDaysUntil : new SimulationOptions().Days),
                Seed = Get(Flags.Seed) ?? 1,
                Threads = Get(Flags.Threads),
                ConsecutiveDays = Get(Flags.ConsecutiveDays) ?? 1,
                Until = Get(Flags.Until),
                Progress = Commentary.Progress,
                Cancellation = deadline.Token,
            };
        }
    }

    private ToolCommand Command => (ToolCommand)parsed.CommandResult.Command;

    public bool Has(Flag flag) => flag.Texts(parsed) is not null;

    /// <summary>A flag's value; null if it was not given.</summary>
    public T? Get<T>(Flag<T> flag) => All(flag) is [.., var last] ? last : default;

    /// <summary>The values of a flag that may be repeated.</summary>
    public IReadOnlyList<T> All<T>(Flag<T> flag) => flag.Values(parsed);

    /// <summary>A positional argument, by its name; null if it was left out.</summary>
    public string? Argument(string name) => parsed.GetValue<string>(name);

    /// <summary>A positional argument that takes several values.</summary>
    public string[] Arguments(string name) => parsed.GetValue<string[]>(name) ?? [];

    /// <summary>Notes a file as an input: named in the report and never overwritten.</summary>
    public string Input(string path)
    {
        inputFiles.Add(InputFile.SplitPart(path).Path);
        return path;
    }

    /// <summary>The plan that <c>--plan</c> names, or else the blocks in the scenario's table of trips.</summary>
    public Plan LoadPlan()
    {
        var path = Get(Flags.Plan) ?? (Scenario.Source?.TripTable is { HasBlocks: true } own ? own.Path : PlanPath);
        inputFiles.AddRange(Study.FilesOfPlan(path));
        var plan = Reading(() => Study.LoadPlan(Scenario, path, TimeLeft / 2, Terminal.Interrupted));
        Commentary.Note(plan.Notes);
        return plan;
    }

    /// <summary>Reads the scenario that an argument names, with <c>--with</c> and <c>--set</c>.</summary>
    public Scenario LoadScenario(string argument)
    {
        var path = Argument(argument) ?? throw Usage.Error(parsed, "The scenario is missing.");
        var loaded = scenario = Reading(() => Study.LoadWith(path, All(Flags.With), Settings));
        trips = loaded.Trips.Count;
        Commentary.Note(loaded.Source?.Notes ?? []);
        return loaded;
    }

    /// <summary>
    /// Reads the year in the folder that the first argument names, with <c>--with</c> and <c>--set</c>.
    /// </summary>
    public ServiceYear LoadYear(string? weather, string? tariff)
    {
        var year = Reading(() => ServiceYear.Read(Argument(FolderName)!, All(Flags.With), Settings, weather, tariff));
        (trips, hasYear) = (year.DayTypes.Sum(day => day.Scenario.Trips.Count), true);
        Commentary.Note(year.Provenance.Notes);
        return year;
    }

    /// <summary>
    /// Does work that has nothing to show if it is stopped, so that the watchdog need not wait for it.
    /// </summary>
    private T Reading<T>(Func<T> read)
    {
        var before = Terminal.Watchdog?.Enter(Stage.Reading);
        var value = read();
        if (before is { } stage)
            Terminal.Watchdog?.Enter(stage);
        return value;
    }

    private string InputName()
    {
        if (
            parsed.CommandResult.Command.Arguments is not [{ Name: ScenarioName or FolderName } first, ..]
            || Argument(first.Name) is not { Length: > 0 } given
        )
            return "";
        var path = Path.TrimEndingDirectorySeparator(Path.GetFullPath(given));
        var (folder, file) = Directory.Exists(path)
            ? (path, "scenario")
            : (Path.GetDirectoryName(path), Path.GetFileNameWithoutExtension(path));
        return Path.GetFileName(folder) + (file is "scenario" or "year" ? "-" : $"-{file}-");
    }
}
