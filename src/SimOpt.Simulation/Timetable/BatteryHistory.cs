using System.Runtime.InteropServices;
using SimOpt.Simulation.Charging;
using SimOpt.Simulation.Ledgers;
using SimOpt.Simulation.Schedules;

namespace SimOpt.Simulation.Timetable;

/// <summary>
/// What one vehicle's battery goes through in a day: its lowest level, where it first fails, and whether a charger is
/// to blame.
/// </summary>
internal sealed class BatteryHistory(ServiceDay day, Vehicle vehicle, VehicleLedger ledger)
{
    /// <summary>The corners of the day's state of charge, in order of time; null without a trace.</summary>
    private readonly List<(double Seconds, double Level)>? curve = ledger.Trace is null ? null : [];
    private double usedKwh;
    private double drivenKm;
    private double lowestKwh;
    private PlannedRow? failedOn;
    private double lackingKwh;
    private (ChargingSite? Site, double Kwh) lastMissed;

    public void Begin()
    {
        usedKwh = 0;
        drivenKm = 0;
        lowestKwh = vehicle.LevelKwh;
        failedOn = null;
        lackingKwh = 0;
        lastMissed = default;
        curve?.Clear();
        Mark(day.Schedule.Start, vehicle.LevelKwh);
    }

    /// <summary>Closes the trace, and sums up the day.</summary>
    public VehicleOutcome End()
    {
        Mark(double.PositiveInfinity, vehicle.LevelKwh);
        ledger.Trace?.Curve(day.Tally, CollectionsMarshal.AsSpan(curve));
        var lowestSoc = vehicle.Duty.SocAt(lowestKwh) ?? 1;
        var fuel = vehicle.Duty.Type.FuelFor(drivenKm);
        return new VehicleOutcome(usedKwh, fuel, lowestSoc, LowestMarginKwh(), failedOn, vehicle.IsEmpty);
    }

    /// <summary>Notes the energy for the part of a drive that the battery did not last for.</summary>
    public void AddLacking(double kwh) => lackingKwh += kwh;

    public void Drove(PlannedRow row, double kwh)
    {
        usedKwh += kwh;
        drivenKm += row.Km ?? 0;
        lowestKwh = Math.Min(lowestKwh, vehicle.LevelKwh);
        var belowKwh = vehicle.Duty.FloorKwh - vehicle.LevelKwh;
        if (failedOn is not null || (belowKwh <= Tolerance.Kwh && !vehicle.IsEmpty))
            return;
        failedOn = row;
        day.Log?.BelowFloor(vehicle, row, belowKwh + lackingKwh);
        if (lastMissed.Kwh >= belowKwh + lackingKwh)
            lastMissed.Site?.Ledger.AddFailure(day.Tally);
    }

    public void Charged(ChargeOrder order, ChargingSite site)
    {
        if (order.Continues)
            return;
        var missedKwh = order.TargetKwh - vehicle.LevelKwh;
        lastMissed = missedKwh > Tolerance.Kwh ? (site, missedKwh) : default;
        if (lastMissed.Site is null)
            return;
        day.Log?.ShortCharge(vehicle, site.Id, missedKwh);
        if (order.ByDay)
            site.Ledger.AddMissed(day.Tally, order.End, missedKwh);
    }

    /// <summary>Notes the level at a moment. It changes evenly from the moment before.</summary>
    public void Mark(double seconds, double kwh) => curve?.Add((seconds, kwh / vehicle.Duty.CapacityKwh));

    /// <summary>
    /// The least energy above the floor; for a stranded vehicle, had it gone on through the rest of its rows, with
    /// today's use and the planned charges.
    /// </summary>
    public double LowestMarginKwh()
    {
        var (duty, level) = (vehicle.Duty, vehicle.LevelKwh - lackingKwh);
        var lowest = Math.Min(lowestKwh, level);
        for (var i = vehicle.Next; vehicle.IsEmpty && i < duty.Rows.Length; i++)
        {
            var row = duty.Rows[i];
            level = row.Charge is null
                ? level - vehicle.KwhToday(row)
                : Math.Min(duty.FullKwh, level + row.Activity.EnergyKwh);
            lowest = Math.Min(lowest, level);
        }

        return lowest - duty.FloorKwh;
    }
}
