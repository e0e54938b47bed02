namespace SimOpt.Reports;

/// <summary>The blocks of one plan by month, with each cell shaded by how often the battery fails.</summary>
/// <param name="title">The caption.</param>
/// <param name="blocks">The blocks, in the order in which they are shown.</param>
/// <param name="showsTemperatures">Whether the temperatures at which they fail are known.</param>
internal sealed class BlockMonthsTable(string title, IReadOnlyList<BlockYear> blocks, bool showsTemperatures) : IBlock
{
    private const int MostRows = 300;

    /// <summary>A month with a lower share of clean days is shaded as failing, and not only as at risk.</summary>
    private const double FailingShare = 0.5;

    public Markup ToHtml()
    {
        var months = YearView.ShortMonths.Select(month => Markup.Of($"<th class=\"number\">{month}</th>"));
        var html = Markup
            .Of($"<div class=\"table tight\"><table><caption>{title}</caption>")
            .Add($"<thead><tr><th>Block</th>{Markup.Join(months)}")
            .Add($"<th>Fails</th><th class=\"number\">Battery needed (kWh)</th></tr></thead>")
            .Add($"<tbody>{Markup.Join(blocks.Take(MostRows).Select(Row))}</tbody></table></div>");
        return blocks.Count <= MostRows
            ? html
            : html.Add($"<p class=\"note\">… and {Show.Count(blocks.Count - MostRows, "more block")}</p>");
    }

    private static Markup Cell(Figure? share)
    {
        if (share is not { } clean)
            return Markup.Of($"<td></td>");
        var style =
            clean.Mean < FailingShare ? $"background:{Palette.Faint(Palette.Red, 0.55)};font-weight:700"
            : clean.Mean < BatterySizing.ShareOfDays
                ? $"background:{Palette.Faint(Palette.Orange, 0.4)};font-weight:700"
            : $"background:{Palette.Faint(Palette.Sky, 0.14)}";
        return Markup
            .Of($"<td class=\"number\" style=\"{style}\" title=\"{Show.Percent(clean)}\">")
            .Add($"{BlockLabels.Percent(clean)}</td>");
    }

    private Markup Row(BlockYear block)
    {
        var limits = showsTemperatures ? BlockLabels.Fails(block) : [Show.Nothing];
        var fails = Markup.Join(limits.Select(limit => Markup.Of($"<div>{limit}</div>")));
        var battery = block.BatteryNeededKwh is { } kwh ? Show.Number(kwh, "kWh") : "It burns fuel.";
        return Markup
            .Of($"<tr><td class=\"text\" style=\"min-width:15em\">{BlockLabels.Service(block)}")
            .Add($"<small>block {block.Vehicle}</small></td>{Markup.Join(block.Months.Select(Cell))}")
            .Add($"<td class=\"name\" title=\"{BlockLabels.FailsWithin(block)}\">{fails}</td>")
            .Add($"<td class=\"number\" title=\"{battery}\">{BlockLabels.Battery(block)}</td></tr>");
    }
}
