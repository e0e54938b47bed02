using System.CommandLine;
using System.CommandLine.Parsing;
using System.Text.Json;
using SimOpt;
using SimOpt.Benchmarks;

var root = new RootCommand(
    "Prints the Markdown tables of docs/benchmarks.md, one for each command. Progress goes to standard error."
);
var seed = new Option<int>("--seed")
{
    Description = "The seed of all random choices.",
    DefaultValueFactory = _ => 1,
    Recursive = true,
};
var threads = new Option<int?>("--threads")
{
    Description = "The most threads. Default: one on each core.",
    Recursive = true,
};
var only = new Option<string>("--only")
{
    Description = "Only the rows whose names contain this.",
    DefaultValueFactory = _ => "",
    Recursive = true,
};
root.Add(seed);
root.Add(threads);
root.Add(only);

AddTable("cases", "The bundled cases. With no time limit, each search stops by itself.", null, [], (settings, _) =>
    CaseTable.Print(settings)
);

AddTable("clonal-pso", "auto beside clonal-pso on modular-route, at equal time.", 30, [], (settings, _) =>
    BaselineTable.Print(settings, "modular-route", PlanMethod.ClonalPso, 1)
);

var factor = new Option<double>("--factor")
{
    Description = "How many times as long the baseline gets.",
    DefaultValueFactory = _ => 10,
};
AddTable(
    "adaptive-ga",
    "auto beside adaptive-ga on anting-network, which gets longer.",
    120,
    [factor],
    (settings, given) => BaselineTable.Print(settings, "anting-network", PlanMethod.AdaptiveGa, given.GetValue(factor))
);

AddTable("lines", "Anting's lines alone against its network. The time limit is for both.", 240, [], (settings, _) =>
    LinesTable.Print(settings)
);

AddTable(
    "feedback",
    "run beside the cheapest uniform padding on a grid. The time limit is for run.",
    null,
    [],
    (settings, _) => FeedbackTable.Print(settings)
);

var instances = new Argument<string>("FOLDER") { Description = "A folder with a scenario folder for each instance." };
var bestKnown = new Argument<string>("BEST_KNOWN")
{
    Description = "A table of instance, trips, best_cost, best_vehicles and published_seconds.",
};
var small = new Option<double>("--small-time-limit")
{
    Description = $"The seconds for up to {EvspTable.SmallTrips} trips.",
    DefaultValueFactory = _ => 10,
};
var runs = new Option<int>("--runs")
{
    Description = "The runs of each instance, of which the dearest is shown.",
    DefaultValueFactory = _ => 3,
};
runs.Validators.Add(RequireCounts);
var older = new Option<string?>("--older") { Description = "The SimOpt.Cli.dll of an older tool, to run as well." };
AddTable(
    "evsp",
    "Public instances beside their best known values.",
    60,
    [instances, bestKnown, small, runs, older],
    (settings, given) =>
        EvspTable.Print(
            settings,
            given.GetRequiredValue(instances),
            given.GetRequiredValue(bestKnown),
            given.GetValue(small),
            given.GetValue(runs),
            given.GetValue(older) is { } assembly ? new Tool(assembly) : null
        )
);

AddTable("mdvsp", "Public instances with depot limits, beside their optima.", 60, [instances], (settings, given) =>
    DepotTable.Print(settings, given.GetRequiredValue(instances))
);

var tools = new Argument<string[]>("TOOLS")
{
    Description = "The SimOpt.Cli.dll of each build, the oldest first.",
    Arity = ArgumentArity.OneOrMore,
};
var bundled = new Option<string>("--scenarios")
{
    Description = "The folder of the bundled scenarios.",
    DefaultValueFactory = _ => "scenarios",
};
var networks = new Option<string[]>("--network")
{
    Description = "A scenario to plan, run and simulate. May be repeated.",
};
var planned = new Option<string[]>("--plan") { Description = "A scenario only to plan. May be repeated." };
AddTable(
    "versions",
    "Whole commands of several builds of the tool on the same work. The time limit is for plan.",
    null,
    [tools, bundled, networks, planned],
    (settings, given) =>
        new VersionTable(settings, [.. given.GetRequiredValue(tools).Select(assembly => new Tool(assembly))]).Print(
            given.GetRequiredValue(bundled),
            given.GetValue(networks) ?? [],
            given.GetValue(planned) ?? []
        )
);

