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
        int Changeover(string place) => index.Sites.GetValueOrDefault(place)?.ChangeoverSeconds ?? 0;
        List<PlugIn> plugIns = [];
        foreach (var (row, charge) in duty.Rows.Index().Where(row => row.Item.Kind == ActivityKind.Charge))
        {
            if (
                plugIns is [.., var last]
                && last.LastRow == row - 1
                && last.Span.To == charge.Start
                && last.Site == charge.From
            )
                plugIns[^1] = last with { LastRow = row };
            else
                plugIns.Add(new PlugIn(duty, row, row, Changeover(charge.From)));
        }

        return plugIns;
    }
}
