using System.Text.Json.Nodes;
using SimOpt.Files;
using SimOpt.Reports;

namespace SimOpt;

/// <summary>What <c>run</c> adds to a corridor's result: the deterministic design on the same days, the rounds, and any limit.</summary>
internal sealed class CorridorFeedbackPart(Result chosen, Result deterministic, IReadOnlyList<CorridorRound> rounds, string? limit) : ResultPart
{
    private static readonly string[] Compared = [Metric.OnTimeShare, Metric.CleanDayShare, Metric.CancelledTrips, Metric.PassengerWaitMinutes];

    public override Verdict Amend(Verdict verdict)
    {
        var days = deterministic.Simulation!.Metrics;
        var beside = $"The deterministic design would cost {Show.Money(deterministic.Cost.Total, chosen.Scenario.Currency)} an hour, with "
            + $"{Show.Percent(days[Metric.OnTimeShare].Mean)} of departures on time and {Show.Percent(days[Metric.CleanDayShare].Mean)} of days clean.";
        return verdict with { Points = [.. limit is null ? [] : new[] { limit }, .. verdict.Points, beside] };
    }

    public override IEnumerable<Section> Sections() =>
    [
        new("What reliability costs",
        [
            new Paragraph("The deterministic design is the cheapest if nothing varies. Both met the same days, which no decision had used."),
            Beside(),
            Rounds(),
        ])
        { Leads = true },
    ];

    public override void AddTo(JsonObject summary)
    {
        var line = CorridorPart.Json(deterministic.Plan.Design.Corridor!);
        line["objective"] = SummaryJson.Number(deterministic.Objective);
        line["vehicles"] = deterministic.Vehicles;
        foreach (var metric in Compared)
            line[metric] = SummaryJson.Of(deterministic.Simulation!.Metrics[metric]);
        summary["feedback"] = new JsonObject { ["rounds"] = rounds.Count, ["deterministic"] = line, ["limit"] = limit };
    }

    public override void AddFiles(OutputFolder output) => new TidyTable<(int Index, CorridorRound Item)>("per_round.csv", rounds.Index())
        .Column("round", r => r.Index + 1).Column("energy_factor", r => r.Item.Allowances.EnergyFactor)
        .Column("least_recovery_minutes", r => r.Item.LeastRecoveryMinutes)
        .Column("headway_variance", r => r.Item.Allowances.HeadwayVariance).Column("stops", r => r.Item.Design.StopsKm.Count)
        .Column("chargers", r => r.Item.Design.ChargersKm.Count).Column("headway_minutes", r => r.Item.Design.HeadwayMinutes)
        .Column("battery_kwh", r => r.Item.Design.BatteryKwh).Column("recovery_minutes", r => r.Item.Design.RecoveryMinutes)
        .Column("extra_wait_minutes", r => r.Item.ExtraWaitMinutes).Column("objective", r => r.Item.Objective).Column("holds", r => r.Item.Holds)
        .AddTo(output);

    private TextTable Beside()
    {
        string[] Both(string name, Func<Result, string> cell) => [name, cell(deterministic), cell(chosen)];
        return new TextTable("", "Deterministic", "Chosen")
            .Rows(LineSection.ChoiceRows(chosen.Scenario.RequireCorridor()), row => Both(row.Name, result => row.Value(result.Plan.Design.Corridor!)))
            .Row(Both("Objective", result => Show.Number(result.Objective, 2)))
            .Rows(Compared, metric => MetricLabel.Of(metric, "") is var label && label.IsShare
                ? Both(label.Title, result => Show.Percent(result.Simulation!.Metrics[metric]))
                : Both(Show.Titled(label.Title, label.Unit), result => Show.Number(result.Simulation!.Metrics[metric])));
    }

    private TextTable Rounds() =>
        new TextTable("Round", "Energy planned for", "Stops", "Chargers", "Battery (kWh)", "Recovery (min)", "Objective with simulated waits", "Holds")
        {
            Title = "The rounds, on trial days",
        }.Rows(rounds.Index(), round =>
        [
            Show.Number(round.Index + 1, 0), Show.Percent(round.Item.Allowances.EnergyFactor, 0), Show.Number(round.Item.Design.StopsKm.Count, 0),
            Show.Number(round.Item.Design.ChargersKm.Count, 0), Show.Number(round.Item.Design.BatteryKwh, 2),
            Show.Number(round.Item.Design.RecoveryMinutes), Show.Number(round.Item.Objective, 2), round.Item.Holds ? "yes" : "no",
        ]);
}
