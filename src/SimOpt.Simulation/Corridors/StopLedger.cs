using SimOpt.Simulation.Statistics;

namespace SimOpt.Simulation.Corridors;

/// <summary>What is counted of one stop in one direction.</summary>
internal sealed class StopLedger(TallyLayout layout, RouteStop stop, double loadStep)
{
    public const int Marks = 201;

    private readonly Measure soc = layout.Ratio(MeasureKind.Fraction);
    private readonly Measure load = layout.Ratio(MeasureKind.Amount);
    private readonly Histogram depths = new(layout, 0, 1.0 / (Marks - 1), Marks);
    private readonly Histogram loads = new(layout, 0, loadStep, Marks);

    public Measure WaitMinutes { get; } = layout.Ratio(MeasureKind.Amount);

    public Measure Bunched { get; } = layout.Ratio(MeasureKind.Share);

    public void AddBus(Tally tally, double arrivalSoc, int leavingLoad)
    {
        tally.Add(soc, arrivalSoc);
        tally.Add(load, leavingLoad);
        depths.Add(tally, 1 - arrivalSoc);
        loads.Add(tally, leavingLoad);
    }

    public SimulatedStop Read(Tally tally)
    {
        // A stop that no bus ever reached reads as empty batteries.
        var depth = depths.Read(tally);
        double Soc(double share) => depth.Total > 0 ? 1 - depth.Quantile(share) : 0;
        return new SimulatedStop
        {
            Direction = CorridorTimetable.Way(stop.Direction),
            Km = stop.Km,
            WaitMinutes = tally.Figure(WaitMinutes),
            BunchedShare = tally.Figure(Bunched),
            Load = tally.Figure(load),
            LoadP95 = loads.Read(tally).Quantile(0.95),
            ArrivalSoc = tally.Figure(soc),
            ArrivalSocP5 = Soc(0.95),
            ArrivalSocP95 = Soc(0.05),
            LowestSoc = Soc(1),
        };
    }
}
