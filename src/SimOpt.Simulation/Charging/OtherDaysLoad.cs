namespace SimOpt.Simulation.Charging;

/// <summary>
/// The chargers and power that yesterday's and tomorrow's plans hold while today's runs. A duty lasts up to 24 hours
/// from its own start, so one vehicle's night overlaps another's morning. Those days are taken to go as planned.
/// </summary>
internal sealed class OtherDaysLoad
{
    private readonly (double From, int Chargers, double Kw)[] steps;

    public OtherDaysLoad(IEnumerable<Activity> charges)
    {
        var changes =
            from charge in charges
            where charge.Seconds > 0
            from days in new[] { -2, -1, 1, 2 }
            from change in new[] { (charge.Start.Seconds, Sign: 1), (charge.End.Seconds, Sign: -1) }
            group (change.Sign, Kw: change.Sign * charge.EnergyKwh / charge.Hours) by change.Seconds
                + days * ClockTime.SecondsPerDay into moment
            orderby moment.Key
            select moment;
        List<(double From, int Chargers, double Kw)> found = [(double.NegativeInfinity, 0, 0)];
        foreach (var moment in changes)
        {
            var chargers = found[^1].Chargers + moment.Sum(change => change.Sign);
            found.Add((moment.Key, chargers, chargers == 0 ? 0 : found[^1].Kw + moment.Sum(change => change.Kw)));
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
}
