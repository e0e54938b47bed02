using System.Text.Json.Nodes;
using SimOpt.Files;
using SimOpt.Reports;

namespace SimOpt;

/// <summary>The way from fuel to electric vehicles, stage by stage.</summary>
public sealed record TransitionResult : StudyResult
{
    private readonly TransitionView view;

    internal TransitionResult(string title, TransitionView view) => (Title, this.view) = (title, view);

    /// <summary>The stages in order. A study that was stopped has those that were finished.</summary>
    public IReadOnlyList<TransitionStage> Stages => view.Stages;

    /// <summary>The fleet without electric vehicles, whether or not it is one of the stages.</summary>
    public TransitionStage FuelOnly => view.FuelOnly;

    /// <summary>
    /// Each year's payments, and a last row for the value that is left; empty if the stages have no years.
    /// </summary>
    public IReadOnlyList<CashFlowYear> CashFlow => view.CashFlow?.Years ?? [];

    /// <summary>What all the payments are worth in the first stage's year; null if the stages have no years.</summary>
    public Figure? PresentValue => view.CashFlow?.PresentValue;

    /// <summary>The same for a fleet that keeps to fuel.</summary>
    public Figure? FuelOnlyPresentValue => view.CashFlow?.FuelOnlyPresentValue;

    /// <inheritdoc/>
    public override bool Succeeded => view.Unfinished is null && view.Fleets.All(stage => stage.Holds);

    internal override string Title { get; }

    /// <summary>The seed of the searches and of the simulated years.</summary>
    internal int Seed { get; init; }

    internal override Verdict Verdict() => TransitionVerdict.Of(view);

    internal override IEnumerable<Section> Sections() => TransitionSections.Of(view);

    internal override JsonObject Summary() =>
        new()
        {
            ["name"] = Title,
            ["verdict"] = Verdict().Headline,
            ["currency"] = view.Scenario.Currency,
            ["simulation"] = new JsonObject { ["seed"] = Seed },
            ["keeps_blocks"] = view.KeepsBlocks,
            ["discount_rate"] = view.Prices.DiscountRate,
            ["grid_co2_kg_per_kwh"] = view.Scenario.GridCo2KgPerKwh,
            ["fuel_only"] = Json(FuelOnly),
            ["stages"] = new JsonArray([.. Stages.Select(Json)]),
            ["present_value"] = PresentValue is { } value ? SummaryJson.Of(value) : null,
            ["fuel_only_present_value"] = FuelOnlyPresentValue is { } onFuel ? SummaryJson.Of(onFuel) : null,
            ["unfinished"] = view.Unfinished,
            ["caveats"] = new JsonArray([.. view.Caveats.Select(caveat => (JsonNode)caveat)]),
        };

    internal override void AddFiles(OutputFolder output) => new TransitionFiles(view).AddTo(output);

    private static JsonObject Json(TransitionStage stage) =>
        new()
        {
            ["electric_vehicles"] = stage.ElectricVehicles,
            ["fuel_vehicles"] = stage.FuelVehicles,
            ["battery_kwh"] = JsonOf(stage.Design.BatteryKwh),
            ["chargers"] = JsonOf(stage.Design.Chargers.ToDictionary(site => site.Key, site => (double)site.Value)),
            ["grid_kw"] = JsonOf(stage.GridKw),
            ["capital"] = SummaryJson.Number(stage.Capital),
            ["added_capital"] = SummaryJson.Number(stage.AddedCapital),
            ["yearly_cost"] = SummaryJson.Of(stage.YearlyCost),
            ["co2_tonnes"] = SummaryJson.Of(stage.Co2Tonnes),
            ["fuel"] = SummaryJson.Of(stage.Fuel),
            ["bought_kwh"] = SummaryJson.Of(stage.BoughtKwh),
            ["on_time_share"] = SummaryJson.Of(stage.OnTimeShare),
            ["clean_day_share"] = SummaryJson.Of(stage.CleanDayShare),
            ["simulated_years"] = stage.SimulatedYears,
            ["holds"] = stage.Holds,
            ["plans"] = new JsonArray([
                .. stage.Plans.Select(plan => new JsonObject
                {
                    ["name"] = plan.Name,
                    ["days"] = plan.Dates.Count,
                    ["folder"] = TransitionFiles.FolderOf(stage, plan),
                }),
            ]),
        };

    private static JsonObject JsonOf(IReadOnlyDictionary<string, double> amounts) =>
        new(amounts.Select(amount => KeyValuePair.Create(amount.Key, (JsonNode?)amount.Value)));
}
