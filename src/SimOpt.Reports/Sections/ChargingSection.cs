namespace SimOpt.Reports;

/// <summary>The use of each site's chargers, and its power against the tariff.</summary>
internal static class ChargingSection
{
    private const int SitesCharted = 5;

    /// <summary>Idle chargers get empty rows, up to this many rows in all.</summary>
    private const int MostRowsWithIdle = 200;

    /// <summary>So much comes off the end of a bar, so that plug-ins that follow at once can be counted.</summary>
    private const int SliverSeconds = 90;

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
            .SelectMany(site => new[] { Gantt(view, site), Power(view, site, charges[site.Id]) });
        return new Section(
            "Charging",
            [
                Overview(view, sites, charges),
                .. Peaks(view, charges),
                .. shared,
                .. Turns(view, sites),
                .. more,
                .. charts,
            ]
        );
    }

    private static TextTable Overview(PlanView view, List<Site> sites, ILookup<string, Activity> charges)
    {
        var hasLosses = sites.Exists(site => site.Efficiency < 1);
        string[] IfLosses(string cell) => hasLosses ? [cell] : [];
        string[] titles =
        [
            "Site",
            "Chargers",
            "Power each (kW)",
            "Plug-ins",
            "Charged (kWh a day)",
            .. IfLosses("Bought (kWh a day)"),
            "Planned peak (kW)",
            "Used by buses",
        ];
        return new TextTable(titles).Rows(sites, site =>
        {
            var (rows, chargers) = (charges[site.Id], view.Plan.Design.ChargersAt(site.Id));
            var chargedKwh = rows.Sum(charge => charge.EnergyKwh);
            return
            [
                site.Id,
                Show.Number(chargers, 0),
                Show.Number(site.PowerKw),
                Show.Number(view.Roster.BySite[site.Id].Count(), 0),
                Show.Number(chargedKwh, 0),
                .. IfLosses(Show.Number(site.BoughtKwh(chargedKwh), 0)),
                Show.Number(SiteLoad.OnGrid(site, rows).Max(load => load.Kw), 0),
                Show.Percent(rows.Sum(charge => charge.Hours) / (24.0 * chargers)),
            ];
        });
    }

    private static IEnumerable<IBlock> Turns(PlanView view, List<Site> sites)
    {
        var taking = sites.Select(site => site.Id).Where(view.Roster.TakesTurns).ToList();
        if (taking.Count > 0)
            yield return new Paragraph(
                $"At {Show.List(taking, SitesCharted)}, no way was found to give each plug-in the same charger every "
                    + "day, so some chargers take turns. In charging.csv, next_day_charger says which takes over."
            );
    }

    /// <summary>The planned peaks beside the simulated ones, with what they cost where a site prices them.</summary>
    private static IEnumerable<IBlock> Peaks(PlanView view, ILookup<string, Activity> charges)
    {
        var sites = (view.Simulation?.Sites ?? [])
            .Where(site => site.HighestPeakKw > 0 || site.PlannedPeakKw > 0)
            .OrderByDescending(site => site.PeakKw.Mean)
            .ToList();
        if (sites.Count == 0)
            yield break;

        double PlannedCharge(Site site) => DemandCost.Of(site, SiteLoad.OnGrid(site, charges[site.Id]));
        var isPriced = sites.Exists(site => view.Index.Sites[site.Site].PricedPeaks.Count > 0);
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
                .. IfPriced(Show.Number(PlannedCharge(view.Index.Sites[site.Site])), Show.Number(site.DemandCharge)),
            ]
        );

        const string why =
            "A bus that comes late or low charges faster to catch up, which can raise the peak above the plan's. "
            + "A site's grid_limit_kw caps it.";
        const string billing =
            " The charge paid prices each day's own peak. A bill on the month's highest draw will be higher, "
            + "up to that of the highest on any day.";
        const string windows =
            " The table's peaks are those of any moment, while the charges price means over windows.";
        var hasWindows = sites.Exists(site => view.Index.Sites[site.Site].DemandWindowMinutes > 0);
        yield return new Paragraph(why + (isPriced ? billing : "") + (isPriced && hasWindows ? windows : ""));
    }

    private static Chart Gantt(PlanView view, Site site)
    {
        List<Box> plugged = [];
        List<Box> changeovers = [];
        var highest = 0;
        void Draw(List<Box> bars, PlugIn plugIn, ClockSpan span, int mostSliverSeconds)
        {
            foreach (var (day, from, to) in ByDay(span))
            {
                // What a plug-in does after midnight is drawn as that of the day before, on that day's charger.
                if (view.Roster.ChargerOf(plugIn, -day) is not { } charger)
                    continue;
                highest = Math.Max(highest, charger);
                var sliver = Math.Min(mostSliverSeconds, (to - from) / 4);
                bars.Add(Box.InRow(charger - 1, from / 3600.0, (to - sliver) / 3600.0));
            }
        }

        foreach (var plugIn in view.Roster.BySite[site.Id])
        {
            var hasChangeover = plugIn.ChangeoverSeconds > 0;
            Draw(plugged, plugIn, plugIn.Span, hasChangeover ? 0 : SliverSeconds);
            if (hasChangeover)
                Draw(changeovers, plugIn, new ClockSpan(plugIn.Span.To, plugIn.Hold.To), 0);
        }

        var rows = Math.Max(highest, Math.Min(MostRowsWithIdle, view.Plan.Design.ChargersAt(site.Id)));
        return new Chart(
            $"Chargers at {site.Id}",
            Day,
            Axis.Categories("Charger", [.. Enumerable.Range(1, rows).Select(n => Show.Number(n, 0))])
        )
        {
            Height = Math.Clamp(rows * 18, 50, 300),
            Caption = "A bar for each plug-in, from midnight to midnight. The file charging.csv lists every charge.",
        }
            .Shade(CarsShade, view.CarHours(site.Id, Day), Palette.Green)
            .Boxes("A bus is plugged in", plugged, Palette.Orange)
            .Boxes("Changeover", changeovers, Palette.Ink);
    }

    /// <summary>A span cut at each midnight: the days after the plan's own, and the seconds within that day.</summary>
    private static IEnumerable<(int Day, int From, int To)> ByDay(ClockSpan span)
    {
        const int daySeconds = ClockTime.SecondsPerDay;
        var first = span.From.Seconds - ClockTime.WithinDay(span.From.Seconds);
        for (var midnight = first; midnight < span.To.Seconds; midnight += daySeconds)
        {
            var from = Math.Max(0, span.From.Seconds - midnight);
            yield return (midnight / daySeconds, from, Math.Min(daySeconds, span.To.Seconds - midnight));
        }
    }

    private static Chart Power(PlanView view, Site site, IEnumerable<Activity> charges)
    {
        var (tariff, currency) = (view.Index.TariffAt(site.Id), view.Scenario.Currency);
        var load = SiteLoad.OnGrid(site, charges);
        var priceAxis = Axis.Number(Show.Titled("Price", $"{currency} per kWh")) with
        {
            Min = tariff.Steps.Any(step => step.Value < 0) ? null : 0,
        };
        var isPriced = tariff.Steps.Any(step => step.Value != 0);
        var chart = new Chart($"Buses' power at {site.Id}", Day, Axis.Amount("Power from the grid (kW)"))
        {
            Right = isPriced ? priceAxis : null,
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
