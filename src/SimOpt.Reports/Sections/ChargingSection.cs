namespace SimOpt.Reports;

/// <summary>The use of each site's chargers, and its power against the tariff.</summary>
internal static class ChargingSection
{
    private const int SitesCharted = 5;

    /// <summary>Idle chargers get empty rows, up to this many rows in all.</summary>
    private const int MostRowsWithIdle = 200;

    private const string CarsShade = "Cars have the chargers";

    private static Axis Day => Axis.Clock(0, 24);

    public static Section Of(PlanView view)
    {
        var charges = view.Plan.Charges();
        var sites = view
            .Scenario.Sites.Where(site => view.Plan.Design.ChargersAt(site.Id) > 0 || charges[site.Id].Any())
            .OrderByDescending(site => charges[site.Id].Sum(charge => charge.EnergyKwh))
            .ToList();
        if (sites.Count == 0)
            return new Section("Charging", []);

        var table = new TextTable(
            "Site",
            "Chargers",
            "Power each (kW)",
            "Energy (kWh a day)",
            "Planned peak (kW)",
            "Used by buses"
        ).Rows(sites, site =>
            [
                site.Id,
                Show.Number(view.Plan.Design.ChargersAt(site.Id), 0),
                Show.Number(site.PowerKw),
                Show.Number(charges[site.Id].Sum(charge => charge.EnergyKwh), 0),
                Show.Number(SiteLoad.Profile(charges[site.Id]).Max(load => load.Kw), 0),
                Show.Percent(
                    charges[site.Id].Sum(charge => charge.Hours) / (24.0 * view.Plan.Design.ChargersAt(site.Id))
                ),
            ]
        );
        IBlock[] more =
            sites.Count > SitesCharted
                ? [new Paragraph($"The charts show the {SitesCharted} sites that deliver most energy.")]
                : [];
        var shared = sites
            .Where(site => view.Plan.Design.CarWindowsAt(site.Id).Count > 0)
            .Select(site => new Paragraph(
                $"Cars have the chargers at {site.Id} for "
                    + $"{Show.List(view.Plan.Design.CarWindowsAt(site.Id).Select(span => span.ToString()))}."
            ));
        var charts = sites
            .Take(SitesCharted)
            .SelectMany(site => new[] { Gantt(view, site, charges[site.Id]), Power(view, site, charges[site.Id]) });
        return new Section("Charging", [table, .. Peaks(view), .. shared, .. more, .. charts]);
    }

    /// <summary>The planned peaks beside the simulated ones, with what they cost where a site prices them.</summary>
    private static IEnumerable<IBlock> Peaks(PlanView view)
    {
        var sites = (view.Simulation?.Sites ?? [])
            .Where(site => site.HighestPeakKw > 0 || site.PlannedPeakKw > 0)
            .OrderByDescending(site => site.PeakKw.Mean)
            .ToList();
        if (sites.Count == 0)
            yield break;

        double Price(SimulatedSite site) => view.Index.Sites[site.Site].DemandChargePerKwDay;
        var isPriced = sites.Exists(site => Price(site) > 0);
        string[] IfPriced(params string[] cells) => isPriced ? cells : [];
        var perDay = Show.PerDay(view.Scenario.Currency);
        string[] titles =
        [
            "Site",
            "Planned (kW)",
            "On an average day (kW)",
            "Highest on any day (kW)",
            .. IfPriced(Show.Titled("Charge as planned", perDay), Show.Titled("Charge paid", perDay)),
        ];
        yield return new TextTable(titles) { Title = "Peak power, planned and simulated" }.Rows(sites, site =>
            [
                site.Site,
                Show.Number(site.PlannedPeakKw, 0),
                Show.Number(site.PeakKw),
                Show.Number(site.HighestPeakKw, 0),
                .. IfPriced(Show.Number(site.PlannedPeakKw * Price(site)), Show.Number(site.DemandCharge)),
            ]
        );

        const string why =
            "A bus that comes late or low charges faster to catch up, which can raise the peak above the plan's. "
            + "A site's grid_limit_kw caps it.";
        const string billing =
            " The charge paid prices each day's own peak. A bill on the month's highest draw will be higher, "
            + "up to that of the highest on any day.";
        yield return new Paragraph(isPriced ? why + billing : why);
    }

    private static Chart Gantt(PlanView view, Site site, IEnumerable<Activity> charges)
    {
        // A plan does not name chargers. Each piece of a charge goes to the first that is free, which never needs more
        // than the peak.
        List<int> freeAt = [];
        List<Box> bars = [];
        foreach (var (from, to) in charges.SelectMany(WithinOneDay).Order())
        {
            var charger = freeAt.FindIndex(second => second <= from);
            if (charger < 0)
            {
                charger = freeAt.Count;
                freeAt.Add(0);
            }

            freeAt[charger] = to;
            bars.Add(Box.InRow(charger, from / 3600.0, (to - Math.Min(90, (to - from) / 4)) / 3600.0));
        }

        var rows = Math.Max(freeAt.Count, Math.Min(MostRowsWithIdle, view.Plan.Design.ChargersAt(site.Id)));
        return new Chart(
            $"Chargers at {site.Id}",
            Day,
            Axis.Categories("Charger", [.. Enumerable.Range(1, rows).Select(n => Show.Number(n, 0))])
        )
        {
            Height = Math.Clamp(rows * 18, 50, 300),
            Caption = "A bar for each planned charge, folded onto one day.",
        }
            .Shade(CarsShade, view.CarHours(site.Id, Day), Palette.Green)
            .Boxes("A bus charges", bars, Palette.Orange);
    }

    private static IEnumerable<(int From, int To)> WithinOneDay(Activity charge)
    {
        var start = ClockTime.WithinDay(charge.Start.Seconds);
        for (var end = start + charge.Seconds; end > start; (start, end) = (0, end - ClockTime.SecondsPerDay))
            yield return (start, Math.Min(end, ClockTime.SecondsPerDay));
    }

    private static Chart Power(PlanView view, Site site, IEnumerable<Activity> charges)
    {
        var (tariff, currency) = (view.Scenario.Tariff, view.Scenario.Currency);
        var load = SiteLoad.Profile(charges);
        var isPriced = tariff.Steps.Any(step => step.Value != 0);
        var chart = new Chart($"Buses' power at {site.Id}", Day, Axis.Amount("Power (kW)"))
        {
            Right = isPriced ? Axis.Amount(Show.Titled("Price", $"{currency} per kWh")) : null,
            Caption = isPriced ? "Read the power on the left and the price on the right." : "",
        }
            .Shade(CarsShade, view.CarHours(site.Id, Day), Palette.Green)
            .Area(
                "Planned",
                load.Select(step => (step.From.Hours, step.Kw)).Append((24, load[^1].Kw)),
                Palette.Faint(Palette.Orange, 0.6)
            )
            .Simulated(view.Simulation?.PowerTraces.FirstOrDefault(trace => trace.Name == site.Id));
        if (site.GridLimitKw is { } limit)
            chart.Level("Grid limit", limit, Palette.Red);

        var lastPrice = tariff.Steps[^1].Value;
        (double, double)[] prices =
        [
            (0, tariff.At(default)),
            .. tariff.Steps.Select(step => (step.From.Hours, step.Value)),
            (24, lastPrice),
        ];
        return isPriced ? chart.OnRightAxis(c => c.Steps("Price", prices, Palette.Ink, dashed: true)) : chart;
    }
}
