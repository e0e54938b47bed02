namespace SimOpt;

/// <summary>How hard the weather of each date is on the batteries, and the seasons that follow from it.</summary>
internal sealed class Climate
{
    /// <summary>A month is as hard as the day that this share of its days do not pass.</summary>
    private const double MonthQuantile = 0.9;

    /// <summary>So many trips, evenly spread through the timetable, stand for a larger one.</summary>
    private const int MostTrips = 500;

    private readonly ServiceYear year;

    /// <summary>For each date, what the busiest day type's trips would use on it.</summary>
    private readonly Dictionary<DateOnly, double> kwh;

    public Climate(ServiceYear year)
    {
        this.year = year;
        var busiest = year.DayTypes.MaxBy(day => day.Scenario.Trips.Count)!.Scenario;
        var every = Math.Max(1, busiest.Trips.Count / MostTrips);
        var sample = busiest with
        {
            Trips = [.. busiest.Trips.OrderBy(trip => trip.Departure).Where((_, place) => place % every == 0)],
            Deadheads = [],
        };
        kwh = year.Outline.Dates.ToDictionary(date => date, date => Kwh(year.InWeatherOf(date, sample)));
    }

    /// <summary>
    /// The hard months and the others; null if the months are alike. Each season is planned for its hardest month, so
    /// they are parted where that spares the most energy.
    /// </summary>
    public (Season Hard, Season Mild)? Seasons()
    {
        var months = kwh
            .Keys.GroupBy(date => date.Month)
            .ToDictionary(m => m.Key, m => kwh[Quantile(m, MonthQuantile)]);
        var (least, most) = (months.Values.Min(), months.Values.Max());
        if (most <= least * (1 + YearParameters.LeastSeasonalRise))
            return null;

        var hardestMild = months.Values.MaxBy(limit => (most - limit) * months.Values.Count(need => need <= limit));
        var hard = months.Keys.Where(month => months[month] > hardestMild).ToHashSet();
        var weather = year.Weather!;
        var isCold = weather.MeanOn(Hardest(kwh.Keys)) < kwh.Keys.Average(weather.MeanOn);
        return (
            new Season(isCold ? YearOutline.Seasons.Cold : YearOutline.Seasons.Hot, hard),
            new Season(YearOutline.Seasons.Mild, months.Keys.Except(hard).ToHashSet())
        );
    }

    public DateOnly Hardest(IEnumerable<DateOnly> dates) => dates.MaxBy(date => kwh[date]);

    /// <summary>The date of a season that only a share of the season's dates are harder than.</summary>
    public DateOnly DesignDate(Season season, double harderShare) =>
        Quantile(kwh.Keys.Where(season.Holds), 1 - harderShare);

    /// <summary>The share of a season's dates that are harder than one of them, or milder by at most a share.</summary>
    public double ShareLike(DateOnly date, Season season, double milderBy) =>
        kwh.Keys.Where(season.Holds).Average(other => kwh[other] >= kwh[date] * (1 - milderBy) ? 1.0 : 0);

    private static double Kwh(Scenario scenario)
    {
        var index = new ScenarioIndex(scenario);
        var uses =
            from type in scenario.VehicleTypes
            where type.KnowsTemperature
            from trip in scenario.Trips
            select index.TripKwh(trip, type, type.BatteryKwh.Max, units: 1);
        return uses.Sum();
    }

    private DateOnly Quantile(IEnumerable<DateOnly> dates, double share)
    {
        var ranked = dates.OrderBy(date => kwh[date]).ToList();
        return ranked[(int)Math.Ceiling(share * (ranked.Count - 1))];
    }
}
