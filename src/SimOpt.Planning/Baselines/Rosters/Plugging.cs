using SimOpt.Planning.Problem;
using SimOpt.Planning.Sites;

namespace SimOpt.Planning.Baselines.Rosters;

/// <summary>
/// One unbroken stay on a charger, in whole minutes as in both papers. A charging curve makes it several rows.
/// </summary>
/// <param name="Site">The site's place.</param>
/// <param name="Start">The first minute.</param>
/// <param name="Minutes">Its length; 0 for no charge.</param>
/// <param name="Kwh">The energy.</param>
/// <param name="Cost">The electricity, and by day the fees and the time.</param>
internal readonly record struct Plugging(int Site, int Start, int Minutes, double Kwh, double Cost)
{
    public const double LeastKwh = 1e-6;

    public int End => Start + Minutes;

    /// <summary>
    /// Charges from a level until the battery is full or the minutes are over, and records the rows if a vehicle is
    /// given.
    /// </summary>
    public static Plugging Of(
        Layout layout,
        Fleet fleet,
        int site,
        (int Start, int Minutes) room,
        double level,
        bool byDay,
        RosterVehicle? recorded = null
    )
    {
        var bands = layout.Bands(fleet, site);
        var slotted = byDay && layout.Timetable.Slots is not null;
        var shortest = Math.Max(slotted ? room.Minutes : 1, MinutePrices.After(layout.Timetable.MinCharge));
        var done = new Plugging(site, room.Start, 0, 0, 0);
        for (var i = 0; i < bands.Length && room.Minutes - done.Minutes is var left && left >= shortest; i++)
        {
            var kwh = Gain(bands[i], level + done.Kwh, left);
            if (kwh < LeastKwh || (slotted && i + 1 < bands.Length && Gain(bands[i + 1], level, left) > kwh))
                continue;
            var minutes = Math.Clamp((int)Math.Ceiling(kwh / (60 * bands[i].KwhPerSecond) - 1e-9), shortest, left);
            var cost =
                kwh * layout.Prices.Mean(done.End, minutes)
                + (byDay ? fleet.PerCharge + 60 * minutes * fleet.PerChargingSecond : 0);
            recorded?.Charges.Add(
                new Charge(
                    recorded.Steps.Count - 1,
                    layout.Instance.Sites[site],
                    60 * done.End,
                    60 * (done.End + minutes),
                    kwh
                )
            );
            done = new Plugging(site, room.Start, done.Minutes + minutes, done.Kwh + kwh, done.Cost + cost);
        }

        return done;
    }

    private static double Gain(Band band, double level, int minutes) =>
        Math.Min(band.Top - level, 60 * minutes * band.KwhPerSecond);
}
