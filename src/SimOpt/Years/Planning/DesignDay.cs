namespace SimOpt;

/// <summary>A day type in a season, as the one day that its plan is made for.</summary>
internal sealed class DesignDay
{
    /// <summary>A first guess at a meter's peak spreads a day's energy over so many hours.</summary>
    private const double ChargingHours = 10;

    private readonly ServiceYear year;
    private readonly string dayType;
    private readonly List<DateOnly> dates;
    private readonly DateOnly? designDate;

    private DesignDay(ServiceYear year, ServiceDayType day, Season season, DateOnly? designDate)
    {
        (this.year, dayType, this.designDate) = (year, day.Name, designDate);
        Name = season.NameOfPlan(day.Name);
        dates = [.. day.Dates.Where(season.Holds)];
        var scenario = designDate is { } date ? year.InWeatherOf(date, day.Scenario) : day.Scenario;
        var index = new ScenarioIndex(scenario);
        var dailyKwh = scenario.VehicleTypes.Max(type =>
            scenario.Trips.Sum(trip => index.TripKwh(trip, type, type.BatteryKwh.Max, units: 1))
        );
        var use = new MonthlyUse(ServiceYear.DaysInMonth * dailyKwh, dailyKwh / ChargingHours);
        Scenario = year.AtPricesOf(dates, scenario, ServiceYear.FirstHour(scenario), _ => use);
    }

    public string Name { get; }

    /// <summary>The day type's scenario, in the design date's weather and at the mean prices of the season.</summary>
    public Scenario Scenario { get; }

    /// <summary>The same, in which opening a site also brings the utility's fixed charges for its meter.</summary>
    public Scenario WithMeters
    {
        get
        {
            var perDay = year.Tariff?.Bill(year.Tariff.NewLoad()).Sum(bill => bill.FixedCost) / year.Days ?? 0;
            return Scenario with
            {
                Sites = [.. Scenario.Sites.Select(site => site with { SitePerDay = site.SitePerDay + perDay })],
            };
        }
    }

    public string DayType => dayType;

    /// <summary>
    /// The share of the season's dates on which a bad day takes as much energy as a usual one on this.
    /// </summary>
    public double ShareOfSimilarDates { get; private init; }

    public double ShareOfYear => (double)dates.Count / year.Days;

    /// <summary>The day types that run in a season, those that take most hours of service first.</summary>
    /// <param name="year">The year.</param>
    /// <param name="climate">Its climate.</param>
    /// <param name="season">The season.</param>
    /// <param name="harderShare">The share of the season's dates that may be harder than the design date.</param>
    public static List<DesignDay> Of(ServiceYear year, Climate climate, Season season, double harderShare)
    {
        var designDate = year.Weather is null ? (DateOnly?)null : climate.DesignDate(season, harderShare);
        double ShareLike(ServiceDayType day)
        {
            var spread = day.Scenario.Uncertainty.Energy;
            return designDate is { } date ? climate.ShareLike(date, season, 2 * spread.DayCv + spread.Cv) : 1;
        }

        return
        [
            .. year
                .DayTypes.Where(day => day.Dates.Any(season.Holds))
                .OrderByDescending(day => day.Scenario.Trips.Sum(trip => trip.Duration.TotalHours))
                .Select(day => new DesignDay(year, day, season, designDate) { ShareOfSimilarDates = ShareLike(day) }),
        ];
    }

    public SeasonPlan Runs(Plan plan) =>
        new()
        {
            Name = Name,
            DayType = dayType,
            Scenario = Scenario,
            Plan = plan,
            Dates = dates,
            DesignDate = designDate,
        };

    /// <summary>The same failure, with the day that it belongs to.</summary>
    public NoPlanException Blame(NoPlanException failure)
    {
        var weather = designDate is { } date
            ? Invariant($", in the weather of {date:d MMMM} ({year.Weather!.MeanOn(date):0.#} °C)")
            : "";
        return new NoPlanException($"For the day type '{dayType}'{weather}: {failure.Message}");
    }
}
