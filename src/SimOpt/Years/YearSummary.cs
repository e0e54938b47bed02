using System.Text.Json.Nodes;
using SimOpt.Reports;
using static SimOpt.SummaryJson;

namespace SimOpt;

/// <summary>A year's <c>summary.json</c>.</summary>
internal static class YearSummary
{
    public static JsonObject Of(YearView view, string name, int seed)
    {
        var (outcome, figures) = (view.Outcome, view.Figures);
        return new JsonObject
        {
            ["name"] = name,
            ["currency"] = view.Currency,
            ["verdict"] = YearVerdict.Of(view).Headline,
            ["year"] = view.Outline.Year,
            ["method"] = outcome.JudgesBlocks ? "given" : Name(PlanMethod.Auto),
            ["vehicles"] = outcome.Fleet.Values.Sum(),
            ["chargers"] = outcome.Design.ChargerCount,
            ["fleet"] = Keyed(outcome.Fleet, count => count),
            ["battery_kwh"] = Keyed(outcome.Design.BatteryKwh, kwh => Number(kwh)),
            ["site_chargers"] = Keyed(outcome.Design.Chargers, count => count),
            ["plans"] = new JsonArray([.. outcome.Plans.Select(Plan)]),
            ["seasons_save"] = Number(outcome.SeasonsSave),
            ["blocks"] = new JsonObject
            {
                ["count"] = figures.Blocks.Count,
                ["at_risk"] = figures.Blocks.Count(block => block.IsAtRisk),
                ["faults"] = Sentences(view.Faults),
            },
            ["cost_period"] = "year",
            ["cost"] = new JsonObject
            {
                ["owning"] = Number(outcome.OwningCost),
                ["running"] = Number(outcome.RunningCost),
                ["electricity"] = Number(figures.Bill.Mean),
                ["fuel"] = Number(figures.FuelCost.Mean),
                ["total"] = Number(outcome.TotalCost),
            },
            ["tariff"] = view.Tariff is { } tariff
                ? new JsonObject { ["name"] = tariff.Name, ["not_honoured"] = Sentences(tariff.NotHonoured) }
                : null,
            ["on_arrival"] = outcome is { OnArrival: { } onArrival, Saving: { } saving }
                ? new JsonObject
                {
                    ["years"] = onArrival.Years,
                    ["bill"] = SummaryJson.Of(onArrival.Bill),
                    ["saving"] = SummaryJson.Of(saving),
                    [Metric.CleanDayShare] = SummaryJson.Of(onArrival.CleanDayShare),
                }
                : null,
            ["simulation"] = Simulation(figures, seed),
            ["omissions"] = Sentences(outcome.Omissions),
        };
    }

    private static JsonObject Simulation(YearFigures figures, int seed)
    {
        var metrics = new OrderedDictionary<string, Figure>
        {
            [Metric.OnTimeShare] = figures.OnTimeShare,
            [Metric.CleanDayShare] = figures.CleanDayShare,
            ["bought_kwh"] = figures.BoughtKwh,
            ["bill"] = figures.Bill,
            ["fuel"] = figures.Fuel,
            ["fuel_cost"] = figures.FuelCost,
            ["co2_kg"] = figures.Co2Kg,
            ["strandings"] = figures.Strandings,
            ["short_starts"] = figures.ShortStarts,
        };
        return new JsonObject
        {
            ["years"] = figures.Years,
            ["days"] = figures.Years * figures.Dates.Count(date => date.Plan is not null),
            ["seed"] = seed,
            ["metrics"] = Keyed(metrics, SummaryJson.Of),
            ["targets"] = Keyed(figures.Targets.ToDictionary(target => target.Metric), target => new JsonObject
            {
                ["target"] = target.Target,
                ["holds"] = target.Holds,
            }),
        };
    }

    private static JsonObject Plan(SeasonPlan plan) =>
        new()
        {
            ["name"] = plan.Name,
            ["day"] = plan.DayType,
            ["folder"] = YearTables.FolderOf(plan),
            ["months"] = new JsonArray([
                .. plan.Dates.Select(date => date.Month).Distinct().Select(month => (JsonNode)month),
            ]),
            ["dates"] = plan.Dates.Count,
            ["vehicles"] = plan.Plan.Duties.Count,
            ["made_for"] = plan.DesignDate is { } date ? YearTables.Written(date) : null,
        };

    private static JsonArray Sentences(IEnumerable<string> sentences) =>
        new([.. sentences.Select(text => (JsonNode)text)]);

    private static JsonObject Keyed<T>(IEnumerable<KeyValuePair<string, T>> pairs, Func<T, JsonNode?> value) =>
        new(pairs.Select(pair => KeyValuePair.Create(pair.Key, value(pair.Value))));
}
