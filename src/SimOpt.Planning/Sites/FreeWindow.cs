using SimOpt.Planning.Problem;

namespace SimOpt.Planning.Sites;

/// <summary>
/// A stretch in which one charger can be held at up to <paramref name="Kw"/>, for <paramref name="Premium"/> a kWh
/// beyond the base price.
/// </summary>
internal readonly record struct FreeWindow(int From, int To, double Kw, double Premium)
{
    public int Seconds => To - From;

    /// <summary>This block and the one that starts as it ends, as one at an even rate.</summary>
    public FreeWindow Join(FreeWindow next) =>
        new(
            From,
            next.To,
            Math.Min(Kw, next.Kw),
            (Premium * Seconds + next.Premium * next.Seconds) / (Seconds + next.Seconds)
        );

    /// <summary>
    /// The blocks of a stay that can each be one charge under the rules. With slots they may overlap.
    /// </summary>
    public static List<FreeWindow> Legal(Timetable timetable, SiteBookings bookings, Stay stay)
    {
        if (stay.ByDay && timetable.Slots is { } slots)
            return slots.Length < timetable.MinCharge ? [] : FreeSlots(timetable, bookings, stay);

        var blocks = new List<FreeWindow>();
        foreach (var block in bookings.Free(stay.From, stay.To))
        {
            if (
                blocks is [.., var last]
                && last.To == block.From
                && Math.Min(last.Seconds, block.Seconds) < timetable.MinCharge
            )
                blocks[^1] = last.Join(block);
            else
                blocks.Add(block);
        }

        blocks.RemoveAll(block => block.Seconds < timetable.MinCharge);
        return blocks;
    }

    private static List<FreeWindow> FreeSlots(Timetable timetable, SiteBookings bookings, Stay stay)
    {
        var free = new List<FreeWindow>();
        foreach (var (from, to) in timetable.SlotsWithin(stay.From, stay.To))
        {
            var parts = bookings.Free(from, to);
            if (parts.Sum(part => part.Seconds) == to - from)
                free.Add(parts.Aggregate((whole, part) => whole.Join(part)));
        }

        return free;
    }
}
