using SimOpt.Planning.Problem;

namespace SimOpt.Planning.Sites;

/// <summary>
/// A site under one design, with its day cut into periods of one price in which the master problem counts its load.
/// </summary>
internal sealed class SiteModel
{
    private const int Day = Timetable.Day;

    private readonly int[] bounds;

    /// <summary>
    /// Cuts the day at the tariff's steps and the cars' windows, and also at <paramref name="cuts"/> if chargers can
    /// run short.
    /// </summary>
    public SiteModel(
        Timetable timetable,
        int place,
        Choice chargers,
        IReadOnlyList<ClockSpan> carSpans,
        IEnumerable<int> cuts,
        int mostVehicles,
        int firstRow
    )
    {
        var scenario = timetable.Scenario;
        (Place, Definition, CarSpans) = (place, scenario.Sites[place], carSpans);
        (MinChargers, MaxChargers) = ((int)chargers.Min, (int)chargers.Max);
        GridKw = Definition.GridLimitKw ?? double.PositiveInfinity;
        PowerKw = Math.Min(Definition.PowerKw, GridKw);
        PerCharger = scenario.Weights.Chargers * Definition.ChargerPerDay;
        PerPeakKw = scenario.Weights.DemandCharge * Definition.DemandChargePerKwDay;
        QueueWait = timetable.Slots is null
            ? Timetable.Seconds(timetable.Estimates.ChargerWaitMinutes.GetValueOrDefault(Definition.Id))
            : 0;
        CountsChargers = CanCharge && (PerCharger > 0 ? MinChargers : MaxChargers) < mostVehicles;
        CountsPower = CanCharge && (PerPeakKw > 0 || GridKw < MaxChargers * Definition.PowerKw);

        bounds =
        [
            .. scenario
                .Tariff.Steps.Select(step => step.From.Seconds)
                .Concat(carSpans.SelectMany(span => new[] { span.From.Seconds, span.To.Seconds }))
                .Concat(CountsChargers || CountsPower ? cuts : [])
                .Select(ClockTime.WithinDay)
                .Append(0)
                .Append(Day)
                .Distinct()
                .Order(),
        ];
        Periods = new Period[bounds.Length - 1];
        NextRow = firstRow;
        for (var i = 0; i < Periods.Length; i++)
        {
            var span = new ClockSpan(new ClockTime(bounds[i]), new ClockTime(bounds[i + 1]));
            var open = CanCharge && !carSpans.Any(span.OverlapsDaily);
            var premium = scenario.Weights.Electricity * scenario.Tariff.At(span.From) - timetable.BasePrice;
            Periods[i] = new Period(
                bounds[i + 1] - bounds[i],
                open,
                premium,
                open && CountsChargers ? NextRow++ : -1,
                open && CountsPower ? NextRow++ : -1
            );
        }
    }

    public int Place { get; }

    public Site Definition { get; }

    public IReadOnlyList<ClockSpan> CarSpans { get; }

    public int MinChargers { get; }

    public int MaxChargers { get; }

    /// <summary>The most power that one vehicle can draw.</summary>
    public double PowerKw { get; }

    public double GridKw { get; }

    public double PerCharger { get; }

    public double PerPeakKw { get; }

    /// <summary>Seconds between arriving by day and charging.</summary>
    public int QueueWait { get; }

    public bool CanCharge => MaxChargers > 0 && PowerKw > 0;

    /// <summary>Whether the number of vehicles that charge at once can matter.</summary>
    public bool CountsChargers { get; }

    /// <summary>Whether the power that they draw together can matter.</summary>
    public bool CountsPower { get; }

    public Period[] Periods { get; }

    /// <summary>The first master row after this station's.</summary>
    public int NextRow { get; }

    /// <summary>Cuts a stretch of any day at the periods' bounds.</summary>
    public IEnumerable<(int From, int To, Period Period)> Cut(int from, int to)
    {
        var within = ClockTime.WithinDay(from);
        var found = Array.BinarySearch(bounds, within);
        var (period, midnight) = (found >= 0 ? found : ~found - 1, from - within);
        while (from < to)
        {
            var until = Math.Min(to, midnight + bounds[period + 1]);
            yield return (from, until, Periods[period]);
            from = until;
            if (++period == Periods.Length)
                (period, midnight) = (0, midnight + Day);
        }
    }

    /// <summary>The seconds between two moments in which buses may charge.</summary>
    public int OpenSeconds(int from, int to) =>
        !CanCharge || to <= from ? 0
        : CarSpans.Count == 0 ? to - from
        : Cut(from, to).Sum(part => part.Period.Open ? part.To - part.From : 0);
}
