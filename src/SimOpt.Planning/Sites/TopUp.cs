using SimOpt.Planning.Problem;

namespace SimOpt.Planning.Sites;

/// <summary>Charges as early and as much as the bookings allow, whatever the price.</summary>
internal static class TopUp
{
    private const double LeastKwh = 1e-6;

    /// <summary>The stretches of a stay in which a charger is free.</summary>
    public static List<FreeWindow> Free(Timetable timetable, Bookings bookings, Stay stay) =>
        stay.Site.CanCharge && stay.To > stay.From ? FreeWindow.Legal(timetable, bookings[stay.Site], stay) : [];

    /// <summary>
    /// The charges that raise a battery from a level, which may be below the floor. A curve gets a row for each of its
    /// rates.
    /// </summary>
    public static List<Charge> Fill(Timetable timetable, Fleet fleet, Stay stay, List<FreeWindow> free, double level)
    {
        var charges = new List<Charge>();
        var (slotted, shortest) = (stay.ByDay && timetable.Slots is not null, Math.Max(1, timetable.MinCharge));
        foreach (var block in free.Where(block => charges.Count == 0 || charges[^1].To <= block.From))
        {
            var bands = fleet.Bands(block.Kw);
            for (
                var from = block.From;
                block.To - from >= shortest && bands.Length > 0 && level < bands[^1].Top - LeastKwh;

            )
            {
                // A slot, or what is too short to be two rows, takes the one rate that gets furthest.
                var left = block.To - from;
                var band =
                    slotted || left < 2 * shortest
                        ? bands.MaxBy(band => Math.Min(band.Top, level + band.KwhPerSecond * left))
                        : Array.Find(bands, band => band.Top > level + LeastKwh);
                var kwh = Math.Min(band.Top - level, band.KwhPerSecond * left);
                var seconds = slotted ? left : Math.Clamp((int)Math.Ceiling(kwh / band.KwhPerSecond), shortest, left);
                charges.Add(new Charge(stay.Step, stay.Site, from, from += seconds, kwh));
                level += kwh;
            }
        }

        return charges;
    }
}
