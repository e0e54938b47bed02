namespace SimOpt.Simulation.Charging;

/// <summary>
/// The chargers and power that yesterday's and tomorrow's plans hold while today's runs. A duty lasts up to 24 hours
/// from its own start, so one vehicle's night overlaps another's morning. Those days are taken to go as planned.
/// </summary>
internal sealed class OtherDaysLoad
{
    private static readonly int[] NeighbouringDays = [-2, -1, 1, 2];

    private readonly (double From, int Chargers, double Kw)[] steps;

    public OtherDaysLoad(IEnumerable<Activity> charges)
    {
        var changesByMoment = charges
            .Where(charge => charge.Seconds > 0)
            .SelectMany(Changes)
            .GroupBy(change => change.Seconds)
            .OrderBy(moment => moment.Key);
        List<(double From, int Chargers, double Kw)> found = [(double.NegativeInfinity, 0, 0)];
        foreach (var moment in changesByMoment)
        {
            var chargers = found[^1].Chargers + moment.Sum(change => change.Chargers);
            var kw = chargers == 0 ? 0 : found[^1].Kw + moment.Sum(change => change.Kw);
            found.Add((moment.Key, chargers, kw));
        }

        steps = [.. found, (double.PositiveInfinity, 0, 0)];
    }

    public (double From, int Chargers, double Kw) this[int step] => steps[step];

    /// <summary>The step that holds at a moment, searching on from an earlier one.</summary>
    public int StepAt(double seconds, int step)
    {
        while (steps[step + 1].From <= seconds)
            step++;
        return step;
    }

    /// <summary>When a charge takes and frees its charger and power on each of the other days.</summary>
    private static IEnumerable<(int Seconds, int Chargers, double Kw)> Changes(Activity charge)
    {
        var kw = charge.EnergyKwh / charge.Hours;
        foreach (var days in NeighbouringDays)
        {
            var shift = days * ClockTime.SecondsPerDay;
            yield return (charge.Start.Seconds + shift, 1, kw);
            yield return (charge.End.Seconds + shift, -1, -kw);
        }
    }
}
