using SimOpt.Planning.Connections;
using SimOpt.Planning.Duties;
using SimOpt.Planning.Instances;
using SimOpt.Planning.Sites;

namespace SimOpt.Planning.Charging;

/// <summary>
/// Standing at a depot is free. So where a vehicle stands at a charger for longer than it charges, next to a stop at a
/// depot, the deadhead between the two can move to spend that time at the depot.
/// </summary>
internal static class Retiming
{
    public static bool CouldSave(Instance instance, Itinerary itinerary) =>
        itinerary.Fleet.PerWaitingSecond > 0 && PaidStays(instance, itinerary).Any();

    /// <summary>The itinerary with such stays cut to what their charges take; null if none is any longer.</summary>
    public static Itinerary? Trimmed(ChargedDuty duty)
    {
        var steps = (Step[])duty.Itinerary.Steps.Clone();
        foreach (var (stay, leavesForDepot) in PaidStays(duty.Instance, duty.Itinerary))
        {
            var rows = duty.Charges.Where(charge => charge.Step == stay.Step).ToList();
            if (leavesForDepot)
            {
                var done = rows is [.., var last] ? last.To : stay.From;
                steps[stay.Step + 1] = steps[stay.Step + 1].Delayed(done - stay.To);
            }
            else
            {
                var seconds = rows.Sum(row => row.Seconds);
                var start = seconds == 0 ? stay.To : stay.Site.Rules.LatestStart(stay.To, seconds);
                steps[stay.Step] = steps[stay.Step].Delayed(Math.Max(0, start - stay.From));
            }
        }
        return steps.SequenceEqual(duty.Itinerary.Steps) ? null : new Itinerary(duty.Itinerary.Fleet, steps);
    }

    /// <summary>The stays away from a depot that a deadhead to a depot ends, or else one from a depot begins.</summary>
    private static IEnumerable<(Stay Stay, bool LeavesForDepot)> PaidStays(Instance instance, Itinerary itinerary)
    {
        var steps = itinerary.Steps;
        foreach (
            var stay in itinerary.Stays(instance).Where(stay => !stay.Site.IsDepot && stay.Step + 1 < steps.Length)
        )
        {
            var (before, after) = (steps[stay.Step], steps[stay.Step + 1]);
            if (after.Seat is null && instance.Timetable.IsDepot(after.To))
                yield return (stay, true);
            else if (stay.ByDay && before.Seat is null && instance.Timetable.IsDepot(before.From))
                yield return (stay, false);
        }
    }
}
