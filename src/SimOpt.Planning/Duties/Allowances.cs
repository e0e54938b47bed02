using SimOpt.Planning.Problem;
using SimOpt.Planning.Sites;

namespace SimOpt.Planning.Duties;

/// <summary>
/// Charges are sized for trips with their allowances, but a plan's rows carry nominal energies. Each plug-in aims for
/// the level that was planned, from the higher nominal level, so the allowance becomes power to spare with which a
/// vehicle can catch up.
/// </summary>
internal static class Allowances
{
    /// <summary>The same charges, with the energy that they give on a day without any excess.</summary>
    public static IReadOnlyList<Charge> TakeOff(Itinerary itinerary, IReadOnlyList<Charge> charges)
    {
        if (Array.TrueForAll(itinerary.Seats, seat => seat.Kwh == seat.NominalKwh))
            return charges;

        var fleet = itinerary.Fleet;
        var nominal = new List<Charge>(charges.Count);
        double unspent = 0;
        double room = 0;
        var driven = 0;
        foreach (var plugIn in PlugIns.In(charges))
        {
            List<Charge> rows = [.. charges.Take(plugIn)];
            for (; driven <= rows[0].Step; driven++)
            {
                var step = itinerary.Steps[driven];
                var used = step.Seat?.NominalKwh ?? itinerary.Kwh(step);
                unspent += itinerary.Kwh(step) - used;
                room += used;
            }

            var planned = rows.Sum(row => row.Kwh);
            var wouldBePetty = planned - unspent < PlugIns.LeastKwh;
            var given = wouldBePetty && room > planned - unspent ? Kept(fleet, rows, room) : Cut(fleet, rows, unspent);
            var kwh = given.Sum(row => row.Kwh);
            unspent -= planned - kwh;
            room -= kwh;
            nominal.AddRange(given);
        }
        return nominal;
    }

    /// <summary>
    /// A plug-in that the allowance would wipe out keeps its energy instead, as far as the fuller battery takes it.
    /// </summary>
    private static List<Charge> Kept(Fleet fleet, List<Charge> rows, double room)
    {
        var slowestKw = fleet.Type.ChargingCurve.Select(step => step.PowerKw).Append(double.PositiveInfinity).Min();
        var planned = rows.Sum(row => row.Kwh);
        var share = planned > 0 ? Math.Min(room / planned, slowestKw / rows.Max(row => row.Kw)) : 1;
        return Scaled(rows, Math.Min(1, share));
    }

    /// <summary>
    /// The rows with some energy less. It comes off all alike, or with a curve off the first, so that no rate goes on
    /// beyond its level.
    /// </summary>
    private static List<Charge> Cut(Fleet fleet, List<Charge> rows, double kwh)
    {
        if (kwh <= 0)
            return rows;
        if (fleet.Type.ChargingCurve.Count == 0)
            return Scaled(rows, Math.Max(0, 1 - kwh / rows.Sum(row => row.Kwh)));

        var cut = new List<Charge>(rows.Count);
        foreach (var row in rows)
        {
            var less = Math.Min(kwh, row.Kwh);
            kwh -= less;

            // A first row that is left empty gives its time to the next, unless that could raise a peak.
            if (cut is [{ Kwh: 0, Site.CountsPower: false } empty] && !row.Site.Rules.IsSlotted(byDay: true))
                cut[0] = row with { From = empty.From, Kwh = row.Kwh - less };
            else
                cut.Add(row with { Kwh = row.Kwh - less });
        }
        return cut;
    }

    private static List<Charge> Scaled(List<Charge> rows, double share) =>
        rows.ConvertAll(row => row with { Kwh = share * row.Kwh });
}
