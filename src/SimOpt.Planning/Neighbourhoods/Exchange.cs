using SimOpt.Planning.Charging;
using SimOpt.Planning.Common;
using SimOpt.Planning.Duties;

namespace SimOpt.Planning.Neighbourhoods;

/// <summary>A change to a schedule: some duties give way to others.</summary>
internal sealed record Exchange(HashSet<ChargedDuty> Removed, List<ChargedDuty> Added, double Saving)
{
    /// <summary>The schedule after the change, or null if other changes have got in its way.</summary>
    public Schedule? ApplyTo(Schedule schedule)
    {
        var kept = schedule.Duties.Where(duty => !Removed.Contains(duty)).ToList();
        if (kept.Count + Removed.Count != schedule.Duties.Count)
            return null;

        var changed = new Schedule(schedule.Instance, [.. kept, .. Added]);
        if (changed.PenalizedCost <= schedule.PenalizedCost - Saving + Epsilon.Cost)
            return changed;

        // Another change has taken some of the chargers that this one counted on.
        var itineraries = Added.ConvertAll(duty => duty.Booked);
        var (placed, failed) = ChargeScheduler.Run(schedule.Instance, kept, itineraries, schedule.Chargers, null);
        return failed.Count == 0 ? placed : null;
    }
}
