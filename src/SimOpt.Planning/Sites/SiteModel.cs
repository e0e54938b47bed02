using SimOpt.Planning.Problem;
using static SimOpt.Planning.Problem.Timetable;

namespace SimOpt.Planning.Sites;

/// <summary>
/// What a site can give under one design: its chargers, power, prices and opening hours. <see cref="SiteBookings"/>
/// sees it exactly. The master problem sees it in the mean over its <see cref="Periods"/>, and rematching through
/// <see cref="ChargerShares"/>.
/// </summary>
/// <remarks>All energy and power are on the batteries' side. The site's losses are in its prices and limits.</remarks>
internal sealed class SiteModel
{
    private readonly int[] periodEdges;

    /// <summary>The power rows, by meter and by the start of the stretch that each reads.</summary>
    private readonly Dictionary<(PeakMeter Meter, int From), PowerRow> powerRows = [];

    /// <param name="timetable">The problem.</param>
    /// <param name="place">The site's number.</param>
    /// <param name="design">The chargers and the cars' windows.</param>
    /// <param name="cuts">The times of day at which periods also end, if chargers or power can run short here.</param>
    /// <param name="mostVehicles">No more vehicles than this can want a charger at once.</param>
    /// <param name="firstRow">The first of its rows in the master problem.</param>
    public SiteModel(
        Timetable timetable,
        int place,
        DesignChoice design,
        IEnumerable<int> cuts,
        int mostVehicles,
        int firstRow
    )
    {
        var scenario = timetable.Scenario;
        Place = place;
        Definition = scenario.Sites[place];
        Rules = new ChargeRules(scenario.Rules);

        var runs = Definition.Cars?.Runs(design.ForCars[place]) ?? [];
        CarSpans = [.. runs.Where(run => run.ForCars).Select(run => run.Span)];
        MinChargers = (int)design.Chargers[place].Min;
        MaxChargers = (int)design.Chargers[place].Max;
        GridKw = Definition.GridLimitKw * Definition.Efficiency ?? double.PositiveInfinity;
        PowerKw = Math.Min(Definition.PowerKw, GridKw);
        PerCharger = scenario.Weights.Chargers * Definition.ChargerPerDay;
        PerSite = scenario.Weights.Chargers * Definition.SitePerDay;
        Changeover = Definition.ChangeoverSeconds;

        var waitMinutes = timetable.Estimates.ChargerWaitMinutes.GetValueOrDefault(Definition.Id);
        QueueWait = Rules.IsSlotted(byDay: true) ? 0 : Seconds(waitMinutes);

        // With changeovers, one vehicle can keep several chargers out of use.
        CountsChargers = CanCharge && (ChargersPaidWith(MinChargers) < mostVehicles || Changeover > 0);
        var gridCanBind = GridKw < MaxChargers * Definition.PowerKw;
        Meters = CanCharge ? PeakMeter.Of(Definition, scenario.Weights, gridCanBind) : [];

        var prices = timetable.PricePerKwh(Definition);
        var priceSteps = prices.Steps.Select(step => step.From.Seconds);
        var carEdges = CarSpans.SelectMany(span => new[] { span.From.Seconds, span.To.Seconds });
        Changes = EdgesOfDay(priceSteps.Concat(carEdges).Concat(Meters.SelectMany(meter => meter.Edges)));
        periodEdges = IsContested ? IntervalEdges(cuts) : Changes;

        NextRow = firstRow;
        Periods =
        [
            .. periodEdges.Zip(periodEdges.Skip(1), (from, to) => AddPeriod(from, to, prices, timetable.BasePrice)),
        ];
        Premiums = new PremiumCurve(Changes, edge => PeriodAt(edge).Premium);
    }

    public int Place { get; }

    /// <summary>The scenario's site.</summary>
    public Site Definition { get; }

    public bool IsDepot => Definition.Depot;

    public ChargeRules Rules { get; }

    public IReadOnlyList<ClockSpan> CarSpans { get; }

    public int MinChargers { get; }

    public int MaxChargers { get; }

    /// <summary>The most power that one vehicle can draw.</summary>
    public double PowerKw { get; }

    public double GridKw { get; }

    /// <summary>How many vehicles the chargers and the grid can serve at full power together.</summary>
    public double FullPowerVehicles => CanCharge ? Math.Min(MaxChargers, GridKw / PowerKw) : 0;

    public double PerCharger { get; }

    /// <summary>What it costs for a day to have any charger here.</summary>
    public double PerSite { get; }

    /// <summary>Whether the number of chargers can change the cost.</summary>
    public bool PaysForChargers => PerCharger > 0 || (PerSite > 0 && MinChargers == 0);

    /// <summary>The peaks that are priced or limited.</summary>
    public PeakMeter[] Meters { get; }

    public bool PaysForPeaks => Array.Exists(Meters, meter => meter.PerKw > 0);

    /// <summary>The seconds for which a charger is out of use after each plug-in.</summary>
    public int Changeover { get; }

    /// <summary>The seconds between arriving by day and charging.</summary>
    public int QueueWait { get; }

    public bool CanCharge => MaxChargers > 0 && PowerKw > 0;

    /// <summary>Whether the number of vehicles that charge at once can matter.</summary>
    public bool CountsChargers { get; }

