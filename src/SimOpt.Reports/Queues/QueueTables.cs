namespace SimOpt.Reports;

/// <summary>The tables of a queue study.</summary>
internal static class QueueTables
{
    private static readonly string[] PolicyMetrics =
    [
        Metric.CarsArrived, Metric.CarsServed, Metric.CarsTurnedAway, Metric.CarWaitMinutes, Metric.CarRevenue, Metric.CarWaitingCost,
        Metric.OnTimeShare, Metric.CleanDayShare, Metric.ElectricityCost,
    ];

    public static TextTable Steady(FormulaCheck check) => new TextTable("", "Simulated", "M/M/c/K", "Kimura")
    {
        Title = $"Beside the formulas, at a load of {Show.Number(check.Load, 2)}",
    }
        .Row("Mean wait (min)", Show.Number(check.Simulated.WaitMinutes), Show.Number(check.Exponential.WaitMinutes),
            Show.Number(check.Kimura.WaitMinutes))
        .Row("Mean queue", Show.Number(check.Simulated.QueueLength), Show.Number(check.Exponential.QueueLength),
            Show.Number(check.Kimura.QueueLength))
        .Row(
            "Turned away",
            Show.Percent(check.Simulated.TurnedAwayShare),
            Show.Percent(check.Exponential.TurnedAwayShare),
            Show.Percent(check.Kimura.TurnedAwayShare));

    public static TextTable Formulas(QueueView view) =>
        new TextTable("Window", "Load", "Wait (min)", "M/M/c/K", "Kimura", "Turned away", "M/M/c/K", "Kimura", "Kimura is")
        .Rows(view.Formulas, check =>
        [
            view.Name(check.Simulated), Show.Number(check.Load, 2),
            Show.Number(check.Simulated.WaitMinutes), Show.Number(check.Exponential.WaitMinutes), Show.Number(check.Kimura.WaitMinutes),
            Show.Percent(check.Simulated.TurnedAwayShare), Show.Percent(check.Exponential.TurnedAwayShare),
            Show.Percent(check.Kimura.TurnedAwayShare),
            check.KimuraIsPoor ? "poor" : "close",
        ]);

    public static TextTable Percentiles(QueueView view) =>
        new TextTable("Window", "Wait: median", "90%", "95%", "99%", "Queue: median", "90%", "95%", "99%", "Chargers in use")
        {
            Title = "Percentiles of the wait in minutes, and of the number of cars waiting",
        }.Rows(view.Simulation.Windows, window =>
            [view.Name(window), .. Cells(window.Spread!.WaitMinutes), .. Cells(window.Spread.QueueLength), Show.Percent(window.Utilization)]);

    public static TextTable? Sizes(QueueView view) => view.Sizes.Count == 0
        ? null
        : new TextTable("Site", "Chargers", "Places", "Mean wait (min)", "Turned away or gave up") { Title = "Sizes that meet the target" }.Rows(
            view.Sizes, size => [size.Site, Show.Number(size.Chargers), Show.Number(size.QueuePlaces), Show.Number(size.WaitMinutes),
                Show.Percent(size.UnservedShare)]);

    public static TextTable? Policies(QueueView view) => view.WithWindows is not { } windows
        ? null
        : new TextTable("A day", "Buses have priority", "Fixed windows") { Title = "The two policies on the same days" }.Rows(
            PolicyMetrics.Where(windows.Metrics.ContainsKey)
                .Select(metric => (Name: metric, Label: MetricLabel.Of(metric, view.Scenario.Currency))),
            metric => [metric.Label.Title, Cell(metric.Label, view.Simulation.Metrics[metric.Name]),
                Cell(metric.Label, windows.Metrics[metric.Name])]);

    private static string Cell(MetricLabel label, Figure figure) => label.IsShare ? Show.Percent(figure) : Show.Number(figure, label.Unit);

    private static string[] Cells(Percentiles values) =>
        [Show.Number(values.P50), Show.Number(values.P90), Show.Number(values.P95), Show.Number(values.P99)];
}
