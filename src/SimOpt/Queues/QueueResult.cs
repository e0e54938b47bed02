using System.Text.Json.Nodes;
using SimOpt.Files;
using SimOpt.Reports;

namespace SimOpt;

/// <summary>How the cars fare at a scenario's chargers, or at one station in steady state.</summary>
public sealed record QueueResult : StudyResult
{
    private const int RowsAlwaysKept = 20_000;

    private readonly QueueView view;

    internal QueueResult(IEnumerable<SimulatedDay> days, TimeSpan elapsed, QueueView view) =>
        (Days, Elapsed, this.view, Provenance) = (days, elapsed, view, Provenance.Of(view.Scenario));

    /// <summary>The simulated figures: metrics, windows, distributions and traces.</summary>
    public SimulationResult Simulation => view.Simulation;

    /// <summary>Each simulated day's own figures, in order.</summary>
    public IEnumerable<SimulatedDay> Days { get; }

    /// <summary>The formulas beside each window that has cars.</summary>
    public IReadOnlyList<FormulaCheck> Formulas => view.Formulas;

    /// <summary>
    /// For each site, the fewest chargers that meet the target and then some larger sizes. Empty without a target.
    /// </summary>
    public IReadOnlyList<StationSize> Sizes => view.Sizes;

    /// <summary>
    /// Under <see cref="CarPolicy.BusPriority"/>, the same days with the plan's fixed windows; otherwise null, as it is
    /// if the study was cancelled first.
    /// </summary>
    public SimulationResult? WithWindows => view.WithWindows;

    /// <summary>False if there is a target that no size meets.</summary>
    public override bool Succeeded => !view.Unsized.Any();

    /// <summary>How long the days took to simulate. It is in no file, so that equal studies give equal files.</summary>
    internal TimeSpan Elapsed { get; }

    internal override string Title => view.Scenario.Name.Length > 0 ? view.Scenario.Name : "Cars at the chargers";

    internal override Verdict Verdict() => QueueVerdict.Of(view);

    internal override IEnumerable<Section> Sections() => QueueSections.Of(view);

    internal override JsonObject Summary() =>
        new()
        {
            ["name"] = view.Scenario.Name,
            ["currency"] = view.Scenario.Currency,
            ["verdict"] = Verdict().Headline,
            ["method"] = view.IsSteady ? "steady-state" : "day",
            ["policy"] = SummaryJson.Name(view.Policy),
            ["warm_up_hours"] = SummaryJson.Number(view.WarmUp?.Hours),
            ["simulation"] = SummaryJson.Of(Simulation),
            ["percentiles"] = Simulation.CarSpread is not { } spread
                ? null
                : new JsonObject
                {
                    [Metric.CarWaitMinutes] = Json(spread.WaitMinutes),
                    [Metric.CarQueueLength] = Json(spread.QueueLength),
                },
            ["formulas"] = new JsonArray([.. Formulas.Select(Json)]),
            ["sizes"] = new JsonArray([.. Sizes.Select(Json)]),
            ["with_windows"] = WithWindows is null ? null : SummaryJson.Of(WithWindows),
        };

