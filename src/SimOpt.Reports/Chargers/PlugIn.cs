namespace SimOpt.Reports;

/// <summary>One vehicle's charges that follow without a gap, and so stay on one charger.</summary>
/// <param name="Duty">The vehicle's day.</param>
/// <param name="FirstRow">The index of the first charge among its rows.</param>
/// <param name="LastRow">That of the last.</param>
/// <param name="ChangeoverSeconds">How long the charger is out of use afterwards.</param>
internal sealed record PlugIn(DutyView Duty, int FirstRow, int LastRow, int ChangeoverSeconds)
{
    public string Site => Duty.Rows[FirstRow].From;

    /// <summary>From plugging in to unplugging.</summary>
    public ClockSpan Span => new(Duty.Rows[FirstRow].Start, Duty.Rows[LastRow].End);

    /// <summary>When no other vehicle can have its charger. Chargers are numbered by this alone.</summary>
    public ClockSpan Hold => new(Span.From, new ClockTime(Span.To.Seconds + ChangeoverSeconds));

    public IEnumerable<int> Rows => Enumerable.Range(FirstRow, LastRow - FirstRow + 1);

    /// <summary>A vehicle's plug-ins, in order.</summary>
    public static List<PlugIn> AllOf(DutyView duty, ScenarioIndex index)
    {
        List<PlugIn> plugIns = [];
        var row = 0;
        foreach (var stay in ChargerStay.Among(duty.Rows))
        {
            while (duty.Rows[row].Kind != ActivityKind.Charge)
                row++;
            var changeoverSeconds = index.Sites.GetValueOrDefault(stay.Site)?.ChangeoverSeconds ?? 0;
            plugIns.Add(new PlugIn(duty, row, row + stay.Rows.Count - 1, changeoverSeconds));
            row += stay.Rows.Count;
        }

        return plugIns;
    }
}
