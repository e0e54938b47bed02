using SimOpt.Files;

namespace SimOpt;

/// <summary>The tables and plans that a year's study writes.</summary>
internal static class YearTables
{
    public static string FolderOf(SeasonPlan plan) => $"plans/{plan.Name}";

    public static string Written(DateOnly date) => Invariant($"{date:yyyy-MM-dd}");

    public static void AddTo(OutputFolder output, YearOutcome outcome)
    {
        PerMonth(outcome.Figures.Bills).AddTo(output);
        BlockMonths(outcome.Figures.Blocks).AddTo(output);
        PerBlock(outcome).AddTo(output);
        PerDate(outcome.Figures.Dates).AddTo(output);
        Nights(outcome).AddTo(output);
        foreach (var plan in outcome.Plans)
        {
            ScenarioWriter.Add(plan.Scenario, output, FolderOf(plan));
            output.AddWithin(FolderOf(plan), folder => PlanFiles.Write(plan.Plan, folder));
        }
    }

    private static TidyTable<SiteBill> PerMonth(IReadOnlyList<SiteBill> bills) =>
        new TidyTable<SiteBill>("per_month.csv", bills)
            .Column("month", bill => bill.Month)
            .Column("site", bill => bill.Site)
            .Figure("energy_kwh", bill => bill.EnergyKwh)
            .Figure("peak_kw", bill => bill.PeakKw)
            .Figure("energy_cost", bill => bill.EnergyCost)
            .Figure("demand_cost", bill => bill.DemandCost)
            .Figure("fixed_cost", bill => bill.FixedCost)
            .Figure("total_cost", bill => bill.Total);

    private static TidyTable<(BlockYear Block, int Month)> BlockMonths(IReadOnlyList<BlockYear> blocks)
    {
        var rows =
            from block in blocks
            from month in Enumerable.Range(0, CalendarYear.Months)
            where block.Months[month] is not null
            select (block, month);
        return new TidyTable<(BlockYear Block, int Month)>("block_months.csv", rows)
            .Column("day", row => row.Block.DayType)
            .Column("vehicle", row => row.Block.Vehicle)
            .Column("month", row => row.Month + 1)
            .Figure("clean_share", row => row.Block.Months[row.Month])
            .Figure("battery_needed_kwh", row => row.Block.MonthlyBatteryKwh[row.Month])
            .Column("plan", row => row.Block.Plan);
    }

    private static TidyTable<BlockYear> PerBlock(YearOutcome outcome) =>
        new TidyTable<BlockYear>("per_block.csv", outcome.Figures.Blocks)
            .Column("day", block => block.DayType)
            .Column("vehicle", block => block.Vehicle)
            .Column("plan", block => block.Plan)
            .Column("type", block => block.Type)
            .Column("lines", block => string.Join("; ", block.Lines))
            .Column("start", block => block.Hours.From)
            .Column("end", block => block.Hours.To)
            .Column("lowest_clean_share", block => block.WorstShare)
            .Column("fails_in_any_weather", block => outcome.HasFailureTemperatures ? block.FailsInAnyWeather : null)
            .Figure("fails_below_c", block => block.FailsBelowCelsius)
            .Figure("fails_above_c", block => block.FailsAboveCelsius)
            .Figure("battery_needed_kwh", block => block.BatteryNeededKwh);

    private static TidyTable<DateFigures> PerDate(IReadOnlyList<DateFigures> dates) =>
        new TidyTable<DateFigures>("per_date.csv", dates)
            .Column("date", date => Written(date.Date))
            .Column("day", date => date.Plan?.DayType)
            .Column("plan", date => date.Plan?.Name)
            .Column("temperature_c", date => date.Celsius)
            .Figure("clean_share", date => date.Plan is null ? null : date.CleanShare)
            .Figure("bought_kwh", date => date.BoughtKwh);

    private static TidyTable<NightCharge> Nights(YearOutcome outcome) =>
        new TidyTable<NightCharge>("nights.csv", outcome.Nights)
            .Column("date", row => Written(row.Date))
            .Column("vehicle", row => row.Vehicle)
            .Column("site", row => row.Charge.From)
            .Column("start", row => row.Charge.Start)
            .Column("end", row => row.IsOnArrival ? null : row.Charge.End)
            .Column("energy_kwh", row => row.IsOnArrival ? null : row.Charge.EnergyKwh);
}
