using System.Text.Json.Nodes;
using SimOpt.Files;
using SimOpt.Reports;

namespace SimOpt;

/// <summary>How much hardship a plan can take.</summary>
public sealed record StressResult : StudyResult
{
    private readonly StressView view;

    internal StressResult(StressView view) => (this.view, Provenance) = (view, Provenance.Of(view.Scenario));

    /// <summary>The tests, in the order asked for.</summary>
    public IReadOnlyList<StressTest> Tests => view.Tests;

    internal override string Title => view.Scenario.Name.Length > 0 ? view.Scenario.Name : "Stress tests";

    internal override Verdict Verdict() => StressReport.Verdict(view);

    internal override IEnumerable<Section> Sections() => StressReport.Sections(view);

    internal override JsonObject Summary() =>
        new()
        {
            ["name"] = view.Scenario.Name,
            ["verdict"] = Verdict().Headline,
            ["simulation"] = new JsonObject { ["days"] = view.Options.Days, ["seed"] = view.Options.Seed },
            ["stress_tests"] = new JsonArray([.. Tests.Select(Json)]),
        };

    internal override void AddFiles(OutputFolder output)
    {
        var table = new TidyTable<(Stress Stress, StressPoint Point)>(
            "stress.csv",
            Tests.SelectMany(test => test.Points.Select(point => (test.Stress, point)))
        )
            .Column("stress", row => SummaryJson.Name(row.Stress.Kind))
            .Column("site", row => row.Stress.Site)
            .Column("from", row => row.Stress.From)
            .Column("level", row => row.Point.Level)
            .Column("holds", row => row.Point.Holds);

        // The chargers' use would mean two things, since most tests leave the cars out.
        foreach (var metric in Tests.SelectMany(test => test.AtLevel.Metrics.Keys).Except([Metric.ChargerUtilization]))
            table.Figure(metric, row => row.Point.Metrics.TryGetValue(metric, out var figure) ? figure : null);
        table.AddTo(output);
    }

    private static JsonObject Json(StressTest test)
    {
        var json = DiagnosisOutput.Json(test.Stress);
        json["holds"] = test.AtLevel.Holds;
        json["limit"] = SummaryJson.Number(test.Limit);
        json["always_holds"] = test.AlwaysHolds;
        json["metrics"] = new JsonObject(
            test.AtLevel.Metrics.Where(metric => metric.Key != Metric.ChargerUtilization)
                .Select(metric => KeyValuePair.Create(metric.Key, (JsonNode?)SummaryJson.Of(metric.Value)))
        );
        return json;
    }
}
