using static SimOpt.Reports.TransitionView;

namespace SimOpt.Reports;

/// <summary>Which blocks each stage gives to its electric vehicles.</summary>
internal static class StageBlocksSection
{
    private const int MostLinesNamed = 2;

    public static Section Of(TransitionView view)
    {
        var charts = view.Stages.Where(stage => stage.ElectricVehicles > 0).Select(Gantt).ToList();
        var introduction = new Paragraph(
            "Each chart shows the plan that runs on most dates, and names each block by its vehicle and its lines. "
                + "The file stage_blocks.csv lists the blocks of every plan."
        );
        return new Section("Which blocks are electric", charts.Count == 0 ? [] : [introduction, .. charts]);
    }

    private static Chart Gantt(TransitionStage stage)
    {
        var plan = stage.Plans.MaxBy(each => each.Dates.Count)!;
        var blocks = StageBlock.In(plan).OrderBy(block => (!block.IsElectric, block.Hours.From)).ToList();
        IEnumerable<Box> Bars(ActivityKind kind, bool electric) =>
            from each in blocks.Index()
            where each.Item.IsElectric == electric
            from row in each.Item.Duty.Activities
            where row.Kind == kind
            select Box.InRow(each.Index, row.Start.Hours, row.End.Hours);

        var names = Axis.Categories("", [.. blocks.Select(Name)]);
        return new Chart(
            $"{NameOf(stage)}: the plan '{plan.Name}', on {Show.Count(plan.Dates.Count, "date")}",
            Axis.Clock(),
            names
        )
        {
            Height = Chart.HeightFor(blocks.Count),
            Caption = "A row for each vehicle, the electric ones first. Times after 24:00 are the next morning's.",
        }
            .Boxes("Electric trip", Bars(ActivityKind.Trip, electric: true), Palette.Blue)
            .Boxes("Charges", Bars(ActivityKind.Charge, electric: true), Palette.Orange)
            .Boxes("Trip on fuel", Bars(ActivityKind.Trip, electric: false), Palette.Grey);
    }

    private static string Name(StageBlock block) =>
        block.Lines switch
        {
            [] => block.Duty.Vehicle,
            [var line] => $"{block.Duty.Vehicle} (line {line})",
            _ => $"{block.Duty.Vehicle} (lines {Show.List(block.Lines, MostLinesNamed)})",
        };
}
