using SimOpt.Simulation.Charging;
using SimOpt.Simulation.Engine;
using SimSharp;

namespace SimOpt.Simulation.Timetable;

/// <summary>Takes a site's chargers out of service: at random, and in a stress test's outage.</summary>
internal sealed class Breakdowns(ServiceDay day, ChargingSite site)
{
    private readonly Stress? outage =
        day.Schedule.Options.Stress is { IsOutage: true } stress && stress.Site == site.Id ? stress : null;
    private readonly Alarm outageAlarm = new(day.Clock);

    /// <summary>Empty unless chargers fail at random.</summary>
    private readonly Charger[] chargers =
    [
        .. from number in Enumerable.Range(
            0,
            day.Schedule.Scenario.Uncertainty.ChargerFailures is null ? 0 : site.Chargers
        )
        let stream = new RandomStream(day.Schedule.Options.Seed)
        select new Charger(new Alarm(day.Clock), stream, RandomStream.Entity(site.Id, number)),
    ];

    public void Begin(int dayNumber)
    {
        foreach (var (charger, (alarm, stream, entity)) in chargers.Index())
        {
            var spells = OutageSpells.AtRandom(
                day.Schedule.Scenario.Uncertainty.ChargerFailures!,
                stream.Of(dayNumber, entity, Purpose.ChargerFailure)
            );
            day.Clock.Process(TakeOut(charger..(charger + 1), alarm, spells));
        }

        if (outage is { Level: > 0 })
        {
            var affected = outage.Kind == StressKind.SiteOutage ? Range.All : ..1;
            day.Clock.Process(TakeOut(affected, outageAlarm, OutageSpells.Daily(outage)));
        }
    }

    private IEnumerable<Event> TakeOut(Range which, Alarm alarm, IEnumerable<(double From, double To)> spells)
    {
        var count = which.GetOffsetAndLength(site.Chargers).Length;
        foreach (var (from, to) in spells)
        {
            if (from >= day.Schedule.End)
                break;
            if (to <= day.Schedule.Start)
                continue;
            var until = Math.Min(to, day.Schedule.End);
            yield return alarm.At(from);
            day.Log?.Outage(site.Id, count, day.Now, until);
            site.AddFaults(which, 1);
            yield return alarm.At(until);
            site.AddFaults(which, -1);
        }
    }

    private sealed record Charger(Alarm Alarm, RandomStream Stream, ulong Entity);
}
