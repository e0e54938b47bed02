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
        foreach (var window in windows)
        {
            var from = window.From;
            if (charges is [.., var last] && last.To != from)
            {
                // A slot cannot start late, and any other charge waits for the changeover after the last.
                from = Math.Max(from, last.To + stay.Site.Changeover);
                if (stay.IsSlotted && from > window.From)
                    continue;
            }
            level = Fill(fleet.Bands(window.Kw), stay with { From = from, To = window.To }, level, charges);
        }

        return charges;
    }

    /// <summary>
    /// Adds the charges of a stay that is one free window to a list, and returns the level that they reach.
    /// </summary>
    /// <param name="bands">The rates at the window's power.</param>
    /// <param name="window">The stay.</param>
    /// <param name="level">The level at its start.</param>
    /// <param name="charges">The list.</param>
    /// <param name="tick">The seconds to whose multiples the charges' lengths are rounded up.</param>
    public static double Fill(Band[] bands, in Stay window, double level, List<Charge> charges, int tick = 1)
    {
        var shortest = Timetable.RoundUp(window.Site.Rules.Shortest, tick);
        var from = window.From;
        while (window.To - from >= shortest && bands is [.., var slowest] && level < slowest.Top - Epsilon.Kwh)
        {
            var left = window.To - from;
            var isOneRow = window.IsSlotted || left < 2 * shortest;
            var band = isOneRow ? FurthestBand(bands, level, left) : FastestBand(bands, level);
            var kwh = Math.Min(band.Top - level, band.KwhPerSecond * left);
            var needed = tick * (int)Math.Ceiling((kwh / band.KwhPerSecond - Epsilon.Whole) / tick);
            var seconds = window.IsSlotted ? left : Math.Clamp(needed, shortest, left);
            charges.Add(new Charge(window.Step, window.Site, from, from + seconds, kwh));
            from += seconds;
            level += kwh;
        }

        return level;
    }

    private static Band FurthestBand(Band[] bands, double level, int seconds)
    {
        double Reach(Band band) => Math.Min(band.Top, level + band.KwhPerSecond * seconds);

        var furthest = bands[0];
        foreach (var band in bands.AsSpan(1))
        {
            if (Reach(band) > Reach(furthest))
                furthest = band;
        }

        return furthest;
    }

    private static Band FastestBand(Band[] bands, double level)
    {
        var first = 0;
        while (bands[first].Top <= level + Epsilon.Kwh)
            first++;
        return bands[first];
    }
}
