namespace SimOpt.Reports;

/// <summary>What the simulated days show: targets, delays and the figures per day.</summary>
internal static class ReliabilitySection
{
    private const int WorstShown = 5;

    public static Section Of(PlanView view) =>
        new("Reliability", view.Simulation is { } simulation ? [.. Blocks(view.Scenario, simulation)] : []);

    /// <summary>The reference table, for the end of a report.</summary>
    public static Section AllFigures(PlanView view) =>
        new(
            "All simulated figures",
            view.Simulation is { } simulation ? [Metrics(simulation, view.Scenario, view.ElectricDuties.Count > 0)] : []
        );

    /// <summary>Every metric with its interval.</summary>
    public static TextTable Metrics(SimulationResult simulation, Scenario scenario, bool hasBatteries = true)
    {
        var hasCars = simulation.Metrics.GetValueOrDefault(Metric.CarsArrived).Mean > 0;
        var shown = simulation
            .Metrics.Where(m =>
                hasCars || !(m.Key.StartsWith("car", StringComparison.Ordinal) || m.Key == Metric.TurnedAwayShare)
            )
            .Where(m => hasBatteries || m.Key != Metric.LowestSoc);
        return new TextTable("Figure", "Mean", "95% interval") { Title = "An average day" }.Rows(
            shown.Select(metric => (Label: MetricLabel.Of(metric.Key, scenario.Currency), Figure: metric.Value)),
            metric => [metric.Label.Title, metric.Label.Value(metric.Figure.Mean), metric.Label.Interval(metric.Figure)]
        );
    }

    private static IEnumerable<IBlock> Blocks(Scenario scenario, SimulationResult simulation)
    {
        var lateAfter = scenario.Reliability.LateAfterMinutes;
        yield return new Paragraph(
            $"The plan was run on {Show.Count(simulation.Days, "random day")}. "
                + "A departure is on time if it leaves at most "
                + $"{Show.Number(lateAfter)} min late. Ranges in brackets are 95% confidence intervals, "
                + "which more days would narrow. They take the inputs and the model as true. "
                + "A target is met if the whole interval reaches it."
        );

        if (simulation.Targets.Count > 0)
        {
            yield return new TextTable("Target", "At least", "Simulated", "Outcome").Rows(simulation.Targets, target =>
                [
                    MetricLabel.Of(target.Metric, scenario.Currency).Title,
                    Show.Percent(target.Target),
                    Show.Percent(target.Achieved),
                    target.Holds ? "met"
                    : target.Fails ? "missed"
                    : "undecided: simulate more days",
                ]
            );
        }

        if (simulation.Metrics.ContainsKey(Metric.UnavoidableLateShare))
            yield return Lateness(simulation);
        if (simulation.Trips.Any(trip => trip.DelayMinutes.Mean > 0))
            yield return Delays(simulation.Trips, lateAfter);

        var worst = simulation
            .Trips.Where(trip => trip.OnTimeShare.Mean < 1)
            .OrderBy(trip => trip.OnTimeShare.Mean)
            .Take(WorstShown);
        var table = new TextTable("Trip", "Departs", "On time", "Cancelled", "Mean delay (min)")
        {
            Title = "The least punctual trips",
        }.Rows(worst, t =>
            [
                t.TripId,
                t.Departure.ToString(),
                Show.Percent(t.OnTimeShare),
                Show.Percent(t.CancelledShare),
                Show.Number(t.DelayMinutes),
            ]
        );
        if (!table.IsEmpty)
            yield return table;
    }

    private static TextTable Lateness(SimulationResult simulation)
    {
        (string Metric, string Remedy)[] rows =
        [
            (Metric.UnavoidableLateShare, "No: it lies in how drivers and terminals are run"),
            (Metric.PreventableLateShare, "Yes, with more recovery time or energy"),
        ];
        return new TextTable("Departures", "Share", "Can a schedule prevent it?")
        {
            Title = "Why departures are not on time",
        }.Rows(rows, row =>
            [MetricLabel.Of(row.Metric, "").Title, Show.Percent(simulation.Metrics[row.Metric]), row.Remedy]
        );
    }

    private static Chart Delays(IReadOnlyList<SimulatedTrip> trips, double lateAfter)
    {
        var size = Chart.DotSizeFor(trips.Count);
        return new Chart("Departure delays", Axis.Clock(), Axis.Amount("Delay (min)"))
        {
            Caption =
                "Each trip has two dots, at its timetabled departure. "
                + "Trips above the dashed line are late on more than 1 day in 20.",
        }
            .Dots(
                "Exceeded on 1 day in 20",
                trips.Select(t => (t.Departure.Hours, t.DelayP95Minutes)),
                Palette.Orange,
                size
            )
            .Dots("Mean", trips.Select(t => (t.Departure.Hours, t.DelayMinutes.Mean)), Palette.Blue, size * 0.75f)
            .Level("Late beyond this", lateAfter, Palette.Ink);
    }
}