var sizes = Counts("--times", "The sizes, as multiples of Anting's.", 1, 3, 10);
AddTable("city", "Generated cities.", 120, [sizes], (settings, given) =>
    CityTable.Print(settings, given.GetRequiredValue(sizes))
);

var feeds = new Argument<string[]>("FOLDERS")
{
    Description = "Folders that import-gtfs wrote.",
    Arity = ArgumentArity.OneOrMore,
};
AddTable("feeds", "Imported feeds: their blocks, and a plan.", 120, [feeds], (settings, given) =>
    ImportedFeedTable.Print(settings, given.GetRequiredValue(feeds))
);

var feed = new Argument<string>("FEED") { Description = "A GTFS feed." };
Add(new Command("import", "Time and memory of import-gtfs, on growing numbers of copies of a feed.") { feed }, given =>
    FeedScaling.Print(given.GetRequiredValue(feed))
);

var days = Counts("--days", "The numbers of days.", 1000, 10_000);
AddTable(
    "simulation",
    "Speed and memory against days and threads. The time limit is for the plans.",
    5,
    [days],
    (settings, given) => SimulationTable.Print(settings, given.GetRequiredValue(days))
);

var queueDays = Counts("--days", "The numbers of days.", 50_000);
AddTable("queue", "The cars of shared-chargers on one thread and on all.", null, [queueDays], (settings, given) =>
    QueueTable.Print(settings, given.GetRequiredValue(queueDays))
);

var target = new Argument<string>("FOLDER") { Description = "The folder for the scenario." };
var size = new Option<int>("--times")
{
    Description = "The size, as a multiple of Anting's.",
    DefaultValueFactory = _ => 10,
};
Add(new Command("generate", "Writes a generated city as a scenario.") { target, size }, given =>
    CityGenerator.Write(given.GetRequiredValue(target), given.GetValue(size), given.GetValue(seed))
);

var job = new Argument<string>("JOB");
Add(new Command(Job.Command) { Arguments = { job }, Hidden = true }, given =>
    Console.WriteLine(
        JsonSerializer.Serialize(new Meter(JsonSerializer.Deserialize<Job>(given.GetRequiredValue(job))!).Run())
    )
);

return root.Parse(args).Invoke();

static Option<int[]> Counts(string name, string description, params int[] usual)
{
    var option = new Option<int[]>(name)
    {
        Description = description,
        DefaultValueFactory = _ => usual,
        AllowMultipleArgumentsPerToken = true,
    };
    option.Validators.Add(RequireCounts);
    return option;
}

static void RequireCounts(OptionResult given)
{
    if (given.Tokens.Any(token => !int.TryParse(token.Value, out var count) || count < 1))
        given.AddError($"{given.Option.Name} takes whole numbers from 1.");
}

void AddTable(string name, string description, double? seconds, Symbol[] own, Action<Settings, ParseResult> print)
{
    var limit = new Option<double?>("--time-limit")
    {
        Description = "The seconds for each search.",
        DefaultValueFactory = _ => seconds,
    };
    var command = new Command(name, description) { limit };
    foreach (var option in own.OfType<Option>())
        command.Add(option);
    foreach (var argument in own.OfType<Argument>())
        command.Add(argument);
    Add(command, given =>
        print(
            new Settings(
                given.GetValue(limit),
                given.GetValue(seed),
                given.GetValue(threads),
                given.GetRequiredValue(only)
            ),
            given
        )
    );
}

void Add(Command command, Action<ParseResult> run)
{
    root.Add(command);
    command.SetAction(given =>
    {
        try
        {
            run(given);
            return Environment.ExitCode;
        }
        catch (Exception failure) when (failure is InputException or NoPlanException)
        {
            Console.Error.WriteLine(failure.Message);
            return failure is InputException ? 2 : 1;
        }
    });
}
