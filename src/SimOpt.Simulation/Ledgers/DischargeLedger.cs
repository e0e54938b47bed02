using SimOpt.Simulation.Schedules;
using SimOpt.Simulation.Statistics;

namespace SimOpt.Simulation.Ledgers;

/// <summary>Counts how far below full a vehicle's battery goes each day, to say what size it needs.</summary>
internal sealed class DischargeLedger(TallyLayout layout, PlannedDuty duty)
{
    private const int MarksInBattery = 1000;
    private const int MostBatteries = 20;

    private readonly bool varies = layout.Varies;
    private readonly Histogram depths = new(layout, 0, duty.RatedKwh / MarksInBattery, MostBatteries * MarksInBattery);

    private double UsableKwh => duty.FullKwh - duty.FloorKwh;

    public void AddDay(Tally tally, double marginKwh) => depths.Add(tally, UsableKwh - marginKwh);

    /// <summary>See <see cref="SimulatedVehicle.NeededBatteryKwh"/>.</summary>
    public Figure? NeededBatteryKwh(Tally tally)
    {
        const double share = BatterySizing.ShareOfDays;
        var seen = depths.Read(tally);
        double Size(double ofDays) =>
            BatterySizing.RatedKwhFor(duty.Type, duty.RatedKwh, seen.Quantile(ofDays), UsableKwh / duty.RatedKwh);

        // The share of the days that lie under the true quantile is binomial, which bounds it between two others.
        var halfWidth = varies ? Confidence.Z * Math.Sqrt(share * (1 - share) / tally.Runs) : 0;
        var high = share + halfWidth < 1 ? Size(share + halfWidth) : double.PositiveInfinity;
        var size = Size(share);
        return double.IsFinite(size) ? new Figure(size, Size(share - halfWidth), high) : null;
    }
}
