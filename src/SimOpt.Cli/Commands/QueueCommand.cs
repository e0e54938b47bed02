namespace SimOpt.Cli;

/// <summary><c>simopt queue</c>.</summary>
internal sealed class QueueCommand : StudyCommand
{
    private static readonly Flag<int?> Chargers = Flags.Whole(
        "--chargers",
        "N",
        "Without a scenario: the station's chargers.",
        least: 1
    );
    private static readonly Flag<int?> Places = Flags.Whole(
        "--queue-places",
        "N",
        "How many cars can wait there.",
        least: 0
    );
    private static readonly Flag<double?> PerHour = Flags.Number(
        "--per-hour",
        "X",
        "The cars that arrive in an hour.",
        least: 0
    );
    private static readonly Flag<double?> KwhMean = Flags.Number(
        "--kwh-mean",
        "X",
        "The mean amount that a car wants.",
        least: 0
    );
    private static readonly Flag<double?> KwhVariance = Flags.Number(
        "--kwh-variance",
        "X",
        "The variance of that amount. Default: 0.",
        least: 0
    );
    private static readonly Flag<double?> PowerKw = Flags.Number(
        "--power-kw",
        "X",
        "The power at which a car charges.",
        least: 0
    );
    private static readonly Flag<CarAmounts?> Amounts = Flags.Choice<CarAmounts>("--amounts", "How the amounts vary");
    private static readonly Flag<string> AmountsTable = Flags.Text(
        "--amounts-table",
        "FILE",
        "A table with a column kwh to draw the amounts from."
    );
    private static readonly Flag<double?> Patience = Flags.Number(
        "--patience-minutes",
        "X",
        "A driver who has queued this long gives up.",
        least: 0
    );
    private static readonly Flag<double?> Fee = Flags.Number(
        "--fee-per-kwh",
        "X",
        "The fee that a car pays.",
        least: 0
    );
    private static readonly Flag<double?> WaitingCost = Flags.Number(
        "--waiting-per-hour",
        "X",
        "The cost of a car waiting for an hour.",
        least: 0
    );
    private static readonly Flag<double?> MaxWait = Flags.Number(
        "--max-wait",
        "MINUTES",
        "Find the fewest chargers with no longer a mean wait.",
        least: 0
    );
    private static readonly Flag<double?> MaxTurnedAway = Flags.Number(
        "--max-turned-away",
        "SHARE",
        "Find the fewest chargers and places that lose no larger a share of the cars.",
        least: 0
    );

    private static readonly Flag<int?> MaxPlaces = Flags.Whole(
        "--max-places",
        "N",
        "The most places that such a size may have. Default: 50.",
        least: 0
    );
    private static readonly Flag[] StationFlags =
    [
        Chargers,
        Places,
        PerHour,
        KwhMean,
        KwhVariance,
        PowerKw,
        Amounts,
        AmountsTable,
        Patience,
        Fee,
        WaitingCost,
    ];

    public QueueCommand()
        : base(
            "queue",
            "Study the cars' queue through a scenario's day, or at one station in steady state.",
            [
                Flags.Plan,
                SimulationFlags.Policy,
                Flags.Set,
                .. StationFlags,
                MaxWait,
                MaxTurnedAway,
                MaxPlaces,
                Flags.Days,
                Flags.Seed,
                Flags.Until,
                Flags.TimeLimit,
                Flags.Threads,
            ]
        ) => Add(ScenarioArgument(optional: true));

    public override string[] Examples =>
        [
            "simopt queue scenarios/shared-chargers",
            "simopt queue scenarios/shared-chargers --plan results/base --policy bus-priority",
            "simopt queue --chargers 6 --queue-places 4 --per-hour 7 --kwh-mean 31.6 --kwh-variance 10.2 --power-kw 30",
            "simopt queue --per-hour 7 --kwh-mean 31.6 --kwh-variance "
                + "10.2 --power-kw 30 --max-wait 5 --max-turned-away 0.02",
        ];

    protected override StudyResult Execute(Invocation call)
    {
        var result = Queue(call);
        var (days, seconds) = (result.Simulation.Days, result.Elapsed.TotalSeconds);
        call.Commentary.Tell(Invariant($"The simulation took {seconds:0.00} s, at {days / seconds:N0} days a second."));
        return result;
    }

    private static QueueResult Queue(Invocation call)
    {
        var target = new QueueTarget { WaitMinutes = call.Get(MaxWait), TurnedAwayShare = call.Get(MaxTurnedAway) };
        target = target with { MaxPlaces = call.Get(MaxPlaces) ?? target.MaxPlaces };
        var options = new QueueOptions
        {
            Target = call.Has(MaxWait) || call.Has(MaxTurnedAway) || call.Has(MaxPlaces) ? target : null,
        };
        if (call.Argument(Invocation.ScenarioName) is null)
        {
            Refuse(
                call,
                [Flags.Plan, Flags.With, Flags.Set, Flags.Column],
                "needs a scenario.",
                "Name one, or leave the flag out."
            );
            var station = ReadStation(call, options.Target);
            return Study.Queue(
                station,
                options with
                {
                    Simulation = SimulationFlags.Options(call),
                },
                resizes: !call.Has(Chargers)
            );
        }

        Refuse(
            call,
            StationFlags,
            "describes a single station, not a scenario's.",
            "Change the scenario with --set, as in --set sites.ID.chargers=8."
        );
        var scenario = call.Scenario;
        return Study.Queue(
            scenario,
            options with
            {
                Plan = call.Has(Flags.Plan) ? call.LoadPlan() : null,
                Simulation = SimulationFlags.Options(call),
            }
        );
    }

    private static void Refuse(Invocation call, Flag[] flags, string cause, string remedy)
    {
        if (flags.FirstOrDefault(call.Has) is { } flag)
            throw new InputException(null, null, $"{flag.Name} {cause}", remedy);
    }

    private static Station ReadStation(Invocation call, QueueTarget? target)
    {
        var table = call.Get(AmountsTable) is { } path ? Study.LoadAmounts(call.Input(path)) : null;
        var findsPlaces = target?.TurnedAwayShare is not null && !call.Has(Chargers);
        Flag?[] needed =
        [
            target is null ? Chargers : null,
            findsPlaces ? null : Places,
            PerHour,
            table is null ? KwhMean : null,
            PowerKw,
        ];
        if (needed.OfType<Flag>().Where(flag => !call.Has(flag)).Select(flag => flag.Name).ToList() is [_, ..] missing)
            throw new InputException(
                null,
                null,
                $"The station has no {string.Join(", ", missing)}.",
                "Add what is missing, or name a scenario."
            );
        if (table is not null && call.Get(Amounts) is not (null or CarAmounts.Table))
            throw new InputException(null, null, "--amounts and --amounts-table disagree.", "Leave one out.");
        return new Station
        {
            Chargers = call.Get(Chargers) ?? 1,
            QueuePlaces = call.Get(Places) ?? 0,
            PerHour = call.Get(PerHour) ?? 0,
            KwhMean = call.Get(KwhMean) ?? table!.Average(),
            KwhVariance = call.Get(KwhVariance) ?? 0,
            PowerKw = call.Get(PowerKw) ?? 0,
            Amounts = table is null ? call.Get(Amounts) ?? CarAmounts.Gamma : CarAmounts.Table,
            AmountsKwh = table ?? [],
            PatienceMinutes = call.Get(Patience),
            FeePerKwh = call.Get(Fee) ?? 0,
            WaitingPerHour = call.Get(WaitingCost) ?? 0,
        };
    }
}
