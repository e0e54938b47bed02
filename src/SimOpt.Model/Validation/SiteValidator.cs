namespace SimOpt;

/// <summary>Validates the sites and their cars.</summary>
internal static class SiteValidator
{
    public const int MostChargers = 100_000;

    private const double MostQueuePlaces = 1e6;
    private const double MostCarsPerHour = 1e5;
    private const double MostElasticity = 100;
    private const double LeastEfficiency = 0.01;
    private const int MinutesPerDay = ClockTime.SecondsPerDay / 60;

    public static void Check(Part root, IReadOnlyList<Site> sites)
    {
        var ids = new HashSet<string>();
        foreach (var (part, site) in root.Each("sites", sites, "site", site => site.Id))
        {
            part.Id("id", site.Id, ids);
            part.Count("chargers", site.Chargers, 0, MostChargers);
            if (part.Amount("power_kw", site.PowerKw) && site is { PowerKw: 0, Chargers.Max: > 0, Cars: null })
                part.Fault("power_kw", $"The chargers of {part.Title} have no power.", "Give power_kw, above 0.");
            part.Amount("max_vehicles", site.MaxVehicles);
            if (site is { Depot: false, MaxVehicles: > 0 })
                part.Fault(
                    "max_vehicles",
                    $"{part.Describe("max_vehicles")} has no effect, as the site is not a depot.",
                    "Add depot: true, or remove max_vehicles."
                );
            part.Within(
                "efficiency",
                site.Efficiency,
                LeastEfficiency,
                1,
                "Give a share above 0 and at most 1, such as 0.92 for 92%."
            );
            part.Amount("changeover_minutes", site.ChangeoverMinutes, MinutesPerDay);
            part.Amount("grid_limit_kw", site.GridLimitKw);
            CheckPrices(part, site);
            if (site.Cars is { } cars)
                CheckCars(part.In("cars"), cars);
        }
    }

    /// <summary>Holds the sites against the places of the timetable.</summary>
    public static void CheckPlaces(Part root, Scenario scenario)
    {
        if (!scenario.Sites.Any(site => site.Depot))
            root.Fault(
                "sites",
                "No site is a depot.",
                "Give depot: true to the site where vehicles start and end their day."
            );

        // A site that is spelt in other capitals than its place would silently never be used.
        HashSet<string> places =
        [
            .. scenario.Trips.Select(trip => trip.From),
            .. scenario.Trips.Select(trip => trip.To),
            .. scenario.Deadheads.Select(run => run.From),
            .. scenario.Deadheads.Select(run => run.To),
        ];
        var others = places
            .Except(scenario.Sites.Select(site => site.Id))
            .ToLookup(place => place, StringComparer.OrdinalIgnoreCase);
        foreach (
            var (part, site) in root.Each("sites", scenario.Sites, "site", site => site.Id)
                .Where(pair => !places.Contains(pair.Item.Id))
        )
        {
            if (others[site.Id].FirstOrDefault() is { } twin)
                part.Fault(
                    "id",
                    $"No trip or deadhead touches {part.Title}, but some touch {Wording.Quote(twin)}.",
                    "Spell the place the same way everywhere."
                );
        }
    }

    /// <summary>Holds the types that the sites admit against the scenario's.</summary>
    public static void CheckTypes(Part root, Scenario scenario)
    {
        var known = scenario.VehicleTypes.Select(type => type.Id).Where(id => !string.IsNullOrEmpty(id)).ToHashSet();
        if (known.Count == 0)
            return;
        foreach (var (part, site) in root.Each("sites", scenario.Sites, "site", site => site.Id))
        {
            foreach (var (index, id) in (site.Types ?? []).Index().Where(type => !known.Contains(type.Item)))
                part.Fault(
                    Invariant($"types[{index}]"),
                    $"{part.Describe("types")} has {Wording.Quote(id)}, which is not in vehicle_types.",
                    Wording.Suggest(id ?? "", known)
                );
        }
    }

    private static void CheckPrices(Part part, Site site)
    {
        part.Amount("charger_per_day", site.ChargerPerDay);
        part.Amount("site_per_day", site.SitePerDay);
        part.Prices("tariff", site.Tariff);
        part.Amount("demand_charge_per_kw_day", site.DemandChargePerKwDay);
        foreach (var (item, charge) in part.Each("demand_charges", site.DemandCharges, "demand charge"))
        {
            item.Amount("per_kw_day", charge.PerKwDay);
            if (item.Time("from", charge.From) && item.Time("to", charge.To) && (charge.To - charge.From).TotalDays > 1)
                item.Fault(
                    "to",
                    $"{item.Describe("to")} is {charge.To}, more than a day after {charge.From}.",
                    "Give hours that last a day at most."
                );
        }

        var window = site.DemandWindowMinutes;
        if (window < 0 || (window > 0 && MinutesPerDay % window != 0))
            part.Fault(
                "demand_window_minutes",
                Invariant($"{part.Describe("demand_window_minutes")} is {window}."),
                "Give a length that divides the day evenly, such as 15, 30 or 60."
            );
    }

