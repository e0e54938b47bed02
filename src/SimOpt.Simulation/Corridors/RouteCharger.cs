using SimOpt.Simulation.Charging;
using SimOpt.Simulation.Engine;

namespace SimOpt.Simulation.Corridors;

/// <summary>
/// The charging points at one stop in one direction. Buses take them in the order in which they come, each for one
/// dwell.
/// </summary>
internal sealed class RouteCharger(LineSchedule schedule, RouteStop stop)
{
    private readonly string site = CorridorTimetable.Place(stop.Km);
    private readonly double dwellSeconds = schedule.Corridor.ChargingDwellHours * 3600;
    private readonly double[] freeAt = new double[schedule.Timetable.PointsEachWay];
    private readonly RandomStream stream = new(schedule.Options.Seed);
    private readonly List<IEnumerator<(double From, double To)>> spells = [];
    private int nextPoint;

    public double BusySeconds { get; private set; }

    public void Begin(int day)
    {
        Array.Fill(freeAt, double.NegativeInfinity);
        (nextPoint, BusySeconds) = (0, 0);
        spells.Clear();
        if (schedule.Scenario.Uncertainty.ChargerFailures is { } failures)
        {
            var entity = RandomStream.Entity(site, stop.Direction);
            Follow(OutageSpells.AtRandom(failures, stream.Of(day, entity, Purpose.ChargerFailure)));
        }

        if (schedule.Options.Stress is not { IsOutage: true } outage || outage.Site != site)
            return;

        // The outage of one charger is that of the outward side.
        if (outage.Kind == StressKind.SiteOutage || stop.Direction == 0)
            Follow(OutageSpells.Daily(outage));
    }

    /// <summary>
    /// Queues a bus that arrives now, and returns when its dwell starts and whether there is power then.
    /// </summary>
    public (double Start, bool Works) Book(double now)
    {
        var start = Math.Max(now, freeAt[nextPoint]);
        freeAt[nextPoint] = start + dwellSeconds;
        nextPoint = (nextPoint + 1) % freeAt.Length;
        var works = true;
        foreach (var spell in spells)
        {
            while (spell.Current.To <= start)
                spell.MoveNext();
            works &= start < spell.Current.From;
        }

        BusySeconds += works ? dwellSeconds : 0;
        return (start, works);
    }

    private void Follow(IEnumerable<(double From, double To)> endlessSpells)
    {
        spells.Add(endlessSpells.GetEnumerator());
        spells[^1].MoveNext();
    }
}
