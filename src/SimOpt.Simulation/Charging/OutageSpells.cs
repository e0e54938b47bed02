using SimOpt.Simulation.Engine;

namespace SimOpt.Simulation.Charging;

/// <summary>The endless series of times, in seconds, during which chargers are out of service.</summary>
internal static class OutageSpells
{
    /// <summary>Every plan's chargers start their history here, so that all plans meet the same failures.</summary>
    private const double Origin = -ClockTime.SecondsPerDay;

    /// <summary>A stress test's outage, which recurs every day.</summary>
    public static IEnumerable<(double From, double To)> Daily(Stress outage)
    {
        for (var from = Origin + ClockTime.WithinDay(outage.From!.Value.Seconds); ; from += ClockTime.SecondsPerDay)
            yield return (from, from + 3600 * outage.Level);
    }

    /// <summary>
    /// One charger's failures. It starts broken as often as it is in the long run, and exponential times have no memory
    /// of how long it has been.
    /// </summary>
    public static IEnumerable<(double From, double To)> AtRandom(ChargerFailures failures, RandomStream stream)
    {
        var (hoursBetween, repairHours) = failures;
        var startsBroken = stream.NextDouble() * (hoursBetween + repairHours) < repairHours;
        var from = startsBroken ? Origin : Origin + stream.NextExponential(3600 * hoursBetween);
        while (true)
        {
            var to = from + stream.NextExponential(3600 * repairHours);
            yield return (from, to);
            from = to + stream.NextExponential(3600 * hoursBetween);
        }
    }
}
