using System.Text.Json.Nodes;
using SimOpt.Reports;

namespace SimOpt;

/// <summary>
/// What <c>run</c> adds to a corridor's result: the deterministic design on the same days, the rounds, and any limit.
/// </summary>
internal sealed class CorridorFeedbackPart(FeedbackView view, Cost deterministicCost) : ResultPart
{
    private static readonly string[] Compared =
    [
        Metric.OnTimeShare,
        Metric.CleanDayShare,
        Metric.CancelledTrips,
        Metric.PassengerWaitMinutes,
    ];

    public override Verdict Amend(Verdict verdict)
    {
        var days = view.DeterministicDays.Metrics;
        var cost = Show.Money(deterministicCost.Total, view.Scenario.Currency);
        var beside =
            $"The deterministic design would cost {cost} an hour, "
            + $"with {Show.Percent(days[Metric.OnTimeShare].Mean)} of departures on time "
            + $"and {Show.Percent(days[Metric.CleanDayShare].Mean)} of days clean.";
        string?[] points = [view.Limit, .. verdict.Points, view.ChosenIsCheapest ? null : beside];
        return verdict with { Points = [.. points.OfType<string>()] };
    }

    public override IEnumerable<Section> Sections()
    {
        var lead = new Paragraph(
            "The deterministic design is the cheapest if nothing varies. "
                + "Both met the same days, which no decision had used."
        );
        return [new("What reliability costs", [lead, Beside(), Rounds()]) { Leads = true }];
    }

    public override void AddTo(JsonObject summary)
    {
        new FeedbackPart(view).AddTo(summary);
        var deterministic = summary["feedback"]!["deterministic"]!.AsObject();
        CorridorPart.AddDesign(deterministic, view.Deterministic.Corridor!);
        foreach (var metric in Compared)
            deterministic[metric] = SummaryJson.Of(view.DeterministicDays.Metrics[metric]);
    }

    private TextTable Beside()
    {
        string[] Planned(string name, Func<FeedbackRound, string> cell) =>
            [name, cell(view.Deterministic), cell(view.Chosen)];
        string[] Simulated(string metric)
        {
            var label = MetricLabel.Of(metric, "");
            string Cell(SimulationResult days) =>
                label.IsShare ? Show.Percent(days.Metrics[metric]) : Show.Number(days.Metrics[metric]);
            return
            [
                label.IsShare ? label.Title : Show.Titled(label.Title, label.Unit),
                Cell(view.DeterministicDays),
                Cell(view.Reported),
            ];
        }

        return new TextTable("", "Deterministic", "Chosen")
            .Rows(LineSection.ChoiceRows(view.Scenario.RequireCorridor()), row =>
                Planned(row.Name, round => row.Value(round.Corridor!))
            )
            .Row(Planned("Objective", round => Show.Number(round.Objective, 2)))
            .Rows(Compared, Simulated);
    }

    private TextTable Rounds()
    {
        var table = new TextTable(
            "Round",
            "Stops",
            "Chargers",
            "Battery (kWh)",
            "Recovery (min)",
            "Objective",
            "Extra wait (min)",
            "On time",
            "Clean days"
        )
        {
            Title = $"The rounds, on {Show.Count(view.TrialDays, "trial day")}",
        };
        return table.Rows(view.Rounds, round =>
            [
                Show.Number(round.Number, 0) + (round.IsChosen ? " (chosen)" : ""),
                Show.Number(round.Corridor!.StopsKm.Count, 0),
                Show.Number(round.Chargers, 0),
                Show.Number(round.Corridor.BatteryKwh, 2),
                Show.Number(round.Corridor.RecoveryMinutes),
                Show.Number(round.Objective, 2),
                round.ExtraWaitMinutes is { } extra ? Show.Number(extra, 2) : Show.Nothing,
                Show.Percent(round.OnTimeShare.Mean),
                Show.Percent(round.CleanDayShare.Mean),
            ]
        );
    }
}