    internal override void AddFiles(OutputFolder output)
    {
        ResultTables.Add(output, Simulation, Days, Cutoff);
        new TidyTable<FormulaCheck>("formulas.csv", Formulas)
            .Column("site", f => f.Simulated.Site)
            .Column("from", f => f.Simulated.From)
            .Column("to", f => f.Simulated.To)
            .Column("load", f => f.Load)
            .Figure("car_wait_minutes", f => f.Simulated.WaitMinutes)
            .Column("mmck_wait_minutes", f => f.Exponential.WaitMinutes)
            .Column("kimura_wait_minutes", f => f.Kimura.WaitMinutes)
            .Figure("car_queue_length", f => f.Simulated.QueueLength)
            .Column("mmck_queue_length", f => f.Exponential.QueueLength)
            .Column("kimura_queue_length", f => f.Kimura.QueueLength)
            .Figure("turned_away_share", f => f.Simulated.TurnedAwayShare)
            .Column("mmck_turned_away_share", f => f.Exponential.TurnedAwayShare)
            .Column("kimura_turned_away_share", f => f.Kimura.TurnedAwayShare)
            .Column("kimura_is_poor", f => f.KimuraIsPoor)
            .AddTo(output);
        LongTable("cars_per_minute.csv", Simulation.CarMinutes)
            .Column("site", m => m.Site)
            .Column("time", m => m.Time)
            .Column(Metric.CarsArrived, m => m.Arrived)
            .Column(Metric.TurnedAwayShare, m => m.TurnedAway / m.Arrived)
            .Column(Metric.CarWaitMinutes, m => m.WaitedMinutes / (m.Arrived - m.TurnedAway))
            .Column(Metric.CarUtilization, m => m.Utilization)
            .Column(Metric.CarRevenue, m => m.Revenue)
            .AddTo(output);
        Distribution("wait_percentiles.csv", "percentile", "minutes", spread => spread.WaitQuantiles).AddTo(output);
        Distribution("queue_lengths.csv", "cars_waiting", "share_of_time", spread => spread.QueueLengthShares)
            .AddTo(output);
        new TidyTable<StationSize>("sizes.csv", Sizes)
            .Column("site", s => s.Site)
            .Column("chargers", s => s.Chargers)
            .Column("queue_places", s => s.QueuePlaces)
            .Figure(Metric.CarWaitMinutes, s => s.WaitMinutes)
            .Figure(Metric.CarsUnservedShare, s => s.UnservedShare)
            .Figure(Metric.CarUtilization, s => s.Utilization)
            .AddTo(output);
    }

    private static JsonObject Json(Percentiles values) =>
        new()
        {
            ["p50"] = values.P50,
            ["p90"] = values.P90,
            ["p95"] = values.P95,
            ["p99"] = values.P99,
        };

    private static JsonObject Json(QueueFigures figures) =>
        new()
        {
            [Metric.CarWaitMinutes] = SummaryJson.Number(figures.WaitMinutes),
            [Metric.CarQueueLength] = SummaryJson.Number(figures.QueueLength),
            [Metric.TurnedAwayShare] = SummaryJson.Number(figures.TurnedAwayShare),
        };

    private static JsonObject Json(FormulaCheck check) =>
        new()
        {
            ["site"] = check.Simulated.Site,
            ["from"] = check.Simulated.From.ToString(),
            ["to"] = check.Simulated.To.ToString(),
            ["load"] = SummaryJson.Number(check.Load),
            ["mmck"] = Json(check.Exponential),
            ["kimura"] = Json(check.Kimura),
            ["kimura_is_poor"] = check.KimuraIsPoor,
        };

    private static JsonObject Json(StationSize size) =>
        new()
        {
            ["site"] = size.Site,
            ["chargers"] = size.Chargers,
            ["queue_places"] = size.QueuePlaces,
            [Metric.CarWaitMinutes] = SummaryJson.Of(size.WaitMinutes),
            [Metric.CarsUnservedShare] = SummaryJson.Of(size.UnservedShare),
        };

    private TidyTable<T> LongTable<T>(string file, IEnumerable<T> rows) =>
        new(file, Cutoff.Limit(file, rows, RowsAlwaysKept, "rows"));

    private TidyTable<(SimulatedWindow Window, int Index, double Value)> Distribution(
        string file,
        string index,
        string value,
        Func<QueueSpread, IReadOnlyList<double>> values
    ) =>
        LongTable(
                file,
                Simulation.Windows.SelectMany(window =>
                    values(window.Spread!).Select((number, i) => (Window: window, Index: i, Value: number))
                )
            )
            .Column("site", row => row.Window.Site)
            .Column("from", row => row.Window.From)
            .Column("to", row => row.Window.To)
            .Column(index, row => row.Index)
            .Column(value, row => row.Value);
}