    /// <summary>Whether the power that they draw together can matter.</summary>
    public bool CountsPower => Meters.Length > 0;

    /// <summary>Whether one vehicle's charging here can bear on another's.</summary>
    public bool IsContested => CountsChargers || CountsPower;

    /// <summary>The times of day at which the price, the opening or the meters change, from 0 to a whole day.</summary>
    public int[] Changes { get; }

    public Period[] Periods { get; }

    public PremiumCurve Premiums { get; }

    /// <summary>The first master row after this site's.</summary>
    public int NextRow { get; private set; }

    /// <summary>Some moments as times of day, in order, from 0 to a whole day.</summary>
    public static int[] EdgesOfDay(IEnumerable<int> moments) =>
        [.. moments.Select(ClockTime.WithinDay).Append(0).Append(Day).Distinct().Order()];

    /// <summary>What some chargers cost for a day.</summary>
    public double ChargerCost(int chargers) => PerCharger * chargers + (chargers > 0 ? PerSite : 0);

    /// <summary>What some chargers cost for a day, with the same peak on every meter.</summary>
    public double Cost(int chargers, double peakKw) =>
        ChargerCost(chargers) + Meters.Sum(meter => meter.PerKw) * peakKw;

    /// <summary>The most chargers that the site may have for the price of some.</summary>
    public int ChargersPaidWith(int chargers)
    {
        var staysClosed = chargers == 0 && PerSite > 0 && MinChargers == 0;
        return PerCharger > 0 || staysClosed ? Math.Min(chargers, MaxChargers) : MaxChargers;
    }

    /// <summary>
    /// Cuts the day at some moments, at its <see cref="Changes"/> and at the meters' windows around those.
    /// </summary>
    public int[] IntervalEdges(IEnumerable<int> moments) =>
        EdgesOfDay(Meters.Aggregate(moments.Concat(Changes), (edges, meter) => meter.Aligned(edges).Distinct()));

    /// <summary>The master rows of one meter.</summary>
    public int[] RowsOf(PeakMeter meter) =>
        [.. powerRows.Values.Where(row => row.Meter == meter).Select(row => row.Row)];

    /// <summary>Cuts a stretch of any day where its periods end.</summary>
    public IEnumerable<(int From, int To, Period Period)> Cut(int from, int to)
    {
        var midnight = from - ClockTime.WithinDay(from);
        var period = PeriodNumber(from);
        while (from < to)
        {
            var until = Math.Min(to, midnight + periodEdges[period + 1]);
            yield return (from, until, Periods[period]);
            from = until;
            period++;
            if (period == Periods.Length)
            {
                period = 0;
                midnight += Day;
            }
        }
    }

    public Period PeriodAt(int moment) => Periods[PeriodNumber(moment)];

    /// <summary>The seconds between two moments in which buses may charge.</summary>
    public int OpenSeconds(int from, int to)
    {
        if (!CanCharge || to <= from)
            return 0;
        return CarSpans.Count == 0 ? to - from : Cut(from, to).Sum(part => part.Period.Open ? part.To - part.From : 0);
    }

    public bool IsOpen(int from, int to) => OpenSeconds(from, to) == to - from;

    /// <summary>
    /// What a kWh costs beyond the base price, if it is charged evenly between two different moments.
    /// </summary>
    public double Premium(int from, int to) => Premiums.Mean(from, to);

    /// <summary>
    /// The first unbroken stretch between two moments that is not the cars'; an empty one at the end if none is.
    /// </summary>
    public (int From, int To) FirstForBuses(int from, int to)
    {
        if (CarSpans.Count == 0)
            return (from, to);

        while (from < to && !PeriodAt(from).Open)
            from = Math.Min(to, NextChange(from));
        var until = from;
        while (until < to && PeriodAt(until).Open)
            until = Math.Min(to, NextChange(until));
        return (from, until);
    }

    /// <summary>A period, with the next master rows.</summary>
    private Period AddPeriod(int from, int to, DailyProfile prices, double basePrice)
    {
        var span = new ClockSpan(new ClockTime(from), new ClockTime(to));
        var isOpen = CanCharge && !CarSpans.Any(span.OverlapsDaily);
        var premium = Math.Max(0, prices.At(span.From) - basePrice);

        // A changeover may run into the cars' hours, but no charger is then held that was not held just before.
        var chargerRow = isOpen && CountsChargers ? NextRow++ : -1;

        PowerRow RowOf(PeakMeter meter)
        {
            var (start, end) = meter.ReadingAround(from, to);
            if (!powerRows.TryGetValue((meter, start), out var row))
                powerRows[(meter, start)] = row = new PowerRow(NextRow++, meter, end - start);
            return row;
        }

        PowerRow[] rows = [.. Meters.Where(meter => isOpen && meter.Covers(from)).Select(RowOf)];
        return new Period(to - from, isOpen, premium, chargerRow, rows);
    }

    private int NextChange(int moment)
    {
        var second = ClockTime.WithinDay(moment);
        var found = Array.BinarySearch(Changes, second + 1);
        return moment - second + Changes[found >= 0 ? found : ~found];
    }

    private int PeriodNumber(int moment)
    {
        var found = Array.BinarySearch(periodEdges, ClockTime.WithinDay(moment));
        return found >= 0 ? found : ~found - 1;
    }
}
