namespace SimOpt.Simulation.Charging;

/// <summary>
/// The chargers and power that yesterday's and tomorrow's plans hold while today's runs. A duty lasts up to 24 hours
/// from its own start, so one vehicle's night overlaps another's morning. Those days are taken to go as planned.
/// </summary>
internal sealed class OtherDaysLoad
{
    private readonly Step[] steps;

    /// <param name="plugIns">The other days' plug-ins, each with the seconds that bring it onto today's clock.</param>
    /// <param name="noticeSeconds">How far ahead <see cref="Step.ChargersSoon"/> looks.</param>
    public OtherDaysLoad(IEnumerable<(Site Site, ChargerStay Stay, int Shift)> plugIns, int noticeSeconds = 0)
    {
        var changesByMoment = plugIns
            .SelectMany(plugIn => Changes(plugIn.Site, plugIn.Stay, plugIn.Shift))
            .GroupBy(change => change.Seconds)
            .OrderBy(moment => moment.Key);
        List<Step> found = [new(double.NegativeInfinity, 0, 0)];
        foreach (var moment in changesByMoment)
        {
            var chargers = found[^1].Chargers + moment.Sum(change => change.Chargers);
            var kw = chargers == 0 ? 0 : found[^1].Kw + moment.Sum(change => change.Kw);
            found.Add(new Step(moment.Key, chargers, kw));
        }

        steps = [.. found, new(double.PositiveInfinity, 0, 0)];
        for (var i = 0; i < found.Count; i++)
        {
            var most = 0;
            for (var later = i; steps[later].From <= steps[i].From + noticeSeconds; later++)
                most = Math.Max(most, steps[later].Chargers);
            steps[i] = steps[i] with { ChargersSoon = most };
        }
    }

    public ref readonly Step this[int step] => ref steps[step];

    /// <summary>The step that holds at a moment, searching on from an earlier one.</summary>
    public int StepAt(double seconds, int step)
    {
        while (steps[step + 1].From <= seconds)
            step++;
        return step;
    }

    /// <summary>When a plug-in takes and frees its charger and its power.</summary>
    private static IEnumerable<(int Seconds, int Chargers, double Kw)> Changes(Site site, ChargerStay stay, int shift)
    {
        if (stay.End <= stay.Start)
            yield break;

        // A step begins when any other vehicle must unplug, for the changeover to be done in time.
        yield return (stay.Start.Seconds + shift - site.ChangeoverSeconds, 0, 0);
        yield return (stay.Start.Seconds + shift, 1, 0);
        yield return (stay.End.Seconds + shift + site.ChangeoverSeconds, -1, 0);
        foreach (var row in stay.Rows.Where(row => row.Seconds > 0))
        {
            var kw = site.BoughtKwh(row.EnergyKwh) / row.Hours;
            yield return (row.Start.Seconds + shift, 0, kw);
            yield return (row.End.Seconds + shift, 0, -kw);
        }
    }

    /// <summary>What the other days hold from a moment on.</summary>
    /// <param name="From">The moment, in seconds.</param>
    /// <param name="Chargers">The chargers that are in use or in their changeover.</param>
    /// <param name="Kw">The draw from the grid.</param>
    /// <param name="ChargersSoon">The most chargers that are so held between now and the end of the notice.</param>
    internal readonly record struct Step(double From, int Chargers, double Kw, int ChargersSoon = 0);
}
