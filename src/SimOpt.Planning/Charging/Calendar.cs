namespace SimOpt.Planning;

/// <summary>The bookings of every station. Each starts out with all the chargers and power that it may have.</summary>
internal sealed class Calendar(Instance instance)
{
    private readonly StationCalendar[] stations = Array.ConvertAll(instance.Stations, station => new StationCalendar(
        station
    ));

    public StationCalendar this[Station station] => stations[station.Place];

    public static Calendar Of(Instance instance, IEnumerable<Tour> tours)
    {
        var calendar = new Calendar(instance);
        foreach (var tour in tours)
            calendar.Book(tour.Charges);
        return calendar;
    }

    /// <summary>A schedule's bookings, with no room for a charger or a peak that it does not pay for already.</summary>
    public static Calendar Within(Schedule schedule)
    {
        var calendar = Of(schedule.Instance, schedule.Tours);
        foreach (var station in schedule.Instance.Stations)
        {
            calendar[station].Chargers = schedule.Chargers[station.Place];
            calendar[station].LimitKw =
                station.PerPeakKw > 0 ? Math.Min(station.GridKw, schedule.PeakKw[station.Place]) : station.GridKw;
        }

        return calendar;
    }

    public void Book(IEnumerable<Charge> charges)
    {
        foreach (var charge in charges)
            this[charge.Station].Change(charge.From, charge.To, 1, charge.Kw);
    }

    public void Release(IEnumerable<Charge> charges)
    {
        foreach (var charge in charges)
            this[charge.Station].Change(charge.From, charge.To, -1, -charge.Kw);
    }
}
