namespace SimOpt.Reports;

/// <summary>The sections of a year's report.</summary>
internal static class YearSections
{
    public static IEnumerable<Section> Of(YearView view) =>
        [
            BlockMonthsSection.Of(view),
            new("Broken rules", view.Faults.Count == 0 ? [] : [FaultTable(view)]),
            BillSection.Of(view),
            new("Through the year", [.. Charts(view)]),
            new("Fleet, chargers and plans", [.. Plans(view)]),
            new("What the figures rest on", [new Bullets([.. Basis(view)])]),
        ];

    private static TextTable FaultTable(YearView view) => new TextTable("").Rows(view.Faults, fault => [fault]);

    private static IEnumerable<Chart> Charts(YearView view)
    {
        // A date stands at its share of its month, so that each month's name is in the middle of its dates.
        static double Place(DateOnly date) =>
            date.Month - 1.5 + (date.Day - 0.5) / DateTime.DaysInMonth(date.Year, date.Month);
        var months = Axis.Categories("", YearView.ShortMonths);
        var served = view.Figures.Dates.Where(date => date.Plan is not null).ToList();
        var dayTypes = served.GroupBy(date => date.Plan!.DayType).OrderByDescending(dates => dates.Count()).ToList();

        var clean = new Chart("Clean days", months, Axis.Share("Share of years") with { Min = null, Max = 1 })
        {
            Height = 150,
            Caption =
                "For each date, the share of years in which no trip is cancelled and no battery goes below its floor.",
        };
        var bought = new Chart("Energy bought", months, Axis.Amount("kWh"))
        {
            Height = 150,
            Caption = "What each date's service buys, with the night after it.",
        };
        foreach (var (i, dates) in dayTypes.Index())
        {
            clean.Dots(dates.Key, dates.Select(date => (Place(date.Date), date.CleanShare.Mean)), Palette.Series(i), 4);
            bought.Dots(dates.Key, dates.Select(date => (Place(date.Date), date.BoughtKwh.Mean)), Palette.Series(i), 4);
        }

        yield return clean;
        if (view.Figures.Bills.Count > 0)
            yield return bought;
        if (view.HasWeather)
        {
            var temperatures = view.Figures.Dates.Select(date => (Place(date.Date), date.Celsius!.Value));
            yield return new Chart("Temperature", months, Axis.Number("°C"))
            {
                Height = 130,
                Caption = "Each date's mean.",
            }.Line(null, temperatures, Palette.Ink);
        }
    }

    private static IEnumerable<IBlock> Plans(YearView view)
    {
        var (outcome, design) = (view.Outcome, view.Outcome.Design);
        if (Seasons(view) is { } seasons)
            yield return new Paragraph(seasons);
        yield return new TextTable("Plan", "Runs", "Dates", "Made for", "Vehicles", "Energy a day (kWh)").Rows(
            outcome.Plans,
            plan =>
                [
                    plan.Name,
                    YearView.MonthsOf(plan.Dates),
                    Show.Number(plan.Dates.Count, 0),
                    MadeFor(view, plan),
                    Show.Number(plan.Plan.Duties.Count, 0),
                    Show.Number(plan.Plan.EnergyKwh, 0),
                ]
        );
        yield return new TextTable("Vehicle type", "Vehicles", "Battery (kWh)").Rows(view.Types, type =>
            [
                type.Id,
                Show.Number(outcome.Fleet[type.Id], 0),
                type.BurnsFuel ? Show.Nothing : Show.Number(design.BatteryOf(type)),
            ]
        );
        var sites = view.Scenario.Sites.Where(site => design.ChargersAt(site.Id) > 0).ToList();
        if (sites.Count > 0)
        {
            yield return new TextTable("Site", "Chargers", "Each (kW)").Rows(sites, site =>
                [site.Id, Show.Number(design.ChargersAt(site.Id), 0), Show.Number(site.PowerKw)]
            );
        }

        (string Part, string Amount)[] costs =
        [
            ("Owning vehicles, batteries and chargers", Show.Number(outcome.OwningCost, 0)),
            ("Wages, distance and fees, as planned", Show.Number(outcome.RunningCost, 0)),
            ("Electricity", YearView.Whole(view.Figures.Bill)),
            ("Fuel", YearView.Whole(view.Figures.FuelCost)),
        ];
        yield return new TextTable("Cost", Show.Titled("For the year", view.Currency))
            .Rows(costs.Where(cost => cost.Amount != "0"), cost => [cost.Part, cost.Amount])
            .Row("In all", Show.Number(outcome.TotalCost, 0));
    }

    private static string MadeFor(YearView view, SeasonPlan plan)
    {
        if (plan.DesignDate is not { } date)
            return "its scenario's weather";
        var celsius = view.Figures.Dates[date.DayOfYear - 1].Celsius!.Value;
        return $"{date.Day} {YearView.MonthName(date.Month)}, {Show.Number(celsius, 0)} °C";
    }

    /// <summary>Why the seasons have plans of their own, or do not; null if the question did not arise.</summary>
    private static string? Seasons(YearView view)
    {
        var hasSeasons = view.Outcome.Plans.Any(plan => plan.Name != plan.DayType);
        return (view.Outcome.SeasonsSave, hasSeasons) switch
        {
            ({ } saving, true) =>
                $"Separate plans for the seasons save about {view.Money(saving)} a year, on the trial years.",
            (not null, false) => "Separate plans for the mild months were tried, and save too little to keep.",
            (null, true) =>
                "The blocks are the same all year. Their charging is filled in for each season's hardest day.",
            _ => null,
        };
    }

    private static IEnumerable<string> Basis(YearView view)
    {
        var figures = view.Figures;
        var weather = view.HasWeather ? "the same weather and " : "";
        yield return figures.Years == 1
            ? $"The figures are those of one simulated year, {view.Outline.Year}."
            : $"The year {view.Outline.Year} is lived through {Show.Count(figures.Years, "time")}, "
                + $"with {weather}other random days.";
        var idle = figures.Dates.Count(date => date.Plan is null);
        if (idle > 0)
            yield return $"{Show.Count(idle, "date has", "dates have")} no service.";
        if (view.Outline.TimeZone is null)
            yield return "The year names no time_zone, so its clocks never change.";
        if (figures.ShortStarts.Mean > 0)
            yield return "In a year, a vehicle leaves with a battery that the night did not fill "
                + $"{Show.Number(figures.ShortStarts, "times")}.";
        if (view.Scenario.Sites.Any(site => site.Cars is not null))
            yield return "Cars keep to their windows, and their energy is in no bill here.";
        if (!view.Scenario.Uncertainty.Lag().Exists)
            yield return Caveats.NoLag;
        yield return Caveats.Intervals(view.Scenario);
    }
}
