namespace SimOpt.Reports;

/// <summary>The charts and tables of a comparison.</summary>
internal static class ComparisonSections
{
    public static IEnumerable<Section> Of(ComparisonView view)
    {
        var parts = view.CostParts.Where(line => line.Figure is not { A.Mean: 0, B.Mean: 0 }).ToList();
        if (parts.Count > 0)
            yield return new Section(
                "Cost",
                view.SameMoney ? [Bars(view, parts), ComparedLine.Table(parts)] : [ComparedLine.Table(parts)]
            );
        if (view.A.Trips.Count > 0 && view.B.Trips.Count > 0)
            yield return new Section(
                "Trips",
                [.. TripUseCharts.Of(($"A: {view.A.Name}", view.A.Trips), ($"B: {view.B.Name}", view.B.Trips))]
            );
        if (view.Simulated.Count > 0)
            yield return new Section("An average simulated day", [ComparedLine.Table(view.Simulated)]);
    }

    private static Chart Bars(ComparisonView view, List<ComparedLine> parts)
    {
        const double thickness = 0.38;
        var money = Axis.Number(Show.Titled("Cost", $"{view.A.Currency} {view.A.CostPeriod}"));
        return new Chart("Cost parts", money, Axis.Categories("", [.. parts.Select(line => line.Label.Title)]))
        {
            Height = 36 * parts.Count,
            Caption = "In each pair, A is the upper bar.",
        }
            .Boxes(
                $"A: {view.A.Label}",
                parts.Select((line, row) => new Box(0, line.Figure.A?.Mean ?? 0, row - thickness, row)),
                Palette.Blue
            )
            .Boxes(
                $"B: {view.B.Label}",
                parts.Select((line, row) => new Box(0, line.Figure.B?.Mean ?? 0, row, row + thickness)),
                Palette.Orange
            );
    }
}
