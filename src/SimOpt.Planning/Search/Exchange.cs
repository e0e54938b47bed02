using SimOpt.Planning.Charging;
using SimOpt.Planning.Duties;

namespace SimOpt.Planning.Search;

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
        if (changed.OverbookedHours == 0 && changed.Cost <= schedule.Cost - Saving + 1e-6)
            return changed;
        var (placed, failed) = ChargeScheduler.Run(
            schedule.Instance,
            kept,
            [.. Added.Select(duty => duty.Booked)],
            schedule.Chargers,
            null
        );
        return failed.Count == 0 ? placed : null;
    }
}
