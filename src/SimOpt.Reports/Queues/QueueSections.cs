namespace SimOpt.Reports;

/// <summary>The report of a queue study.</summary>
internal static class QueueSections
{
    private const int SitesCharted = 4;
    private const int MinutesPooled = 10;

    public static IEnumerable<Section> Of(QueueView view)
    {
        if (view.Simulation.CarSpread is not { } spread)
            yield break;
        if (!view.IsSteady)
            yield return new Section(
                "Through the day",
                [.. Queues(view), .. Service(view), CarSection.Windows(view.Simulation.Windows, view.Scenario.Currency)]
            );
        yield return new Section(
            "Waits and queues",
            [Waits(view, spread), Lengths(view, spread), QueueTables.Percentiles(view)]
        );
        if (!view.IsSteady && view.Formulas.Count > 0)
            yield return new Section("Beside the formulas", [FormulaWaits(view), QueueTables.Formulas(view)]);
        yield return new Section("All figures", [ReliabilitySection.Metrics(view.Simulation, view.Scenario)]);
    }

    private static IEnumerable<Chart> Queues(QueueView view) =>
        view
            .Simulation.QueueTraces.Take(SitesCharted)
            .Select(trace =>
                new Chart(
                    $"The cars' queue at {trace.Name}",
                    Axis.Clock(),
                    Axis.Amount("Cars waiting") with
                    {
                        Whole = true,
                    }
                )
                {
                    Caption =
                        "A car that finds every waiting place taken is turned away. "
                        + "One that loses its charger waits on top of them.",
                }
                    .Simulated(trace)
                    .Level(
                        "Waiting places",
                        view.Sites.First(site => site.Id == trace.Name).Cars!.QueuePlaces,
                        Palette.Red
                    )
            );

    private static IEnumerable<Chart> Service(QueueView view)
    {
        foreach (var site in view.Simulation.CarMinutes.GroupBy(minute => minute.Site).Take(SitesCharted))
        {
            IEnumerable<(double, double)> Pooled(Func<CarMinute, double> value, Func<CarMinute, double> weight) =>
                site.Chunk(MinutesPooled)
                    .Select(span =>
                        (span.Average(m => m.Time.Hours), span.Sum(weight) > 0 ? span.Sum(value) / span.Sum(weight) : 0)
                    );
            yield return new Chart(
                $"What a car meets at {site.Key}",
                Axis.Clock(),
                Axis.Share("Share") with
                {
                    Min = 0,
                    Max = 1,
                }
            )
            {
                Right = Axis.Amount("Wait (min)"),
                Caption = Invariant(
                    $"By the time of arrival, pooled over {MinutesPooled} minutes. The fees follow the chargers in use."
                ),
            }
                .Area("Chargers in use", Pooled(m => m.Utilization, _ => 1), Palette.Faint(Palette.Green))
                .Line("Turned away", Pooled(m => m.TurnedAway, m => m.Arrived), Palette.Red)
                .OnRightAxis(chart =>
                    chart.Line("Mean wait", Pooled(m => m.WaitedMinutes, m => m.Arrived - m.TurnedAway), Palette.Blue)
                );
        }
    }

    private static Chart Waits(QueueView view, QueueSpread spread)
    {
        static IEnumerable<(double, double)> Curve(QueueSpread of) =>
            of.WaitQuantiles.Select((minutes, percent) => (minutes, percent / 100.0));
        var chart = new Chart(
            "How long cars wait",
            Axis.Amount("Wait (min)"),
            Axis.Share("Cars that wait no longer") with
            {
                Min = 0,
                Max = 1,
            }
        )
        {
            Caption =
                "Of the cars that enter, up to the 99th percentile. "
                + "The line starts with those that find a charger free.",
        };
        return view.WithWindows?.CarSpread is { } windows
            ? chart
                .Line("Buses have priority", Curve(spread), Palette.Blue)
                .Line("Fixed windows", Curve(windows), Palette.Orange)
            : chart.Line(null, Curve(spread), Palette.Blue);
    }

    private static Chart Lengths(QueueView view, QueueSpread spread)
    {
        var shown = Math.Min(spread.QueueLengthShares.Count, (int)(1.5 * spread.QueueLength.P99) + 3);
        var lengths = Axis.Number("Cars waiting") with { Whole = true, Min = -0.5, Max = shown - 0.5 };
        var chart = new Chart("How many cars wait", lengths, Axis.Share("Share of the time") with { Min = 0 })
        {
            Caption = "Of the time in which the chargers are open to cars.",
        }.Boxes(
            "Simulated",
            spread.QueueLengthShares.Take(shown).Select((share, cars) => Box.InColumn(cars, 0, share)),
            Palette.Sky
        );
        if (!view.IsSteady)
            return chart;
        IEnumerable<(double, double)> Points(IReadOnlyList<double> shares) =>
            shares.Take(shown).Select((share, cars) => ((double)cars, share));
        var (exponential, kimura) = view.Formulas[0].QueueLengthShares;
        return chart
            .Dots("M/M/c/K", Points(exponential), Palette.Orange, 9)
            .Dots("Kimura", Points(kimura), Palette.Ink, 5);
    }

    private static Chart FormulaWaits(QueueView view)
    {
        IEnumerable<(double, double)> Points(Func<FormulaCheck, QueueFigures> formula) =>
            view.Formulas.Select((check, i) => ((double)i, formula(check).WaitMinutes));
        var windows = Axis.Categories("Window", [.. view.Formulas.Select(check => view.Name(check.Simulated))]);
        return new Chart("The mean wait in each window", windows, Axis.Amount("Wait (min)"))
        {
            Caption =
                "Both formulas take each window to last for ever, "
                + "with all its chargers. M/M/c/K also takes the amounts to be exponential.",
        }
            .Boxes(
                "Simulated",
                view.Formulas.Select((check, i) => Box.InColumn(i, 0, check.Simulated.WaitMinutes.Mean)),
                Palette.Sky
            )
            .Dots("M/M/c/K", Points(check => check.Exponential), Palette.Orange, 9)
            .Dots("Kimura", Points(check => check.Kimura), Palette.Ink, 5);
    }
}
