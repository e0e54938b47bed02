namespace SimOpt.Reports;

/// <summary>The load along the line, and the passengers' times by formula and by simulation.</summary>
internal static class PassengerSection
{
    public static Section Of(CorridorView view) =>
        new("Passengers", view.Demand.Boardings.Total > 0 ? [LoadProfile(view), Times(view)] : []);

    private static Chart LoadProfile(CorridorView view)
    {
        IEnumerable<(double, double)> Loads(CorridorDesign line) =>
            line.StopsKm.Select(
                (km, i) =>
                    (
                        km,
                        i + 1 < line.StopsKm.Count
                            ? view.Demand.Load(km, line.StopsKm[i + 1]) * line.HeadwayMinutes / 60
                            : 0
                    )
            );

        var chart = new Chart("Load profile", view.Line, Axis.Amount("Passengers on a bus"))
        {
            Caption = "On the way out; the way back mirrors it.",
        }
            .Area("Design, mean", Loads(view.Design), Palette.Faint(Palette.Sky, 0.6))
            .Steps("Today, mean", Loads(view.Today), Palette.Ink, dashed: true)
            .Steps(
                "Exceeded by 1 simulated bus in 20",
                view.SimulatedStops(0).Select(stop => (stop.Km, stop.LoadP95)),
                Palette.Orange
            );
        return view.Corridor.Capacity is { } capacity ? chart.Level("Capacity", capacity, Palette.Red) : chart;
    }

    private static TextTable Times(CorridorView view)
    {
        var (today, design) = (view.MinutesOf(view.Today), view.MinutesOf(view.Design));
        (string Name, double Today, double Design, string Metric)[] rows =
        [
            ("Walking", today.Walk, design.Walk, Metric.PassengerWalkMinutes),
            ("Waiting", today.Wait, design.Wait, Metric.PassengerWaitMinutes),
            ("Riding", today.Ride, design.Ride, Metric.PassengerRideMinutes),
        ];
        string[] Simulated(Func<SimulationResult, string> cell) =>
            view.Simulation is { } simulation ? [cell(simulation)] : [];
        var table = new TextTable(["", "Today", "Design", .. Simulated(_ => "Design, simulated")])
        {
            Title = "A passenger's mean journey (min)",
        };
        return table.Rows(rows, row =>
            [
                row.Name,
                Show.Number(row.Today, 2),
                Show.Number(row.Design, 2),
                .. Simulated(days => Show.Number(days.Metrics[row.Metric])),
            ]
        );
    }
}
