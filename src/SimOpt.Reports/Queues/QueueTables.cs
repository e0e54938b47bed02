namespace SimOpt.Reports;

/// <summary>The tables of a queue study.</summary>
internal static class QueueTables
{
    private static readonly string[] PolicyMetrics =
    [
        Metric.CarsArrived,
        Metric.CarsServed,
        Metric.CarsTurnedAway,
        Metric.CarWaitMinutes,
        Metric.CarRevenue,
        Metric.CarWaitingCost,
        Metric.OnTimeShare,
        Metric.CleanDayShare,
        Metric.ElectricityCost,
    ];

    public static TextTable Steady(FormulaCheck check) =>
        new TextTable("", "Simulated", "M/M/c/K", "Kimura")
        {
            Title = $"Beside the formulas, at a load of {Show.Number(check.Load, 2)}",
        }
            .Row(["Mean wait (min)", .. Waits(check)])
            .Row(["Mean queue", .. Lengths(check)])
            .Row(["Turned away", .. TurnedAway(check)]);

    public static TextTable Formulas(QueueView view) =>
        new TextTable(
            "Window",
            "Load",
            "Wait (min)",
            "M/M/c/K",
            "Kimura",
            "Turned away",
            "M/M/c/K",
            "Kimura",
            "Kimura is"
        ).Rows(view.Formulas, check =>
            [
                view.Name(check.Simulated),
                Show.Number(check.Load, 2),
                .. Waits(check),
                .. TurnedAway(check),
                check.KimuraIsPoor ? "poor" : "close",
            ]
        );

    public static TextTable Percentiles(QueueView view) =>
        new TextTable(
            "Window",
            "Wait: median",
            "90%",
            "95%",
            "99%",
            "Queue: median",
            "90%",
            "95%",
            "99%",
            "Chargers in use"
        )
        {
            Title = "Percentiles of the wait in minutes, and of the number of cars waiting",
        }.Rows(view.Simulation.Windows, window =>
            [
                view.Name(window),
                .. Cells(window.Spread!.WaitMinutes),
                .. Cells(window.Spread.QueueLength),
                Show.Percent(window.Utilization),
            ]
        );

    public static TextTable Sizes(QueueView view) =>
        new TextTable("Site", "Chargers", "Places", "Mean wait (min)", "Turned away or gave up")
        {
            Title = "Sizes that meet the target",
        }.Rows(view.Sizes, size =>
            [
                size.Site,
                Show.Number(size.Chargers),
                Show.Number(size.QueuePlaces),
                Show.Number(size.WaitMinutes),
                Show.Percent(size.UnservedShare),
            ]
        );

    public static TextTable Policies(QueueView view)
    {
        var table = new TextTable("A day", "Buses have priority", "Fixed windows")
        {
            Title = "The two policies on the same days",
        };
        return view.WithWindows is not { } windows
            ? table
            : table.Rows(PolicyMetrics.Where(windows.Metrics.ContainsKey), metric =>
            {
                var label = MetricLabel.Of(metric, view.Scenario.Currency);
                return
                [
                    label.Title,
                    label.WithInterval(view.Simulation.Metrics[metric]),
                    label.WithInterval(windows.Metrics[metric]),
                ];
            });
    }

    private static string[] Waits(FormulaCheck check) =>
        [
            Show.Number(check.Simulated.WaitMinutes),
            Show.Number(check.Exponential.WaitMinutes),
            Show.Number(check.Kimura.WaitMinutes),
        ];

    private static string[] Lengths(FormulaCheck check) =>
        [
            Show.Number(check.Simulated.QueueLength),
            Show.Number(check.Exponential.QueueLength),
            Show.Number(check.Kimura.QueueLength),
        ];

    private static string[] TurnedAway(FormulaCheck check) =>
        [
            Show.Percent(check.Simulated.TurnedAwayShare),
            Show.Percent(check.Exponential.TurnedAwayShare),
            Show.Percent(check.Kimura.TurnedAwayShare),
        ];

    private static string[] Cells(Percentiles values) =>
        [Show.Number(values.P50), Show.Number(values.P90), Show.Number(values.P95), Show.Number(values.P99)];
}
