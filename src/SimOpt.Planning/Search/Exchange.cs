namespace SimOpt.Planning;

/// <summary>A change to a schedule: some tours give way to others.</summary>
internal sealed record Exchange(HashSet<Tour> Removed, List<Tour> Added, double Saving)
{
    /// <summary>The schedule after the change, or null if other changes have got in its way.</summary>
    public Schedule? ApplyTo(Schedule schedule)
    {
        var kept = schedule.Tours.Where(tour => !Removed.Contains(tour)).ToList();
        if (kept.Count + Removed.Count != schedule.Tours.Count)
            return null;
        var changed = new Schedule(schedule.Instance, [.. kept, .. Added]);
        if (changed.FitsStations && changed.Cost <= schedule.Cost - Saving + 1e-6)
            return changed;
        var (placed, failed) = ChargeScheduler.Run(
            schedule.Instance,
            kept,
            [.. Added.Select(tour => tour.Column.Itinerary)],
            schedule.Chargers,
            null
        );
        return failed.Count == 0 ? placed : null;
    }
}
