using System.Text.Json.Nodes;
using SimOpt.Files;

namespace SimOpt;

/// <summary>A simulation's causes of failure, its replayed day and its stress, as tables and in the summary.</summary>
internal static class DiagnosisOutput
{
    private const int CausesOfEachKindInSummary = 3;

    /// <summary>Adds keys to the summary's <c>simulation</c>, and returns it.</summary>
    public static JsonObject AddTo(JsonObject summary, SimulationResult simulation)
    {
        summary["stress"] = simulation.Stress is { } stress ? Json(stress) : null;
        summary["dispatch_rule"] = simulation.OwnRule;
        summary["replayed_day"] = simulation.Replay?.Day;
        summary["causes"] = new JsonArray([
            .. simulation
                .Causes.GroupBy(cause => cause.Kind)
                .SelectMany(kind => kind.Take(CausesOfEachKindInSummary))
                .Select(Json),
        ]);
        return summary;
    }

    public static void AddTables(OutputFolder output, SimulationResult simulation)
    {
        new TidyTable<FailureCause>("causes.csv", simulation.Causes)
            .Column("kind", c => SummaryJson.Name(c.Kind))
            .Column("subject", c => c.Subject)
            .Column("at", c => c.At)
            .Figure("failures_per_day", c => c.PerDay)
            .Column("detail", c => c.Detail)
            .AddTo(output);
        new TidyTable<DayEvent>("events.csv", simulation.Replay?.Events ?? [])
            .Column("day", _ => simulation.Replay!.Day)
            .Column("start", e => e.Start)
            .Column("end", e => e.End)
            .Column("event", e => SummaryJson.Name(e.Kind))
            .Column("vehicle", e => e.Vehicle)
            .Column("trip_id", e => e.TripId)
            .Column("place", e => e.Place)
            .Column("soc", e => e.Soc)
            .Column("detail", e => e.Detail)
            .AddTo(output);
    }

    public static JsonObject Json(Stress stress) =>
        new()
        {
            ["name"] = SummaryJson.Name(stress.Kind),
            ["level"] = stress.Level,
            ["site"] = stress.Site,
            ["from"] = stress.From?.ToString(),
        };

    private static JsonObject Json(FailureCause cause) =>
        new()
        {
            ["kind"] = SummaryJson.Name(cause.Kind),
            ["subject"] = cause.Subject,
            ["at"] = cause.At.ToString(),
            ["failures_per_day"] = SummaryJson.Of(cause.PerDay),
        };
}
