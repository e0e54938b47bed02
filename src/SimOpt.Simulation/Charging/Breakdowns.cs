using SimSharp;

namespace SimOpt.Simulation;

/// <summary>Takes a site's chargers out of service: at random, and in a stress test's outage.</summary>
internal sealed class Breakdowns(ServiceDay day, ChargingSite site)
{
    /// <summary>Every plan's chargers start their history here, so that all plans meet the same failures.</summary>
    private const double Origin = -ClockTime.SecondsPerDay;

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
            var spells = Failures(
                day.Schedule.Scenario.Uncertainty.ChargerFailures!,
                stream.Of(dayNumber, entity, Purpose.ChargerFailure)
            );
            day.Clock.Process(TakeOut(charger..(charger + 1), alarm, spells));
        }

        if (outage is { Level: > 0 })
            day.Clock.Process(TakeOut(outage.Kind == StressKind.SiteOutage ? .. : ..1, outageAlarm, Outages(outage)));
    }

    public static IEnumerable<(double From, double To)> Outages(Stress outage)
    {
        for (var from = Origin + ClockTime.WithinDay(outage.From!.Value.Seconds); ; from += ClockTime.SecondsPerDay)
            yield return (from, from + 3600 * outage.Level);
    }

    /// <summary>
    /// A charger starts broken as often as it is in the long run, and exponential times have no memory of how long it
    /// has been.
    /// </summary>
    public static IEnumerable<(double From, double To)> Failures(ChargerFailures failures, RandomStream stream)
    {
        var (between, repair) = failures;
        var from =
            Origin + (stream.NextDouble() * (between + repair) < repair ? 0 : stream.NextExponential(3600 * between));
        while (true)
        {
            var to = from + stream.NextExponential(3600 * repair);
            yield return (from, to);
            from = to + stream.NextExponential(3600 * between);
        }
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
