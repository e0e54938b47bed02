using SimOpt.Planning.Connections;
using SimOpt.Planning.Duties;
using SimOpt.Planning.Instances;
using SimOpt.Planning.Problem;
using SimOpt.Planning.Sites;

namespace SimOpt.Planning.Charging;

/// <summary>Fits a charged itinerary to the rules on standing at a charging site that is not a depot.</summary>
internal static class Standing
{
    /// <summary>The duty, or null if a charger that it must hold is not free.</summary>
    public static ChargedDuty? Settle(Instance instance, Bookings bookings, Itinerary itinerary, List<Charge> charges)
    {
        var timetable = instance.Timetable;
        var steps = (Step[])itinerary.Steps.Clone();
        var firstTrip = Array.FindIndex(steps, step => step.Seat is not null);
        var lastTrip = Array.FindLastIndex(steps, step => step.Seat is not null);
        for (var i = 0; i + 1 < steps.Length; i++)
        {
            if (instance.ChargerAt(steps[i].To) is not { } station)
                continue;
            var rows = charges.FindAll(charge => charge.Step == i);
            var passesThrough = !station.Definition.Depot && steps[i].Seat is null && steps[i + 1].Seat is null;

            // A vehicle on its way to a depot leaves as soon as it is charged.
            var done = rows is [.., var last] ? last.To : steps[i].End;
            if (i >= lastTrip && !itinerary.Fleet.FeelsWeather && (rows.Count > 0 || !passesThrough))
                steps[i + 1] = steps[i + 1] with { Start = done, End = done + steps[i + 1].End - steps[i + 1].Start };
            if (station.Definition.Depot)
                continue;

            var turn = steps[i + 1].Seat is not null && i >= firstTrip ? timetable.Turn : 0;
            var stay = new Stay(i, station, steps[i].End, steps[i + 1].Start - turn, ByDay: i < lastTrip);
            if (Hold(timetable, bookings[station], stay, rows, steps[i + 1].Start, passesThrough) is not { } holds)
                return null;
            charges.AddRange(holds);
        }

        return new ChargedDuty(
            instance,
            new Itinerary(itinerary.Fleet, steps),
            [.. charges.OrderBy(charge => charge.Step).ThenBy(charge => charge.From)]
        );
    }

    /// <summary>The rows without energy that keep each wait within its limit, and two deadheads apart.</summary>
    private static List<Charge>? Hold(
        Timetable timetable,
        SiteBookings bookings,
        Stay stay,
        List<Charge> rows,
        int leaves,
        bool passesThrough
    )
    {
        var holds = new List<Charge>();
        var patience = timetable.MaxWait ?? int.MaxValue / 2;
        var slotted = stay.ByDay && timetable.Slots is not null;
        var since = stay.From;
        foreach (var (from, to) in rows.Select(row => (row.From, row.To)).Append((leaves, leaves)))
        {
            while (from - since > patience || (passesThrough && rows.Count + holds.Count == 0))
            {
                var blocks = FreeWindow.Legal(
                    timetable,
                    bookings,
                    stay with
                    {
                        From = since,
                        To = Math.Min(from, stay.To),
                    }
                );
                var reachable = blocks.FindLastIndex(block => block.From - since <= patience);
                if (reachable < 0)
                    return null;
                var (block, shortest) = (blocks[reachable], Math.Max(1, timetable.MinCharge));
                var start = slotted
                    ? block.From
                    : Math.Min(block.To - shortest, Math.Max(block.From, Math.Min(since + patience, from - patience)));
                since = slotted ? block.To : Math.Min(block.To, Math.Max(start + shortest, from - patience));
                holds.Add(new Charge(stay.Step, stay.Site, start, since, 0));
            }

            since = to;
        }

        return holds;
    }
}
