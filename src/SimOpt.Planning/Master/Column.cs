using SimOpt.Planning.Common;
using SimOpt.Planning.Duties;
using SimOpt.Planning.Instances;
using SimOpt.Planning.Sites;

namespace SimOpt.Planning.Master;

/// <summary>One vehicle's day as a column of the master problem.</summary>
internal sealed class Column
{
    private Column(Itinerary itinerary, double cost, int[] rows, double[] values)
    {
        (Itinerary, Cost, Rows, Values) = (itinerary, cost, rows, values);
        foreach (var seat in itinerary.Seats)
            SeatKey = StableHash.Mix(SeatKey, seat.Row);
        Key = SeatKey + itinerary.Depot * 2654435761L + (long)Math.Round(cost * 1e6);
        for (var i = 0; i < rows.Length; i++)
            Key = StableHash.Mix(Key, rows[i] + ((long)Math.Round(values[i] * 1e6) << 20));
    }

    public Itinerary Itinerary { get; }

    public double Cost { get; }

    public int[] Rows { get; }

    public double[] Values { get; }

    /// <summary>Equal for columns that take the same seats.</summary>
    public long SeatKey { get; }

    /// <summary>Equal for columns that the master problem cannot tell apart.</summary>
    public long Key { get; }

    /// <summary>A duty with its charges, as the master problem sees it.</summary>
    public static Column Of(ChargedDuty duty) => Of(duty.Booked, duty.Cost, duty.Charges);

    public static Column Of(Itinerary itinerary, double cost, IEnumerable<Charge> charges) =>
        Of(itinerary, cost, charges.Select(charge => (charge, 1.0)));

    /// <summary>Builds a column whose charges each hold a charger for a share of their time.</summary>
    public static Column Of(Itinerary itinerary, double cost, IEnumerable<(Charge Charge, double Held)> charges)
    {
        var entries = new Dictionary<int, double> { [Instance.VehiclesRow] = 1, [Instance.RowOf(itinerary.Fleet)] = 1 };
        foreach (var seat in itinerary.Seats)
            entries[seat.Row] = 1;
        foreach (
            var (charge, held) in charges.Where(use => use.Charge.Site.CountsChargers || use.Charge.Site.CountsPower)
        )
        {
            foreach (var (from, to, period) in charge.Site.Cut(charge.From, charge.To))
            {
                var share = (double)(to - from) / period.Seconds;
                if (period.ChargerRow >= 0)
                    entries[period.ChargerRow] = entries.GetValueOrDefault(period.ChargerRow) + share * held;
                if (period.PowerRow >= 0)
                    entries[period.PowerRow] =
                        entries.GetValueOrDefault(period.PowerRow) + share * charge.Kw / charge.Site.PowerKw;
            }
        }

        return new Column(itinerary, cost, [.. entries.Keys], [.. entries.Values]);
    }
}
