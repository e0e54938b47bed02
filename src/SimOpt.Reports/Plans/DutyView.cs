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
        Tally = PlanTally.Of(index, duty, Type);
        var soc = HasBattery ? Type.Soc.Max : double.NaN;
        List<(double Hour, double Soc)> levels = [];
        foreach (var row in Rows)
        {
            levels.Add((row.Start.Hours, soc));
            levels.Add((row.End.Hours, soc += row.EnergyKwh / BatteryKwh));
        }

        Levels = levels;
        PlugIns = PlugIn.AllOf(this, index);
    }

    public string Vehicle { get; }

    public VehicleType Type { get; }

    public double BatteryKwh { get; }

    /// <summary>False if it burns fuel. Its levels are then all NaN.</summary>
    public bool HasBattery => !Type.BurnsFuel;

    public PlanTally Tally { get; }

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

    public double SocBefore(int row) => Levels[2 * row].Soc;

    public double SocAfter(int row) => Levels[2 * row + 1].Soc;

    public IEnumerable<Activity> RowsOf(ActivityKind kind) => Rows.Where(row => row.Kind == kind);

    /// <summary>
    /// Each trip but the first, with the minutes by which the trip before it may be late without delaying it.
    /// </summary>
    public IEnumerable<(Activity Trip, double SlackMinutes)> Connections()
    {
        double? arrival = null;
        string? linkedTrip = null;
        foreach (var row in Rows.Where(row => row.Kind != ActivityKind.Charge))
        {
            if (row.Kind == ActivityKind.Deadhead)
            {
                (arrival, linkedTrip) = (arrival + row.Minutes, null);
                continue;
            }

            var turnMinutes = row.TripId == linkedTrip ? 0 : index.Scenario.Rules.MinTurnMinutes;
            if (arrival is { } minute)
                yield return (row, row.Start.Minutes - minute - turnMinutes);
            (arrival, linkedTrip) = (row.End.Minutes, index.Trips.GetValueOrDefault(row.TripId ?? "")?.NextTripId);
        }
    }
}
