namespace SimOpt.Reports;

/// <summary>Which blocks work in which month.</summary>
internal static class BlockMonthsSection
{
    private const int MostInTerminal = 20;

    public static Section Of(YearView view)
    {
        var tables = view
            .Figures.Blocks.GroupBy(block => block.Plan)
            .Select(blocks => new BlockMonthsTable(
                Caption(view, blocks),
                [.. WorstFirst(blocks)],
                view.Outcome.HasFailureTemperatures
            ));
        var share = Show.Percent(BatterySizing.ShareOfDays, 0);
        var key = new Paragraph(
            "Each cell is the percentage of a block's days on which its battery stays above the floor; "
                + $"those under {share} are bold. Point at a figure for its 95% interval."
        );
        var method = new Paragraph(
            $"A block fails at a steady temperature if its battery then lasts on fewer than {share} of days. "
                + $"The battery that it needs is the rated size that would last on {share} of the days of its hardest "
                + "month, with the same charges. More charging by day may serve as well."
        );
        return new Section("Blocks by month", [key, .. tables, method]) { Leads = true };
    }

    /// <summary>
    /// The same for the terminal, which has room for few. Those that fail in only some months come first.
    /// </summary>
    public static TextTable InText(YearView view)
    {
        string[] headers = ["Block", .. YearView.ShortMonths, "Fails", "Needs (kWh)"];
        var table = new TextTable(headers) { Title = "Clean days by month (%)", MostRows = MostInTerminal };
        var shown = WorstFirst(view.Figures.Blocks)
            .OrderByDescending(block => (block.IsAtRisk, !block.IsAtRiskAllYear));
        return table.Rows(shown, block =>
            [
                $"{block.Plan} {block.Vehicle}: {BlockLabels.Service(block)}",
                .. block.Months.Select(BlockLabels.Percent),
                view.Outcome.HasFailureTemperatures ? string.Join(", ", BlockLabels.Fails(block)) : Show.Nothing,
                BlockLabels.Battery(block),
            ]
        );
    }

    private static IEnumerable<BlockYear> WorstFirst(IEnumerable<BlockYear> blocks) =>
        blocks
            .OrderBy(block => block.IsAtRisk ? block.Months.Average(month => month?.Mean) : 1)
            .ThenByDescending(block => block.BatteryNeededKwh?.Mean);

    private static string Caption(YearView view, IGrouping<string, BlockYear> blocks)
    {
        var batteries = view
            .Types.Where(type => !type.BurnsFuel && blocks.Any(block => block.Type == type.Id))
            .Select(type => Show.Number(view.Outcome.Design.BatteryOf(type)))
            .Distinct()
            .ToList();
        var sizes = batteries.Count == 0 ? "" : $", with batteries of {Show.List(batteries)} kWh";
        return $"{blocks.Key}: {Show.Count(blocks.Count(), "block")}{sizes}";
    }
}
