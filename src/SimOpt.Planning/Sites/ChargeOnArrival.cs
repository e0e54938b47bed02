using SimOpt.Planning.Common;
using SimOpt.Planning.Problem;

namespace SimOpt.Planning.Sites;

/// <summary>Charges as early and as much as the free chargers allow, whatever the price.</summary>
internal static class ChargeOnArrival
{
    /// <summary>
    /// The charges that raise a battery from a level, which may be below the floor. A curve gets a row for each of its
    /// rates.
    /// </summary>
    public static List<Charge> Fill(Fleet fleet, Stay stay, List<FreeWindow> windows, double level)
    {
        var charges = new List<Charge>();
        var shortest = stay.Site.Rules.Shortest;
        foreach (var window in windows)
        {
            if (charges is [.., var last] && last.To > window.From)
                continue;

            var bands = fleet.Bands(window.Kw);
            var from = window.From;
            while (window.To - from >= shortest && bands is [.., var slowest] && level < slowest.Top - Epsilon.Kwh)
            {
                var left = window.To - from;
                var isOneRow = stay.IsSlotted || left < 2 * shortest;
                var band = isOneRow ? FurthestBand(bands, level, left) : FastestBand(bands, level);
                var kwh = Math.Min(band.Top - level, band.KwhPerSecond * left);
                var needed = (int)Math.Ceiling(kwh / band.KwhPerSecond);
                var seconds = stay.IsSlotted ? left : Math.Clamp(needed, shortest, left);
                charges.Add(new Charge(stay.Step, stay.Site, from, from + seconds, kwh));
                from += seconds;
                level += kwh;
            }
        }
        return charges;
    }

    private static Band FurthestBand(Band[] bands, double level, int seconds) =>
        bands.MaxBy(band => Math.Min(band.Top, level + band.KwhPerSecond * seconds));

    private static Band FastestBand(Band[] bands, double level) =>
        Array.Find(bands, band => band.Top > level + Epsilon.Kwh);
}
