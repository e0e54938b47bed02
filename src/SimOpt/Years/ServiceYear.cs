using SimOpt.Files;

namespace SimOpt;

/// <summary>A <c>year.yaml</c> with its day types' scenarios, which agree on their vehicles and sites.</summary>
/// <param name="Outline">What the file says.</param>
/// <param name="DayTypes">The day types, as they were listed.</param>
internal sealed record ServiceYear(YearOutline Outline, IReadOnlyList<ServiceDayType> DayTypes)
{
    public const double DaysInMonth = 365.25 / CalendarYear.Months;

    /// <summary>
    /// The share of departures on time, and of clean days, that is asked for if no day type has a target.
    /// </summary>
    private const double AssumedTarget = 0.95;

    /// <summary>The hourly temperatures; null if each day type keeps its own.</summary>
    public YearWeather? Weather { get; init; }

    /// <summary>What each site's meter is billed by; null if each day type keeps its own prices.</summary>
    public YearTariff? Tariff { get; init; }

    /// <summary>The files that the weather and the tariff came from, and what their readers had to infer.</summary>
    private Reading Reading { get; init; } = new();

    public int Days => CalendarYear.Days(Outline.Year);

    /// <summary>The year's targets: the highest that any day type sets.</summary>
    public Reliability Reliability =>
        DayTypes[0].Scenario.Reliability with
        {
            OnTimeShare = DayTypes.Max(day => day.Scenario.Reliability.OnTimeShare),
            CleanDayShare = DayTypes.Max(day => day.Scenario.Reliability.CleanDayShare),
        };

    public bool HasTargets => Reliability is not { OnTimeShare: null, CleanDayShare: null };

    /// <summary>Whether one simulated year differs from another.</summary>
    public bool Varies => DayTypes.Any(day => InWeatherOf(day.Dates[0], day.Scenario).Uncertainty.BusesVary());

    /// <summary>All its files, with what their readers had to infer.</summary>
    public Provenance Provenance
    {
        get
        {
            var each = DayTypes.Select(day => Provenance.Of(day.Scenario)).ToList();
            var all = each.Aggregate(new Provenance().With(Outline.File == "" ? [] : [Outline.File]), Provenance.Of);
            return all.With(Reading.Files) with
            {
                Settings = each[0].Settings,
                Notes = [.. Outline.Notes.Union(each.SelectMany(day => day.Notes)).Union(Reading.Notes)],
            };
        }
    }

    /// <summary>Reads a year.</summary>
    /// <param name="path">Its file, or the folder of that.</param>
    /// <param name="with">Files to lay over every day type's scenario.</param>
    /// <param name="settings">Changes to make to each after that.</param>
    /// <param name="weather">The path of a weather file, in place of the year's own.</param>
    /// <param name="tariff">The path of a tariff, in place of the year's own.</param>
    /// <exception cref="InputException">A file cannot be used, or the day types disagree.</exception>
    public static ServiceYear Read(
        string path,
        IReadOnlyList<string> with,
        IReadOnlyList<string> settings,
        string? weather = null,
        string? tariff = null
    )
    {
        var outline = YearFile.Read(path);
        var replacesTariff =
            tariff is not null && outline.Tariff is { } own && Path.GetFullPath(tariff) != Path.GetFullPath(own);
        outline = outline with
        {
            Weather = weather ?? outline.Weather,
            Tariff = tariff ?? outline.Tariff,
            PriceUnit = replacesTariff ? null : outline.PriceUnit,
        };
        var dates = outline.Dates.ToLookup(outline.DayTypeOn);
        List<ServiceDayType> dayTypes = [];
        foreach (var (name, scenarioPath) in outline.Days)
        {
            if (!Path.Exists(scenarioPath))
                throw Refusal(name, $"names {Wording.Quote(scenarioPath)}, which does not exist");
            var scenario = Study.LoadWith(scenarioPath, with, [.. settings]);
            if (scenario.Trips.Count == 0)
                throw Refusal(name, "has no timetable");
            ScenarioValidator.Require(scenario);
            dayTypes.Add(new ServiceDayType(name, scenario, [.. dates[name]]));
        }

        DayTypeAgreement.Require(outline.File, dayTypes);
        return new ServiceYear(outline, dayTypes).WithItsFiles();

        InputException Refusal(string day, string fault) =>
            new(
                outline.File,
                null,
                $"The day type '{day}' {fault}.",
                "Name a scenario with trips, by its path from this file, or leave the day out."
            );
    }

