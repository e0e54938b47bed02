namespace SimOpt.Reports;

/// <summary>One vehicle's planned day, in figures.</summary>
internal sealed class DutyView
{
    private readonly ScenarioIndex index;

    public DutyView(ScenarioIndex index, Design design, Duty duty)
    {
        this.index = index;
        (Vehicle, Rows, Type) = (duty.Vehicle, duty.Activities, index.Types[duty.Type]);
        BatteryKwh = design.BatteryOf(Type);
        var soc = Type.Soc.Max;
        List<(double Hour, double Soc)> levels = [];
        foreach (var row in Rows)
        {
            levels.Add((row.Start.Hours, soc));
            levels.Add((row.End.Hours, soc += row.EnergyKwh / BatteryKwh));
        }

        Levels = levels;
        PlugIns = PlugIn.AllOf(this);
    }

    public string Vehicle { get; }

    public VehicleType Type { get; }

    public double BatteryKwh { get; }

    /// <summary>At least one.</summary>
    public IReadOnlyList<Activity> Rows { get; }

    /// <summary>The planned state of charge at the start and end of each row.</summary>
    public IReadOnlyList<(double Hour, double Soc)> Levels { get; }

    public IReadOnlyList<PlugIn> PlugIns { get; }

    public double LowestSoc => Levels.Min(level => level.Soc);

    /// <summary>What is left above the floor at the lowest point.</summary>
    public double SpareKwh => (LowestSoc - Type.Soc.Min) * BatteryKwh;

    public int TripCount => RowsOf(ActivityKind.Trip).Count();

    public double EnergyKwh => -Rows.Where(row => row.Kind != ActivityKind.Charge).Sum(row => row.EnergyKwh);

    public double ServiceKm =>
        RowsOf(ActivityKind.Trip).Sum(row => index.Trips.GetValueOrDefault(row.TripId ?? "")?.DistanceKm ?? 0);

    public double DeadheadKm =>
        RowsOf(ActivityKind.Deadhead).Sum(row => index.FindDeadhead(row.From, row.To)?.DistanceKm ?? 0);

    /// <summary>The trips whose line differs from that of the trip before, where both have one.</summary>
    public int LineChanges
    {
        get
        {
            var lines = RowsOf(ActivityKind.Trip)
                .Select(row => index.Trips.GetValueOrDefault(row.TripId ?? "")?.Line ?? "")
                .ToList();
            return lines.Zip(lines.Skip(1)).Count(pair => pair is (not "", not "") && pair.First != pair.Second);
        }
    }

    public double SocBefore(int row) => Levels[2 * row].Soc;

    public double SocAfter(int row) => Levels[2 * row + 1].Soc;

    public IEnumerable<Activity> RowsOf(ActivityKind kind) => Rows.Where(row => row.Kind == kind);

    /// <summary>
    /// Each trip but the first, with the minutes by which the trip before it may be late without delaying it.
    /// </summary>
    public IEnumerable<(Activity Trip, double SlackMinutes)> Connections()
    {
        double? ready = null;
        foreach (var row in Rows)
        {
            if (row.Kind == ActivityKind.Deadhead)
                ready += row.Seconds / 60.0;
            if (row.Kind != ActivityKind.Trip)
                continue;
            if (ready is { } minute)
                yield return (row, row.Start.Minutes - minute);
            ready = row.End.Minutes + index.Scenario.Rules.MinTurnMinutes;
        }
    }
}
