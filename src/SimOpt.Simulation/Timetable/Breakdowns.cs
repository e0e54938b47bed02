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
    private readonly (Alarm Alarm, RandomStream Stream, ulong Entity)[] chargers =
    [
        .. Enumerable
            .Range(0, day.Schedule.Scenario.Uncertainty.ChargerFailures is null ? 0 : site.Chargers)
            .Select(charger =>
                (
                    new Alarm(day.Clock),
                    new RandomStream(day.Schedule.Options.Seed),
                    RandomStream.Entity(site.Id, charger)
                )
            ),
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
            day.Clock.Process(
                TakeOut(outage.Kind == StressKind.SiteOutage ? .. : ..1, outageAlarm, OutageSpells.Daily(outage))
            );
    }

    private IEnumerable<Event> TakeOut(Range which, Alarm alarm, IEnumerable<(double From, double To)> spells)
    {
        foreach (
            var (from, to) in spells
                .TakeWhile(spell => spell.From < day.Schedule.End)
                .Where(spell => spell.To > day.Schedule.Start)
        )
        {
            yield return alarm.At(from);
            day.Log?.Outage(
                site.Id,
                which.GetOffsetAndLength(site.Chargers).Length,
                day.Now,
                Math.Min(to, day.Schedule.End)
            );
            site.AddFaults(which, 1);
            yield return alarm.At(Math.Min(to, day.Schedule.End));
            site.AddFaults(which, -1);
        }
    }
}
