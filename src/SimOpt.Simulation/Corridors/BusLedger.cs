namespace SimOpt.Simulation;

/// <summary>What is counted of one of a corridor's buses.</summary>
internal sealed class BusLedger(TallyLayout layout, string vehicle)
{
    private readonly Measure belowFloor = layout.PerDay(MeasureKind.ShareOfDays);
    private readonly Measure stranded = layout.PerDay(MeasureKind.ShareOfDays);
    private readonly Measure lowestSoc = layout.PerDay(MeasureKind.Fraction);
    private readonly Measure shortfall = layout.Ratio(MeasureKind.Amount);
    private readonly Measure energy = layout.PerDay(MeasureKind.Amount);
    private readonly Measure wait = layout.PerDay(MeasureKind.Amount);
    private readonly int worstShortfall = layout.Maximum();

    public void AddDay(Tally tally, LineBus bus)
    {
        tally.Add(lowestSoc, bus.LowestSoc);
        tally.Add(energy, bus.UsedKwh);
        tally.Add(wait, bus.ChargerWaitSeconds / 60);
        if (!bus.WentBelowFloor)
            return;
        tally.Add(belowFloor, 1);
        tally.Add(stranded, bus.IsStranded ? 1 : 0);
        tally.Add(shortfall, bus.ShortfallKwh);
        tally.Raise(worstShortfall, bus.ShortfallKwh);
    }

    public SimulatedVehicle Read(Tally tally) => new()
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
