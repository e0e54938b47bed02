namespace SimOpt.Reports;

/// <summary>What is paid in each year of a transition, beside a fleet that keeps to fuel.</summary>
internal static class CashFlowSection
{
    public static Section Of(TransitionView view)
    {
        const string Title = "Cash flow";
        if (view.CashFlow is not { } flow)
            return new Section(Title, []);
        var method = new Paragraph(
            "What a stage buys is bought again when its life ends, and what is left after the last year is credited. "
                + "The fuel vehicles are of all ages, so each year renews an equal share of those in service. "
                + $"The present value is {Show.Number(flow.PresentValue, view.Scenario.Currency)}, "
                + "and that of keeping to fuel "
                + $"{Show.Number(flow.FuelOnlyPresentValue, view.Scenario.Currency)}."
        );
        return new Section(Title, [method, Payments(view, flow), Table(view, flow)]);
    }

    private static Chart Payments(TransitionView view, CashFlow flow)
    {
        var years = flow.Years.SkipLast(1).ToList();
        var axis = Axis.Categories("Year", [.. years.Select(year => Invariant($"{year.Year}"))]);
        return new Chart("Payments in each year", axis, Axis.Amount(Show.Titled("Paid", view.Scenario.Currency)))
        {
            Caption = "At today's prices, and not discounted.",
        }
            .Boxes("Running", years.Select((year, column) => Box.InColumn(column, 0, year.Running.Mean)), Palette.Sky)
            .Boxes(
                "Purchases and renewals",
                years.Select((year, column) => Box.InColumn(column, year.Running.Mean, year.Total.Mean)),
                Palette.Blue
            )
            .Level("Keeping to fuel", years[0].FuelOnly.Mean, Palette.Red);
    }

    private static TextTable Table(TransitionView view, CashFlow flow)
    {
        var events = flow
            .StageYears.Zip(view.Stages)
            .ToDictionary(each => each.First, each => TransitionView.NameOf(each.Second));
        events[flow.Years[^1].Year] = "Value left";
        return new TextTable(
            "Year",
            "From then on",
            "Purchases",
            "Running",
            "In all",
            "Keeping to fuel",
            "Discount factor"
        )
        {
            MostRows = int.MaxValue,
        }.Rows(flow.Years, year =>
            [
                Invariant($"{year.Year}"),
                events.GetValueOrDefault(year.Year, ""),
                Show.Number(year.Purchases, 0),
                Show.Number(year.Running.Mean, 0),
                Show.Number(year.Total.Mean, 0),
                Show.Number(year.FuelOnly.Mean, 0),
                Show.Number(year.DiscountFactor, 3),
            ]
        );
    }
}
