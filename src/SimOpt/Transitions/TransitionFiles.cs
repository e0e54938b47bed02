using SimOpt.Files;
using SimOpt.Reports;

namespace SimOpt;

/// <summary>The tables of a transition, and a folder for each plan of each stage.</summary>
internal sealed class TransitionFiles(TransitionView view)
{
    /// <summary>A stage is named as <c>--electric</c> names it.</summary>
    public static string FolderOf(TransitionStage stage, SeasonPlan plan) => $"electric-{NameOf(stage)}/{plan.Name}";

    public void AddTo(OutputFolder output)
    {
        Stages().AddTo(output);
        Sites().AddTo(output);
        Blocks().AddTo(output);
        CashFlow().AddTo(output);
        foreach (var stage in view.Fleets)
        {
            foreach (var plan in stage.Plans)
            {
                ScenarioWriter.Add(plan.Scenario, output, FolderOf(stage, plan));
                output.AddWithin(FolderOf(stage, plan), folder => PlanFiles.Write(plan.Plan, folder));
            }
        }
    }

    private static string NameOf(TransitionStage stage) =>
        stage.Asked == TransitionOptions.All ? "all" : Invariant($"{stage.Asked}");

    private TidyTable<TransitionStage> Stages()
    {
        var years = view
            .Stages.Zip(view.CashFlow?.StageYears ?? [])
            .ToDictionary(each => each.First.Asked, each => (int?)each.Second);
        return new TidyTable<TransitionStage>("per_stage.csv", view.Stages)
            .Column("stage", NameOf)
            .Column("electric_vehicles", stage => stage.ElectricVehicles)
            .Column("fuel_vehicles", stage => stage.FuelVehicles)
            .Column("capital", stage => stage.Capital)
            .Figure("yearly_cost", stage => stage.YearlyCost)
            .Figure("co2_tonnes", stage => stage.Co2Tonnes)
            .Column("purchase_year", stage => years.GetValueOrDefault(stage.Asked))
            .Column("added_capital", stage => stage.AddedCapital)
            .Column("chargers", stage => stage.Design.ChargerCount)
            .Column("grid_kw", stage => stage.GridKw.Values.Sum())
            .Column("electric_km_share", stage => stage.ElectricShare)
            .Figure("fuel", stage => stage.Fuel)
            .Figure("bought_kwh", stage => stage.BoughtKwh)
            .Column("ownership_cost", stage => stage.OwnershipCost)
            .Figure("fuel_cost", stage => stage.FuelCost)
            .Figure("electricity_cost", stage => stage.ElectricityBill)
            .Column("other_cost", stage => stage.OtherCost)
            .Figure(Metric.OnTimeShare, stage => stage.OnTimeShare)
            .Figure(Metric.CleanDayShare, stage => stage.CleanDayShare)
            .Column("holds", stage => stage.Holds)
            .Column("yearly_cost_over_fuel_only", stage => stage.YearlyCost.Mean - view.FuelOnly.YearlyCost.Mean)
            .Column("co2_tonnes_saved", stage => view.FuelOnly.Co2Tonnes.Mean - stage.Co2Tonnes.Mean);
    }

    private TidyTable<(TransitionStage Stage, string Site)> Sites() =>
        new TidyTable<(TransitionStage Stage, string Site)>(
            "stage_sites.csv",
            view.Stages.SelectMany(stage => stage.GridKw.Keys.Select(site => (stage, site)))
        )
            .Column("stage", row => NameOf(row.Stage))
            .Column("site", row => row.Site)
            .Column("chargers", row => row.Stage.Design.ChargersAt(row.Site))
            .Column("grid_kw", row => row.Stage.GridKw[row.Site]);

    private TidyTable<(TransitionStage Stage, SeasonPlan Plan, StageBlock Block)> Blocks() =>
        new TidyTable<(TransitionStage Stage, SeasonPlan Plan, StageBlock Block)>(
            "stage_blocks.csv",
            from stage in view.Stages
            from plan in stage.Plans
            from block in StageBlock.In(plan)
            select (stage, plan, block)
        )
            .Column("stage", row => NameOf(row.Stage))
            .Column("plan", row => row.Plan.Name)
            .Column("days", row => row.Plan.Dates.Count)
            .Column("vehicle", row => row.Block.Duty.Vehicle)
            .Column("type", row => row.Block.Duty.Type)
            .Column("electric", row => row.Block.IsElectric)
            .Column("lines", row => string.Join(" / ", row.Block.Lines))
            .Column("start", row => row.Block.Hours.From)
            .Column("end", row => row.Block.Hours.To)
            .Column("km", row => row.Block.Km);

    private TidyTable<CashFlowYear> CashFlow() =>
        new TidyTable<CashFlowYear>("cash_flow.csv", view.CashFlow?.Years ?? [])
            .Column("year", year => year.Year)
            .Column("purchases", year => year.Purchases)
            .Figure("running", year => year.Running)
            .Figure("total", year => year.Total)
            .Figure("fuel_only", year => year.FuelOnly)
            .Column("discount_factor", year => year.DiscountFactor);
}
