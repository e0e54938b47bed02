using SimOpt.Planning.Duties;
using SimOpt.Planning.Instances;

namespace SimOpt.Planning.Sites;

/// <summary>The bookings of every station. Each starts out with all the chargers and power that it may have.</summary>
internal sealed class Bookings(Instance instance)
{
    private readonly SiteBookings[] stations = Array.ConvertAll(instance.Sites, station => new SiteBookings(station));

    public SiteBookings this[SiteModel station] => stations[station.Place];

    public static Bookings Of(Instance instance, IEnumerable<ChargedDuty> duties)
    {
        var bookings = new Bookings(instance);
        foreach (var duty in duties)
            bookings.Book(duty.Charges);
        return bookings;
    }

    /// <summary>A schedule's bookings, with no room for a charger or a peak that it does not pay for already.</summary>
    public static Bookings Within(Schedule schedule)
    {
        var bookings = Of(schedule.Instance, schedule.Duties);
        foreach (var station in schedule.Instance.Sites)
        {
            bookings[station].Chargers = schedule.Chargers[station.Place];
            bookings[station].LimitKw =
                station.PerPeakKw > 0 ? Math.Min(station.GridKw, schedule.PeakKw[station.Place]) : station.GridKw;
        }

        return bookings;
    }

    public void Book(IEnumerable<Charge> charges)
    {
        foreach (var charge in charges)
            this[charge.Site].Change(charge.From, charge.To, 1, charge.Kw);
    }

    public void Release(IEnumerable<Charge> charges)
    {
        foreach (var charge in charges)
            this[charge.Site].Change(charge.From, charge.To, -1, -charge.Kw);
    }
}
