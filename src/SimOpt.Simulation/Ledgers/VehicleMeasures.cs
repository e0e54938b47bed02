using SimOpt.Simulation.Statistics;

namespace SimOpt.Simulation.Ledgers;

/// <summary>The measures that any vehicle has, on a timetable or a corridor.</summary>
internal sealed class VehicleMeasures(TallyLayout layout, string vehicle)
{
    private readonly Measure belowFloor = layout.PerDay(MeasureKind.ShareOfDays);
    private readonly Measure stranded = layout.PerDay(MeasureKind.ShareOfDays);
    private readonly Measure lowestSoc = layout.PerDay(MeasureKind.Fraction);
    private readonly Measure shortfall = layout.Ratio(MeasureKind.Amount);
    private readonly Measure energy = layout.PerDay(MeasureKind.Amount);
    private readonly Measure wait = layout.PerDay(MeasureKind.Amount);
    private readonly int worstShortfall = layout.Maximum();

    public void AddWait(Tally tally, double seconds) => tally.Add(wait, seconds / 60);

    public void AddDay(Tally tally, double soc, double usedKwh)
    {
        tally.Add(lowestSoc, soc);
        tally.Add(energy, usedKwh);
    }

    /// <summary>Counts today as a day below the floor.</summary>
    public void AddFailure(Tally tally, double shortfallKwh, bool isStranded)
    {
        tally.Add(belowFloor, 1);
        tally.Add(stranded, isStranded ? 1 : 0);
        tally.Add(shortfall, shortfallKwh);
        tally.Raise(worstShortfall, shortfallKwh);
    }

    public SimulatedVehicle Read(Tally tally) =>
        new()
        {
            Vehicle = vehicle,
            BelowFloorShare = tally.Figure(belowFloor),
            StrandedShare = tally.Figure(stranded),
            LowestSoc = tally.Figure(lowestSoc),
            ShortfallKwh = tally.Figure(shortfall),
            WorstShortfallKwh = Math.Max(0, tally.Maximum(worstShortfall)),
            EnergyKwh = tally.Figure(energy),
            ChargerWaitMinutes = tally.Figure(wait),
        };
}
