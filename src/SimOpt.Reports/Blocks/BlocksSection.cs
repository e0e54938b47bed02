namespace SimOpt.Reports;

/// <summary>Each block's verdict, the failing ones first.</summary>
internal static class BlocksSection
{
    private const int MostShown = 400;

    public static Section Of(BlocksView view)
    {
        var intro =
            "The table gave each vehicle its trips; depots, deadheads and charging were filled in. "
            + "A block that cannot work charges as much as the others leave room for. "
            + "The margin is the battery's lowest level above its floor, on a day on which nothing varies"
            + (view.IsStressed ? " but the stress applies." : ".");
        var sizing =
            $" The battery needed is the rated size that would last on {BlocksView.SizedShare} of the simulated days "
            + "with the same charges.";
        var text = new Paragraph(view.IsSimulated ? intro + sizing : intro);
        Chart[] charts = view.Blocks.Any(view.HasBattery) ? [Margins(view)] : [];
        return new Section("The blocks", [text, .. charts, Table(view)]) { Leads = true };
    }

    private static Chart Margins(BlocksView view)
    {
        var chart = new Chart(
            "Battery margin of each block",
            Axis.Amount("Planned energy for the day (kWh)"),
            Axis.Number("Margin (kWh)")
        )
        {
            Caption = "One dot for each block with a battery. Below the line, the battery does not last.",
        };
        (string Name, IEnumerable<BlockVerdict> Blocks, string Colour)[] kinds =
        [
            ("Works", view.Blocks.Where(block => block.Works && !view.IsAtRisk(block)), Palette.Blue),
            ("At risk", view.AtRisk, Palette.Purple),
            ("Fails", view.Failing, Palette.Red),
        ];
        foreach (var (name, blocks, colour) in kinds)
        {
            var dots = blocks.Where(view.HasBattery).Select(block => (block.EnergyKwh, block.MarginKwh));
            chart.Dots(name, dots, colour, Chart.DotSizeFor(view.Blocks.Count));
        }

        return chart.Level("Floor", 0, Palette.Ink);
    }

    private static TextTable Table(BlocksView view)
    {
        string[] IfSimulated(params string[] cells) => view.IsSimulated ? cells : [];
        string[] IfMixed(string cell) => view.HasSeveralTypes ? [cell] : [];

        string[] titles =
        [
            "Block",
            .. IfMixed("Type"),
            "Trips",
            "Energy (kWh)",
            "Margin (kWh)",
            .. IfSimulated("Days below the floor", "Battery needed (kWh)"),
            "Verdict",
        ];
        return new TextTable(titles) { MostRows = MostShown }.Rows(
            view.Blocks.OrderBy(block => block.Works)
                .ThenByDescending(block => block.Works ? view.BelowFloorShare(block)?.Mean : null)
                .ThenBy(block => view.MarginKwh(block) ?? double.PositiveInfinity),
            block =>
                [
                    block.Duty.Vehicle,
                    .. IfMixed(block.Duty.Type),
                    Show.Number(block.Duty.Trips.Count(), 0),
                    view.HasBattery(block) ? Show.Number(block.EnergyKwh, 1) : Show.Nothing,
                    view.HasBattery(block) ? Show.Number(block.MarginKwh, 1) : Show.Nothing,
                    .. IfSimulated(
                        view.BelowFloorShare(block) is { } share ? Show.Percent(share) : Show.Nothing,
                        view.NeededBatteryKwh(block) is { } kwh ? Show.Number(kwh) : Show.Nothing
                    ),
                    view.Verdict(block),
                ]
        );
    }
}