    private static void CheckCars(Part part, CarDemand cars)
    {
        part.Positive("power_kw", cars.PowerKw);
        part.Amount("queue_places", cars.QueuePlaces, MostQueuePlaces);
        part.Amount("fee_per_kwh", cars.FeePerKwh);
        part.Amount("waiting_per_hour", cars.WaitingPerHour);
        part.Minutes("last_entry_minutes", cars.LastEntryMinutes);
        part.Minutes("last_queue_minutes", cars.LastQueueMinutes);
        part.Minutes("min_period_minutes", cars.MinPeriodMinutes);
        part.Minutes("patience_minutes", cars.PatienceMinutes);
        part.Member("amounts", cars.Amounts);
        if (cars is { Amounts: CarAmounts.Table, AmountsKwh.Count: 0 })
            part.Fault(
                "amounts_table",
                $"{part.Describe("amounts")} is table, and there are no amounts.",
                "Name a table with a column kwh under amounts_table."
            );
        foreach (var (row, kwh) in part.Each("amounts_table", cars.AmountsKwh, "amount"))
            row.Positive("kwh", kwh);
        if (cars.Windows.Count == 0)
            part.Fault("windows", $"{part.Describe("windows")} is empty.", "Add a window, or remove cars.");
        CheckWindows(part, cars.Windows);
        if (cars.FeeResponse is { } response)
            CheckFeeResponse(part, cars, response);
    }

    private static void CheckFeeResponse(Part part, CarDemand cars, FeeResponse response)
    {
        var keys = part.In("fee_response");
        var isSound =
            keys.Positive("reference_fee", response.ReferenceFee)
            & keys.Within(
                "elasticity",
                response.Elasticity,
                0,
                MostElasticity,
                "Give a number from 0 to 100, with no minus sign: 0.5 loses 0.5% of the cars for 1% more fee."
            );
        if (!isSound || response.Elasticity == 0 || cars.FeePerKwh < 0)
            return;

        bool IsFlooded(CarWindow window) =>
            window.PerHour <= MostCarsPerHour && !(cars.ArrivalsPerHour(window) <= MostCarsPerHour);
        if (cars.FeePerKwh == 0)
            part.Fault(
                "fee_per_kwh",
                $"{part.Describe("fee_per_kwh")} is 0, at which fee_response brings cars without end.",
                "Give a fee above 0, or remove fee_response."
            );
        else if (cars.Windows.Any(IsFlooded))
            part.Fault(
                "fee_response",
                Invariant($"{part.Describe("fee_response")} brings more than {MostCarsPerHour:N0} cars an hour."),
                "Check the fee, the reference fee and the elasticity."
            );
    }

    private static void CheckWindows(Part cars, IReadOnlyList<CarWindow> windows)
    {
        CarWindow? before = null;
        foreach (var (part, window) in cars.Each("windows", windows, "window"))
        {
            part.Amount("per_hour", window.PerHour, MostCarsPerHour);
            part.Positive("kwh_mean", window.KwhMean);
            part.Amount("kwh_variance", window.KwhVariance);
            part.Minutes("wait_minutes", window.WaitMinutes);
            part.Member("use", window.Use);
            if (!part.Time("from", window.From) || !part.Time("to", window.To))
                continue;
            if (window.To <= window.From)
                part.Fault(
                    "to",
                    $"{part.Describe("to")} is {window.To}, not after {window.From}.",
                    "Write 24:00 for midnight, and 26:00 for two in the morning."
                );
            else if (before is not null && window.From < before.To)
                part.Fault(
                    "from",
                    $"{part.Describe("from")} is {window.From}, before the window above ends at {before.To}.",
                    "List them in order, without overlap."
                );
            else if (window.To - windows[0].From > TimeSpan.FromDays(1))
                part.Fault(
                    "to",
                    $"{part.Describe("to")} is {window.To}, which overlaps the next day's first window.",
                    "Keep the windows within 24 hours."
                );
            before = window;
        }
    }
}
