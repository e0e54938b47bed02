using SimOpt.Planning.Common;
using SimOpt.Planning.Duties;
using SimOpt.Planning.Instances;
using SimOpt.Planning.Sites;

namespace SimOpt.Planning.Master;

/// <summary>A duty and its charges as a column of the master problem.</summary>
internal sealed class Column
{
    /// <summary>Keys take costs and coefficients to six decimals.</summary>
    private const double KeyScale = 1e6;

    private Column(Itinerary itinerary, double cost, Coefficients coefficients)
    {
        Itinerary = itinerary;
        Cost = cost;
        Coefficients = coefficients;
        foreach (var seat in itinerary.Seats)
            SeatKey = StableHash.Mix(SeatKey, seat.Row);

        Key = StableHash.Mix(SeatKey, itinerary.Depot);
        Key = StableHash.Mix(Key, Rounded(cost));
        foreach (var (row, value) in coefficients.Entries)
            Key = StableHash.Mix(StableHash.Mix(Key, row), Rounded(value));
    }

    public Itinerary Itinerary { get; }

    public double Cost { get; }

    /// <summary>What it counts in the instance's rows. A search tree's rows are its master problem's to add.</summary>
    public Coefficients Coefficients { get; }

    /// <summary>Equal for columns that take the same seats.</summary>
    public long SeatKey { get; }

    /// <summary>Equal for columns with the same seats, depot, cost and coefficients.</summary>
    public long Key { get; }

    public static Column Of(ChargedDuty duty) => Of(duty.Booked, duty.Cost, duty.Charges);

    public static Column Of(Itinerary itinerary, double cost, IReadOnlyList<Charge> charges) =>
        Of(itinerary, cost, charges.Concat(PlugIns.Changeovers(charges)).Select(charge => (charge, 1.0)));

    /// <summary>Builds a column whose charges each hold a charger for a share of their time.</summary>
    public static Column Of(Itinerary itinerary, double cost, IEnumerable<(Charge Charge, double Held)> charges)
    {
        var entries = new Dictionary<int, double> { [Instance.VehiclesRow] = 1, [Instance.RowOf(itinerary.Fleet)] = 1 };
        foreach (var seat in itinerary.Seats)
            entries[seat.Row] = 1;
        foreach (var seat in itinerary.KeptLinks.Where(seat => seat.LinkRow >= 0))
            entries[seat.LinkRow] = 1;
        if (Instance.RowOfDepot(itinerary.Fleet.Timetable, itinerary.Depot) is >= 0 and var depotRow)
            entries[depotRow] = 1;
        foreach (var (charge, held) in charges)
            AddLoad(entries, charge, held);
        return new Column(itinerary, cost, new Coefficients([.. entries.Keys], [.. entries.Values]));
    }

    /// <summary>Adds what a charge takes of its site's chargers and power, as a mean over each period.</summary>
    private static void AddLoad(Dictionary<int, double> entries, Charge charge, double held)
    {
        var site = charge.Site;
        if (!site.CountsChargers && !site.CountsPower)
            return;

        foreach (var (from, to, period) in site.Cut(charge.From, charge.To))
        {
            var shareOfPeriod = (double)(to - from) / period.Seconds;
            Add(period.ChargerRow, shareOfPeriod * held);
            foreach (var power in period.PowerRows)
                Add(power.Row, (double)(to - from) / power.Seconds * charge.Kw / site.PowerKw);
        }

        void Add(int row, double load)
        {
            if (row >= 0)
                entries[row] = entries.GetValueOrDefault(row) + load;
        }
    }

    private static long Rounded(double value) => (long)Math.Round(value * KeyScale);
}
