namespace SimOpt.Reports;

/// <summary>One simulated day: what each vehicle did, and what went wrong.</summary>
internal static class ReplaySection
{
    private const int BatteriesShown = 4;
    private const int EventsListed = 15;
    private const int FewestOfAKind = 5;

    private static readonly (DayEventKind Kind, string Name, string Colour)[] Bars =
    [
        (DayEventKind.Trip, "Trip", Palette.Faint(Palette.Blue, 0.45)),
        (DayEventKind.LateTrip, "Late trip", Palette.Purple),
        (DayEventKind.Deadhead, "Deadhead", Palette.Grey),
        (DayEventKind.Charge, "Charge", Palette.Orange),
        (DayEventKind.Queue, "Queue", Palette.Green),
    ];

    /// <summary>What the list shows, the gravest first.</summary>
    private static readonly DayEventKind[] Troubles =
    [
        DayEventKind.Stranded,
        DayEventKind.BelowFloor,
        DayEventKind.Cancelled,
        DayEventKind.Outage,
        DayEventKind.LateTrip,
        DayEventKind.ShortCharge,
        DayEventKind.Intervention,
    ];

    public static Section Of(PlanView view)
    {
        if (view.Simulation is not { Replay: { Batteries.Count: > 0 } day } simulation)
            return new Section("One day", []);
        var (metrics, isWorst) = (day.Metrics, day.Day == simulation.WorstDay);
        var summary = new Paragraph(
            $"On day {Show.Number(day.Day, 0)}{(isWorst ? $", the worst of {Show.Number(simulation.Days, 0)}" : "")}, "
                + $"{Show.Percent(metrics[Metric.OnTimeShare])} of the departures are on time, "
                + $"with {Show.Count((int)metrics[Metric.CancelledTrips], "trip")} cancelled "
                + $"and {Show.Count((int)metrics[Metric.VehiclesBelowFloor], "battery", "batteries")} below the floor. "
                + "The whole log is in events.csv."
        );
        var table = new TextTable("Time", "Vehicle", "Trip", "Size", "What happens")
        {
            Title = "The gravest events",
        }.Rows(Gravest(day.Events), entry =>
            [
                entry.Start.ToString(),
                entry.Vehicle ?? "",
                entry.TripId ?? "",
                Size(entry),
                entry.Vehicle is null ? $"{entry.Place}: {entry.Detail}" : entry.Detail,
            ]
        );
        List<IBlock> blocks = [summary, Gantt(day)];
        if (day.BatteryTraces.Count > 0)
            blocks.Add(Batteries(view, day));
        if (!table.IsEmpty)
            blocks.Add(table);
        return new Section(isWorst ? "The worst day" : "One day", blocks);
    }

    /// <summary>
    /// The gravest kinds first, and the worst of each, so that one kind does not crowd out the others.
    /// </summary>
    public static IEnumerable<DayEvent> Gravest(IEnumerable<DayEvent> events)
    {
        var byKind = events.ToLookup(entry => entry.Kind);
        var kinds = Troubles.Where(byKind.Contains).ToList();
        var ofEachKind = Math.Max(FewestOfAKind, EventsListed / Math.Max(1, kinds.Count));
        return kinds
            .SelectMany(kind =>
                byKind[kind].OrderByDescending(entry => entry.Severity).DistinctBy(Subject).Take(ofEachKind)
            )
            .Take(EventsListed);
    }

    private static string Size(DayEvent entry) =>
        entry.Kind switch
        {
            DayEventKind.Stranded or DayEventKind.BelowFloor => $"{Show.Number(entry.Severity)} kWh in all",
            DayEventKind.ShortCharge => $"{Show.Number(entry.Severity)} kWh",
            DayEventKind.LateTrip => $"{Show.Number(entry.Severity)} min",
            DayEventKind.Cancelled or DayEventKind.Outage =>
                $"{Show.Number((entry.End - entry.Start).TotalMinutes)} min",
            _ => "",
        };

    /// <summary>The units of a platoon are late together, which is one event to a reader.</summary>
    private static object Subject(DayEvent entry) => entry.Kind == DayEventKind.LateTrip ? entry.TripId! : entry;

    private static Chart Gantt(ReplayedDay day)
    {
        string[] vehicles = [.. day.Batteries.Keys];
        var rows = vehicles.Index().ToDictionary(vehicle => vehicle.Item, vehicle => (double)vehicle.Index);
        var events = day.Events.ToLookup(entry => entry.Kind);
        IEnumerable<(double, double)> Marks(DayEventKind kind) =>
            events[kind].Select(entry => (entry.Start.Hours, rows[entry.Vehicle!]));
        var chart = new Chart(
            Invariant($"Day {day.Day} as it went"),
            Axis.Clock(),
            Axis.Categories("Vehicle", vehicles)
        )
        {
            Height = Chart.HeightFor(vehicles.Length),
            Caption = "The times are the simulated ones, not the planned ones.",
        }.Shade(
            "Chargers out",
            events[DayEventKind.Outage].Select(entry => (entry.Start.Hours, entry.End.Hours)),
            Palette.Red
        );
        foreach (var (kind, name, colour) in Bars)
            chart.Boxes(
                name,
                events[kind].Select(entry => Box.InRow(rows[entry.Vehicle!], entry.Start.Hours, entry.End.Hours)),
                colour
            );
        return chart
            .Dots("Dispatcher acts", Marks(DayEventKind.Intervention), Palette.Blue, 4)
            .Dots("Below the floor", Marks(DayEventKind.BelowFloor), Palette.Red, 8)
            .Dots("Stranded", Marks(DayEventKind.Stranded), Palette.Ink, 8);
    }

    private static Chart Batteries(PlanView view, ReplayedDay day)
    {
        var chart = new Chart(
            Invariant($"The lowest batteries on day {day.Day}"),
            Axis.Clock(),
            Axis.Share("State of charge") with
            {
                Min = 0,
                Max = 1,
            }
        )
        {
            Height = 170,
            Caption = "A stranded vehicle stays empty until it is recovered.",
        };
        foreach (var (i, trace) in day.BatteryTraces.OrderBy(trace => trace.Mean.Min()).Take(BatteriesShown).Index())
            chart.Line(
                $"Vehicle {trace.Name}",
                trace.Mean.Select((soc, minute) => (trace.Start.Hours + minute / 60.0, soc)),
                Palette.Series(i)
            );
        foreach (var (i, floor) in view.ElectricDuties.Select(duty => duty.Type.Soc.Min).Distinct().Index())
            chart.Level(i == 0 ? "Floor" : null, floor, Palette.Ink);
        return chart;
    }
}
