using SimOpt.Simulation.Statistics;

namespace SimOpt.Simulation.Cars;

/// <summary>What is counted of a station minute by minute.</summary>
internal sealed class CarMinuteLedger
{
    private const int Arrived = 0;
    private const int TurnedAway = 1;
    private const int Waited = 2;
    private const int PluggedChange = 3;
    private const int CellsInMinute = 4;

    private readonly Site site;
    private readonly int chargers;
    private readonly int firstMinute;
    private readonly int minutes;
    private readonly int cells;

    public CarMinuteLedger(
        TallyLayout layout,
        Site site,
        int chargers,
        double fromSeconds,
        double toSeconds,
        int bandDays
    )
    {
        (this.site, this.chargers, firstMinute) = (site, chargers, (int)Math.Floor(fromSeconds / 60));
        minutes = (int)Math.Ceiling(toSeconds / 60) - firstMinute;
        cells = layout.Cells(CellsInMinute * (minutes + 1));
        Queue = new TraceRecorder(layout, site.Id, fromSeconds, toSeconds + 60, bandDays);
    }

    public TraceRecorder Queue { get; }

    public void AddArrival(Tally tally, double seconds, bool isTurnedAway)
    {
        var minute = Cell(Math.Floor(seconds / 60));
        tally.Cells[minute + Arrived]++;
        tally.Cells[minute + TurnedAway] += isTurnedAway ? 1 : 0;
    }

    public void AddWait(Tally tally, in Car car) =>
        tally.Cells[Cell(Math.Floor(car.Arrival / 60)) + Waited] += car.WaitedSeconds / 60;

    public void AddCharge(Tally tally, double fromSeconds, double toSeconds)
    {
        tally.Cells[Cell(Math.Ceiling(fromSeconds / 60)) + PluggedChange]++;
        tally.Cells[Cell(Math.Ceiling(toSeconds / 60)) + PluggedChange]--;
    }

    public IEnumerable<CarMinute> Read(Tally tally)
    {
        var plugged = 0.0;
        for (var minute = firstMinute; minute < firstMinute + minutes; minute++)
        {
            var cell = Cell(minute);
            plugged += tally.Cells[cell + PluggedChange];
            yield return new CarMinute
            {
                Site = site.Id,
                Time = new ClockTime(60 * minute),
                Arrived = tally.Cells[cell + Arrived] / tally.Days,
                TurnedAway = tally.Cells[cell + TurnedAway] / tally.Days,
                WaitedMinutes = tally.Cells[cell + Waited] / tally.Days,
                Utilization = plugged / tally.Days / Math.Max(1, chargers),
                Revenue = plugged / tally.Days * site.Cars!.PowerKw / 60 * site.Cars.FeePerKwh,
            };
        }
    }

    private int Cell(double minute) => cells + CellsInMinute * ((int)minute - firstMinute);
}
