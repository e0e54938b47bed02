namespace SimOpt.Reports;

/// <summary>Where the money goes.</summary>
internal static class CostSection
{
    public static Section Of(PlanView view)
    {
        var parts = view.Cost.Parts.Where(part => Math.Abs(part.Value) >= 0.005).ToList();
        if (parts.Count == 0)
            return new Section("Cost", [new Paragraph("The scenario prices nothing that this plan uses.")]);

        var bars = parts.Select((part, row) => Box.InRow(row, 0, part.Value)).ToList();
        var chart = new Chart(
            $"Cost parts, {view.Money(view.Cost.Total)} in all",
            Axis.Number(Show.Titled("Cost", $"{view.Scenario.Currency} {view.CostPeriod}")),
            Axis.Categories("", [.. parts.Select(part => Name(part.Key))])
        )
        {
            Height = 26 * parts.Count,
            Caption =
                "The plan's own figures, with nothing random."
                + (
                    view.IsWeighted
                        ? " The planner minimizes a weighted sum of these parts, "
                            + $"the objective, which is {Show.Number(view.Objective, 2)}."
                        : ""
                ),
        };
        var hasIncome = bars.Exists(bar => bar.ToX < 0);
        chart
            .Boxes(hasIncome ? "Cost" : null, bars.Where(bar => bar.ToX > 0), Palette.Sky)
            .Boxes("Income", bars.Where(bar => bar.ToX < 0), Palette.Orange);
        foreach (var (row, part) in parts.Index())
            chart.Label(new ChartLabel(Math.Max(0, part.Value), row, Show.Number(part.Value, 2)));

        IBlock[] bound = view.Search is { LowerBound: { } least, Gap: { } gap }
            ?
            [
                new Paragraph(
                    $"The objective is {Show.Number(view.Objective, 2)} "
                        + $"and its proven lower bound {Show.Number(least, 2)}: "
                        + $"a gap of {Show.Percent(gap, 2)}."
                ),
            ]
            : [];
        return new Section("Cost", [chart, .. bound]);
    }

    /// <summary>What readers call a key of <c>summary.json</c>'s <c>cost</c>.</summary>
    public static string Name(string key) =>
        key switch
        {
            "time" => "Operating time",
            "charges" => "Charges and plug-ins",
            "service_distance" => "Distance in service",
            "deadhead_distance" => "Distance driven empty",
            "demand_charge" => "Peak power charge",
            "car_waiting" => "Cars' waiting",
            "car_revenue" => "Fees from cars",
            _ => MetricLabel.Words(key),
        };
}