    /// <summary>A year in which one scenario runs on every date.</summary>
    public static ServiceYear Daily(Scenario scenario, int year, string? weather = null, string? tariff = null)
    {
        const string Name = "daily";
        var outline = new YearOutline
        {
            Name = scenario.Name,
            Year = year,
            Days = [(Name, "")],
            Weather = weather,
            Tariff = tariff,
        };
        outline = outline with { Holidays = outline.Dates.ToDictionary(date => date, _ => Name) };
        return new ServiceYear(outline, [new ServiceDayType(Name, scenario, [.. outline.Dates])]).WithItsFiles();
    }

    /// <summary>
    /// The hour in which a scenario's service begins. Earlier hours of the clock belong to its night.
    /// </summary>
    public static int FirstHour(Scenario scenario) =>
        Math.Clamp((int)scenario.Trips.Min(trip => trip.Departure).Hours - 1, 0, 23);

    /// <summary>The same year with a change to every day type's scenario.</summary>
    public ServiceYear With(Func<Scenario, Scenario> change) =>
        this with
        {
            DayTypes = [.. DayTypes.Select(day => day with { Scenario = change(day.Scenario) })],
        };

    /// <summary>The same year with the usual targets, if it has none.</summary>
    public ServiceYear WithTargets() =>
        HasTargets
            ? this
            : With(scenario =>
                scenario with
                {
                    Reliability = scenario.Reliability with
                    {
                        OnTimeShare = AssumedTarget,
                        CleanDayShare = AssumedTarget,
                    },
                }
            );

    /// <summary>The day type that runs on a date; null if nothing does.</summary>
    public ServiceDayType? On(DateOnly date)
    {
        var name = Outline.DayTypeOn(date);
        return DayTypes.FirstOrDefault(day => day.Name == name);
    }

    /// <summary>The seconds from a date's times to the next date's: 24 hours, unless the clocks change.</summary>
    public int SecondsUntilNextDay(DateOnly date)
    {
        if (Outline.TimeZone is not { } name)
            return ClockTime.SecondsPerDay;
        var zone = new LocalZone(name);
        return ClockTime.SecondsPerDay
            + (int)(zone.OffsetAtNoon(date) - zone.OffsetAtNoon(date.AddDays(1))).TotalSeconds;
    }

    /// <summary>A scenario with a date's temperatures, which take the place of its random ones.</summary>
    public Scenario InWeatherOf(DateOnly date, Scenario scenario) =>
        Weather is null
            ? scenario
            : scenario with
            {
                TemperatureC = Weather.On(date, FirstHour(scenario)),
                Uncertainty = scenario.Uncertainty with { TemperatureSd = 0 },
            };

    /// <summary>
    /// A scenario with the tariff's mean prices and demand charges over some dates, in place of its own.
    /// </summary>
    /// <param name="dates">The dates.</param>
    /// <param name="scenario">The scenario.</param>
    /// <param name="firstHour">Earlier hours of the clock take the next date's prices.</param>
    /// <param name="use">What each site is expected to draw, which picks its tiers.</param>
    public Scenario AtPricesOf(
        IReadOnlyCollection<DateOnly> dates,
        Scenario scenario,
        int firstHour,
        Func<Site, MonthlyUse> use
    )
    {
        if (Tariff is null)
            return scenario;

        Site Priced(Site site)
        {
            var daily = Tariff.DailyForm(dates, firstHour, use(site));
            return site with
            {
                Tariff = daily.Prices,
                DemandChargePerKwDay = daily.PerKwDay,
                DemandCharges =
                [
                    .. daily.Timed.Select(peak => new DemandCharge(peak.Hours.From, peak.Hours.To, peak.PerKwDay)),
                ],
                DemandWindowMinutes = daily.WindowMinutes,
            };
        }

        List<Site> sites = [.. scenario.Sites.Select(Priced)];
        return scenario with { Tariff = sites[0].Tariff!, Sites = sites };
    }

    private ServiceYear WithItsFiles()
    {
        var reading = new Reading();
        var usualPrice = DayTypes[0].Scenario.Tariff.Mean(0, ClockTime.SecondsPerDay);
        var table = new PriceTableOptions
        {
            Unit = Outline.PriceUnit,
            TimeZone = Outline.TimeZone,
            UsualPrice = usualPrice > 0 ? usualPrice : null,
        };
        return this with
        {
            Weather = Outline.Weather is { } weather
                ? WeatherFile.Read(weather, Outline.Year, reading, Outline.TimeZone)
                : null,
            Tariff = Outline.Tariff is { } tariff ? TariffFile.Read(tariff, Outline.Year, reading, table) : null,
            Reading = reading,
        };
    }
}
