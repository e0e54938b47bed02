using System.Text.Json;
using System.Text.Json.Nodes;
using SimOpt.Reports;

namespace SimOpt;

/// <summary>The pieces of <c>summary.json</c>.</summary>
internal static class SummaryJson
{
    private const int Decimals = 8;

    public static JsonObject Of(Result result) =>
        new()
        {
            ["name"] = result.Scenario.Name,
            ["currency"] = result.Scenario.Currency,
            ["verdict"] = result.Verdict().Headline,
            ["method"] = result.SearchOptions is { } options ? Name(options.Method) : "given",
            ["vehicles"] = result.Vehicles,
            ["chargers"] = result.Chargers,
            ["energy_kwh"] = Number(result.Plan.EnergyKwh),
            ["seat_use"] = Number(result.View().SeatUse),
            [OperatingFigures.LineChangesKey] = result.View().Operating?.Tally.LineChanges,
            [OperatingFigures.PlugInsKey] = result.View().Operating?.Tally.PlugIns,
            [OperatingFigures.MostPlugInsKey] = result.View().Operating?.MostPlugIns,
            [OperatingFigures.DeadheadShareKey] = Number(result.View().Operating?.DeadheadShare),
            [OperatingFigures.FuelVehiclesKey] = result.View().Operating?.FuelVehicles,
            [Metric.ChargedKwh] = Number(result.View().Operating?.ChargedKwh),
            [Metric.BoughtKwh] = Number(result.View().Operating?.Tally.BoughtKwh),
            [Metric.Fuel] = Number(result.View().Operating?.Tally.Fuel),
            [Metric.Co2Kg] = Number(result.View().Operating?.Tally.Co2Kg),
            ["objective"] = Number(result.Objective),
            ["lower_bound"] = Number(result.LowerBound),
            ["gap"] = Number(result.Gap),
            ["cost_period"] = result.Scenario.Corridor is null ? "day" : "hour",
            ["cost"] = Keyed(
                result
                    .Cost.Parts.Append((Key: "total", Value: result.Cost.Total))
                    .Select(part => (part.Key, Number(part.Value)))
            ),
            ["violations"] = new JsonArray([.. result.Violations.Select(Of)]),
            ["search"] = result.Search is not { } search
                ? null
                : new JsonObject
                {
                    ["stop"] = Name(search.Stop),
                    ["seed"] = result.SearchOptions?.Seed,
                    ["seconds"] = Math.Round(search.Elapsed.TotalSeconds, 2),
                },
            ["simulation"] = result.Simulation is { } simulation
                ? DiagnosisOutput.AddTo(Of(simulation), simulation)
                : null,
        };

    public static JsonObject Of(SimulationResult simulation) =>
        new()
        {
            ["days"] = simulation.Days,
            ["seed"] = simulation.Seed,
            ["metrics"] = Keyed(simulation.Metrics.Select(metric => (metric.Key, (JsonNode?)Of(metric.Value)))),
            ["targets"] = Keyed(simulation.Targets.Select(t => (t.Metric, (JsonNode?)Of(t)))),
            ["worst_day"] = simulation.WorstDay,
        };

    public static JsonObject Of(Figure figure) =>
        new()
        {
            ["mean"] = Number(figure.Mean),
            ["low"] = Number(figure.Low),
            ["high"] = Number(figure.High),
        };

    /// <summary>
    /// A number without the noise of its last digits; null where it is undefined, since JSON has no NaN.
    /// </summary>
    public static JsonNode? Number(double? value) =>
        value is { } number && double.IsFinite(number) ? Math.Round(number, Decimals) + 0.0 : null;

    /// <summary>A choice as files and flags spell it: <c>branch-and-price</c>.</summary>
    public static string Name(Enum choice) => JsonNamingPolicy.KebabCaseLower.ConvertName(choice.ToString());

    private static JsonObject Of(TargetResult target) => new() { ["target"] = target.Target, ["holds"] = target.Holds };

    private static JsonObject Of(Violation violation) =>
        new()
        {
            ["rule"] = (int)violation.Rule,
            ["vehicle"] = violation.Vehicle,
            ["message"] = violation.Message,
        };

    private static JsonObject Keyed(IEnumerable<(string Key, JsonNode? Value)> pairs) =>
        new(pairs.Select(p => KeyValuePair.Create(p.Key, p.Value)));
}
