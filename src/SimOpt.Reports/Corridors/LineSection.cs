namespace SimOpt.Reports;

/// <summary>The design beside today's line: a strip map, the choices and the costs.</summary>
internal static class LineSection
{
    public static Section Of(CorridorView view) =>
        new("The line", [StripMap(view), Choices(view), CostChart(view), CostTable(view)]);

    /// <summary>Each choice that makes a line, with how a reader sees it.</summary>
    public static IEnumerable<(string Name, Func<CorridorDesign, string> Value)> ChoiceRows(Corridor corridor) =>
        [
            ("Stops, terminals included", line => Show.Number(line.StopsKm.Count, 0)),
            ("Chargers on the way", line => Show.Number(line.ChargersKm.Count, 0)),
            ("Headway (min)", line => Show.Number(line.HeadwayMinutes)),
            ("Battery (kWh)", line => Show.Number(line.BatteryKwh, 2)),
            ("Recovery at each terminal (min)", line => Show.Number(line.RecoveryMinutes)),
            ("Buses in the cycle", line => Show.Number(new CorridorTimetable(corridor, line).BusesInCycle, 0)),
        ];

    private static Chart StripMap(CorridorView view)
    {
        var (corridor, design) = (view.Corridor, view.Design);
        var margin = corridor.LengthKm / 100;
        var line = view.Line with { Min = corridor.StartKm - margin, Max = corridor.EndKm + margin };
        var chart = new Chart("Stops and chargers", line, Axis.Categories("", ["Today", "Design"]))
        {
            Height = 130,
            Caption = "Both directions use the same stops. Buses leave each terminal with a full battery.",
        }
            .Line(null, [(corridor.StartKm, 0), (corridor.EndKm, 0)], Palette.Grey)
            .Line(null, [(corridor.StartKm, 1), (corridor.EndKm, 1)], Palette.Grey)
            .Dots("Today's stop", corridor.Stops.Select(stop => (stop.Km, 0.0)), Palette.Ink, 8)
            .Dots("Stop with a charger", design.ChargersKm.Select(km => (km, 1.0)), Palette.Orange, 16)
            .Dots("Stop", design.StopsKm.Where(km => !design.ChargesAt(km)).Select(km => (km, 1.0)), Palette.Blue, 8);
        foreach (var km in design.ChargersKm)
            chart.Label(new ChartLabel(km, 1.3, $"{Show.Number(km)} km") { Centred = true });
        foreach (var (i, stop) in corridor.Stops.Index())
        {
            var isTerminal = i == 0 || i == corridor.Stops.Count - 1;
            chart.Label(
                new ChartLabel(stop.Km, i % 2 == 0 ? -0.25 : 0.25, Plain.Shorten(stop.Name, 22))
                {
                    Centred = !isTerminal,
                }
            );
        }

        return chart;
    }

    private static TextTable Choices(CorridorView view) =>
        new TextTable("", "Today", "Design") { Title = "Choices" }.Rows(ChoiceRows(view.Corridor), row =>
            [row.Name, row.Value(view.Today), row.Value(view.Design)]
        );

    private static List<(string Name, double Today, double Design)> Parts(CorridorView view) =>
        [
            .. view.CostOf(view.Today)
                .Parts.Zip(view.CostOf(view.Design).Parts)
                .Where(pair => pair.First.Value != 0 || pair.Second.Value != 0)
                .Select(pair => (CostSection.Name(pair.First.Key), pair.First.Value, pair.Second.Value)),
        ];

    private static Chart CostChart(CorridorView view)
    {
        var parts = Parts(view);
        var names = Axis.Categories("", [.. parts.Select(part => part.Name)]);
        return new Chart("Costs against today", Axis.Amount(Show.Titled("Cost", view.PerHour)), names)
        {
            Height = 30 * Math.Max(1, parts.Count),
            Caption =
                "By the formulas, with nothing random. "
                + "Today's line has the smallest battery that reaches the far terminal.",
        }
            .Boxes("Today", parts.Select((part, row) => new Box(0, part.Today, row - 0.38, row)), Palette.Grey)
            .Boxes("Design", parts.Select((part, row) => new Box(0, part.Design, row, row + 0.38)), Palette.Blue);
    }

    private static TextTable CostTable(CorridorView view)
    {
        var (today, design) = (view.CostOf(view.Today), view.CostOf(view.Design));
        var rows = Parts(view);
        rows.Add(("Total", today.Total, design.Total));
        if (view.Scenario.Weights != new Weights())
            rows.Add(("Weighted objective", view.ObjectiveOf(view.Today), view.ObjectiveOf(view.Design)));
        return new TextTable("Part", "Today", "Design", "Change") { Title = Show.Titled("Cost", view.PerHour) }.Rows(
            rows,
            row =>
                [
                    row.Name,
                    Show.Number(row.Today, 2),
                    Show.Number(row.Design, 2),
                    Show.Number(row.Design - row.Today, 2),
                ]
        );
    }
}
