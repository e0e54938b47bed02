using SimOpt.Simulation.Schedules;
using SimOpt.Simulation.Statistics;

namespace SimOpt.Simulation.Ledgers;

/// <summary>What is counted of one vehicle.</summary>
internal sealed class VehicleLedger(TallyLayout layout, PlannedDuty duty, TraceRecorder? trace)
{
    private const int MarksInBattery = 1000;

    private readonly VehicleMeasures measures = new(layout, duty.Name);

    /// <summary>For each row of its own duty, the days on which it first fails there.</summary>
    private readonly int failures = layout.Cells(duty.Rows.Length);

    /// <summary>Null if it is electric.</summary>
    public FuelUse? Fuel => duty.Type.Fuel;

    /// <summary>Null without traces, or without a battery.</summary>
    public TraceRecorder? Trace { get; } = trace;

    /// <summary>Null unless the vehicle is an electric block of a given table.</summary>
    public DischargeLedger? Discharges { get; init; }

    /// <summary>
    /// Its lowest margin above the floor each day, in kWh, from half a battery below to a whole one above. It is
    /// always 0 for a vehicle that burns fuel.
    /// </summary>
    public Histogram Margins { get; } =
        new(
            layout,
            -duty.RatedKwh / 2,
            duty.Type.BurnsFuel ? 1 : duty.RatedKwh / MarksInBattery,
            MarksInBattery * 3 / 2 + 1
        );

    public void AddWait(Tally tally, double seconds) => measures.AddWait(tally, seconds);

    public void AddDay(Tally tally, in VehicleOutcome outcome)
    {
        Margins.Add(tally, outcome.MarginKwh);
        Discharges?.AddDay(tally, outcome.MarginKwh);
        measures.AddDay(tally, outcome.LowestSoc, outcome.UsedKwh);
        if (outcome.FailedOn is null)
            return;
        measures.AddFailure(tally, -outcome.MarginKwh, outcome.IsStranded);
        var row = Array.IndexOf(duty.Rows, outcome.FailedOn);
        if (row >= 0)
            tally.Cells[failures + row]++;
    }

    public SimulatedVehicle Read(Tally tally)
    {
        var weakest = duty
            .Rows.Select((row, i) => (Row: row, Days: tally.Cells[failures + i]))
            .Where(row => row.Days > 0)
            .OrderByDescending(row => row.Days)
            .FirstOrDefault()
            .Row;
        return measures.Read(tally) with
        {
            FailsOn = weakest?.Label,
            FailsAt = weakest?.Activity.Start,
            NeededBatteryKwh = Discharges?.NeededBatteryKwh(tally),
        };
    }

    /// <summary>This vehicle as a cause of failures; null if it never fails.</summary>
    public FailureCause? Cause(SimulatedVehicle read)
    {
        if (read.BelowFloorShare.Mean == 0)
            return null;
        var where = read.FailsOn ?? "a duty that it has taken over";
        var (meanKwh, worstKwh) = (read.ShortfallKwh.Mean, read.WorstShortfallKwh);
        return new FailureCause
        {
            Kind = CauseKind.Vehicle,
            Subject = duty.Name,
            At = read.FailsAt ?? default,
            PerDay = read.BelowFloorShare,
            Detail =
                $"It first goes below the floor mostly on {where}, "
                + Invariant($"and lacks {meanKwh:0.0} kWh on such days ({worstKwh:0.0} at worst)."),
        };
    }
}
