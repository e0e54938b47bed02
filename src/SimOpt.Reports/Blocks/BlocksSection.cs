namespace SimOpt.Reports;

/// <summary>Each block's verdict, the failing ones first.</summary>
internal static class BlocksSection
{
    private const int MostShown = 400;

    public static Section Of(BlocksView view)
    {
        var intro = new Paragraph(
            "The table gave each vehicle its trips; depots, deadheads and charging were filled in. A block that cannot "
                + "work charges as much as the others leave room for. The margin is the battery's lowest level above its floor."
        );
        return new Section("The blocks", [intro, Margins(view), Table(view)]) { Leads = true };
    }

    private static Chart Margins(BlocksView view)
    {
        var chart = new Chart(
            "Battery margin of each block",
            Axis.Amount("Energy used in the day (kWh)"),
            Axis.Number("Margin (kWh)")
        )
        {
            Caption =
                "One dot for each block, on a day on which nothing varies. Below the line, the battery does not last.",
        };
        foreach (var kind in view.Blocks.GroupBy(block => block.Works).OrderByDescending(kind => kind.Key))
        {
            var dots = kind.Select(block => (block.EnergyKwh, block.MarginKwh));
            chart.Dots(
                kind.Key ? "Works" : "Fails",
                dots,
                kind.Key ? Palette.Blue : Palette.Red,
                Chart.DotSizeFor(view.Blocks.Count)
            );
        }

        return chart.Level("Floor", 0, Palette.Ink);
    }

    private static TextTable Table(BlocksView view)
    {
        string[] IfSimulated(string cell) => view.IsSimulated ? [cell] : [];
        string[] titles =
        [
            "Block",
            "Trips",
            "Energy (kWh)",
            "Margin (kWh)",
            .. IfSimulated("Days below the floor"),
            "Verdict",
        ];
        return new TextTable(titles) { MostRows = MostShown }.Rows(
            view.Blocks.OrderBy(block => block.Works).ThenBy(block => block.MarginKwh),
            block =>
                [
                    block.Duty.Vehicle,
                    Show.Number(block.Duty.Trips.Count(), 0),
                    Show.Number(block.EnergyKwh, 1),
                    Show.Number(block.MarginKwh, 1),
                    .. IfSimulated(view.BelowFloorShare(block) is { } share ? Show.Percent(share) : Show.Nothing),
                    block.Works ? "Works." : BlocksView.Faults(block),
                ]
        );
    }
}
