namespace SimOpt.Reports;

/// <summary>What the utility bills, month by month.</summary>
internal static class BillSection
{
    public static Section Of(YearView view)
    {
        var bills = view.Figures.Bills;
        if (bills.Count == 0)
            return new Section("Electricity bills", []);
        List<IBlock> blocks = [new Paragraph(Basis(view))];
        if (view.Tariff?.NotHonoured is [_, ..] leftOut)
            blocks.AddRange([new Paragraph("These parts of the tariff are not honoured."), new Bullets(leftOut)]);
        blocks.AddRange([MonthChart(view), MonthTable(view)]);
        if (view.Figures.PeakKw.Count > 1)
            blocks.Add(SiteTable(view));
        if (view.Outcome.OnArrival is { } onArrival)
            blocks.AddRange([
                new Paragraph($"{Saving(view)} The charges by day are the same in both."),
                ArrivalTable(view, onArrival),
            ]);
        return new Section("Electricity bills", blocks);
    }

    /// <summary>What timing the nights saves, as a sentence; null if that is not known.</summary>
    public static string? Saving(YearView view)
    {
        if (view.Outcome is not { Saving: { } saving, OnArrival: { } onArrival })
            return null;
        const string Against = "against plugging each vehicle in when it comes back";
        if (Math.Round(saving.Mean) == 0)
            return $"Timing the night's charging saves nothing {Against}.";
        var size = saving.Mean > 0 ? saving : new Figure(-saving.Mean, -saving.High, -saving.Low);
        var amount = $"{YearView.Whole(size)} {view.Currency}".TrimEnd();
        var share = onArrival.Bill.Mean > 0 ? $", or {Show.Percent(size.Mean / onArrival.Bill.Mean)}," : "";
        return $"Timing the night's charging {(saving.Mean > 0 ? "saves" : "costs")} {amount} a year{share} {Against}.";
    }

    private static string Basis(YearView view) =>
        view.Tariff is { } tariff
            ? $"Each site with chargers has its own meter, billed by the tariff {tariff.Name} for its simulated load. "
                + $"A peak is the mean draw over {tariff.WindowMinutes} minutes."
            : "The year names no tariff, so each day's simulated load is billed at its own scenario's prices and daily "
                + $"demand charges. A peak is the mean draw over {YearTariff.UsualWindowMinutes} minutes.";

    private static double Sum(IEnumerable<SiteBill> bills, Func<SiteBill, Figure> part) =>
        bills.Sum(bill => part(bill).Mean);

    private static Chart MonthChart(YearView view)
    {
        var months = view.Figures.Bills.GroupBy(bill => bill.Month).ToList();
        var chart = new Chart(
            "Bills by month",
            Axis.Categories("", YearView.ShortMonths),
            Axis.Number(Show.Titled("Bill", view.Currency))
        )
        {
            Caption = "All sites together, as the mean over the simulated years.",
        };
        (string Name, Func<SiteBill, Figure> Cost, string Colour)[] parts =
        [
            ("Energy", bill => bill.EnergyCost, Palette.Blue),
            ("Demand", bill => bill.DemandCost, Palette.Orange),
            ("Fixed", bill => bill.FixedCost, Palette.Grey),
        ];
        var tops = new double[CalendarYear.Months];
        foreach (var (name, cost, colour) in parts.Where(part => Sum(view.Figures.Bills, part.Cost) != 0))
        {
            List<Box> boxes = [];
            foreach (var (column, month) in months.Index())
            {
                var amount = Sum(month, cost);
                boxes.Add(
                    amount < 0
                        ? Box.InColumn(column, amount, 0)
                        : Box.InColumn(column, tops[column], tops[column] + amount)
                );
                tops[column] += Math.Max(0, amount);
            }

            chart.Boxes(name, boxes, colour);
        }

        var unmanaged = view.Outcome.OnArrival?.MonthlyBills ?? [];
        return chart.Dots(
            "Plugging in on arrival",
            unmanaged.Select((bill, column) => ((double)column, bill.Mean)),
            Palette.Ink
        );
    }

    private static TextTable MonthTable(YearView view)
    {
        var table = new TextTable(
            "Month",
            "Bought (kWh)",
            "Highest peak (kW)",
            "Energy",
            "Demand",
            "Fixed",
            "Total (95% interval)"
        )
        {
            Title = Show.Titled("All sites", view.Currency),
        };
        string[] Row(string name, IEnumerable<SiteBill> bills, Figure total) =>
            [
                name,
                Show.Number(Sum(bills, bill => bill.EnergyKwh), 0),
                Show.Number(bills.Max(bill => bill.PeakKw.Mean), 0),
                Show.Number(Sum(bills, bill => bill.EnergyCost), 0),
                Show.Number(Sum(bills, bill => bill.DemandCost), 0),
                Show.Number(Sum(bills, bill => bill.FixedCost), 0),
                YearView.Whole(total),
            ];
        return table
            .Rows(view.Figures.Bills.GroupBy(bill => bill.Month), month =>
                Row(YearView.MonthName(month.Key), month, view.Figures.MonthlyBills[month.Key - 1])
            )
            .Row(Row("The year", view.Figures.Bills, view.Figures.Bill));
    }

    private static TextTable SiteTable(YearView view) =>
        new TextTable("Site", "Chargers", "Bought (kWh)", "The year's peak (kW)", Show.Titled("Bills", view.Currency))
        {
            Title = "Each site's year",
        }.Rows(view.Figures.Bills.GroupBy(bill => bill.Site), site =>
            [
                site.Key,
                Show.Number(view.Outcome.Design.ChargersAt(site.Key), 0),
                Show.Number(Sum(site, bill => bill.EnergyKwh), 0),
                YearView.Whole(view.Figures.PeakKw[site.Key]),
                Show.Number(Sum(site, bill => bill.Total), 0),
            ]
        );

    private static TextTable ArrivalTable(YearView view, YearFigures onArrival)
    {
        string[] Row(string name, YearFigures figures) =>
            [
                name,
                Show.Number(Sum(figures.Bills, bill => bill.EnergyCost), 0),
                Show.Number(Sum(figures.Bills, bill => bill.DemandCost), 0),
                YearView.Whole(figures.Bill),
                Show.Percent(figures.CleanDayShare),
            ];
        return new TextTable("Nights", "Energy", "Demand", Show.Titled("Bills", view.Currency), "Clean days")
            .Row(Row("Timed for the tariff", view.Figures))
            .Row(Row("Plugged in on arrival", onArrival));
    }
}
