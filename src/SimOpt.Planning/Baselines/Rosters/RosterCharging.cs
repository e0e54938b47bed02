using SimOpt.Planning.Common;
using SimOpt.Planning.Sites;
using static SimOpt.Planning.Problem.Timetable;

namespace SimOpt.Planning.Baselines.Rosters;

/// <summary>
/// A roster's chargers, used as in both papers: for one unbroken stretch of whole minutes at full power, until the
/// battery is full or the vehicle must leave. Not thread-safe.
/// </summary>
internal sealed class RosterCharging
{
    /// <summary>What a charge can lose to whole minutes at its start and end.</summary>
    private const int RoundingSeconds = 2 * Minute;

    /// <summary>The rows of the charge in hand, of which a charging curve makes several.</summary>
    private readonly List<Charge> rows = [];

    private SiteModel[] sites = [];
    private Bookings bookings = null!;
    private bool buysAsNeeded;

    /// <summary>Whether a night is long enough for a vehicle that has its depot to itself.</summary>
    public static bool CouldRefill(RosterVehicle vehicle, in Stay night, double level)
    {
        double spareSeconds = night.To - night.From;
        foreach (var band in vehicle.Tables.Bands(night.Site))
        {
            if (band.Top <= level)
                continue;
            spareSeconds -= (band.Top - level) / band.KwhPerSecond + RoundingSeconds;
            level = band.Top;
        }

        return spareSeconds >= 0;
    }

    /// <summary>Starts a day without bookings.</summary>
    /// <param name="allSites">The sites.</param>
    /// <param name="chargersEach">
    /// The chargers at every site that pays for them, as far as it allows; null to buy those that turn out to be
    /// needed.
    /// </param>
    public void Reset(SiteModel[] allSites, int? chargersEach)
    {
        if (allSites != sites)
            bookings = new Bookings(allSites);
        sites = allSites;
        buysAsNeeded = chargersEach is null;
        foreach (var site in sites)
        {
            var wanted = site.PerCharger > 0 ? chargersEach ?? site.MaxChargers : site.MaxChargers;
            bookings[site].Chargers = Math.Clamp(wanted, site.MinChargers, site.MaxChargers);
            bookings[site].Load.Clear();
        }
    }

    /// <summary>
    /// The time in which a vehicle would charge if it plugged in as soon as it could, and the level that it would
    /// reach. The time is empty if it would gain nothing.
    /// </summary>
    public (int From, int To, double Level) OnArrival(RosterVehicle vehicle, in Stay stay, double level)
    {
        var (from, to) = bookings[stay.Site].FirstAtFullPower(InWholeMinutes(stay));
        if (from == to)
            return (from, to, level);

        var reached = Fill(vehicle, stay with { From = from, To = to }, level);
        return (from, rows.Count == 0 ? from : rows[^1].To, reached);
    }

    /// <summary>Books a vehicle's charge from a level, and returns its cost.</summary>
    public double Book(RosterVehicle vehicle, in Stay time, double level, bool recording)
    {
        Fill(vehicle, time, level);
        var load = bookings[time.Site].Load;

        // The rows are one plug-in, so only the first has its fee.
        var cost = -vehicle.Fleet.PerPlugIn * Math.Max(0, rows.Count - 1);
        foreach (var row in rows)
        {
            load.Add(row.From, row.To, 1, row.Kw);
            cost += vehicle.Tables.Connections.Cost(row, time.ByDay);
        }

        if (recording)
            vehicle.Charges.AddRange(rows);
        return cost;
    }

    /// <summary>The night starts with the chargers that the day has needed (Li 2020, step 2).</summary>
    public void StartNight()
    {
        foreach (var site in sites)
        {
            if (buysAsNeeded && site.PerCharger > 0)
                bookings[site].Chargers = bookings[site].ChargersNeeded;
        }
    }

    /// <summary>
    /// The cheapest free stretch of a night that refills a vehicle, on one more charger if there is none and one may be
    /// bought; null if there is none even so.
    /// </summary>
    public Stay? FindRefill(RosterVehicle vehicle, in Stay night)
    {
        var whole = InWholeMinutes(night);
        var reached = Fill(vehicle, whole, vehicle.Level);
        if (rows.Count == 0 || reached < vehicle.Fleet.Usable - Epsilon.Kwh)
            return null;

        var seconds = rows[^1].To - whole.From;
        if (CheapestFree(whole, seconds) is { } found)
            return found;

        var depot = bookings[night.Site];
        if (!buysAsNeeded || depot.Chargers >= night.Site.MaxChargers)
            return null;
        depot.Chargers++;
        return CheapestFree(whole, seconds);
    }

    /// <summary>What the chargers and peaks that the bookings need cost.</summary>
    public double SiteCost()
    {
        double cost = 0;
        foreach (var site in sites)
            cost += bookings[site].Needed.Cost(site);

        return cost;
    }

    private static Stay InWholeMinutes(in Stay stay) =>
        stay with
        {
            From = RoundUp(stay.From, Minute),
            To = RoundDown(stay.To, Minute),
        };

    private double Fill(RosterVehicle vehicle, in Stay time, double level)
    {
        rows.Clear();
        return ChargeOnArrival.Fill(vehicle.Tables.Bands(time.Site), time, level, rows, tick: Minute);
    }

    private Stay? CheapestFree(Stay night, int seconds)
    {
        Stay? cheapest = null;
        var leastPremium = double.PositiveInfinity;
        while (night.From < night.To)
        {
            var (from, to) = bookings[night.Site].FirstAtFullPower(night);
            night = night with { From = to };
            if (to - from < seconds)
                continue;

            var (start, premium) = night.Site.Premiums.Cheapest(from, to, seconds);
            if (premium < leastPremium - PremiumCurve.SamePrice)
            {
                cheapest = night with { From = start, To = start + seconds };
                leastPremium = premium;
            }
        }

        return cheapest;
    }
}
