using SimOpt.Planning.Problem;
using static SimOpt.Planning.Problem.Timetable;

namespace SimOpt.Planning.Sites;

/// <summary>
/// What a site can give under one design: its chargers, power, prices and opening hours. <see cref="SiteBookings"/>
/// sees it exactly. The master problem sees it in the mean over its <see cref="Periods"/>, and rematching through
/// <see cref="ChargerShares"/>.
/// </summary>
internal sealed class SiteModel
{
    private readonly int[] periodEdges;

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
        GridKw = Definition.GridLimitKw ?? double.PositiveInfinity;
        PowerKw = Math.Min(Definition.PowerKw, GridKw);
        PerCharger = scenario.Weights.Chargers * Definition.ChargerPerDay;
        PerPeakKw = scenario.Weights.DemandCharge * Definition.DemandChargePerKwDay;

        var waitMinutes = timetable.Estimates.ChargerWaitMinutes.GetValueOrDefault(Definition.Id);
        QueueWait = Rules.IsSlotted(byDay: true) ? 0 : Seconds(waitMinutes);

        var freeChargers = PerCharger > 0 ? MinChargers : MaxChargers;
        CountsChargers = CanCharge && freeChargers < mostVehicles;
        CountsPower = CanCharge && (PerPeakKw > 0 || GridKw < MaxChargers * Definition.PowerKw);

        var priceSteps = scenario.Tariff.Steps.Select(step => step.From.Seconds);
        var carEdges = CarSpans.SelectMany(span => new[] { span.From.Seconds, span.To.Seconds });
        Changes = EdgesOfDay(priceSteps.Concat(carEdges));
        periodEdges = IsContested ? EdgesOfDay(Changes.Concat(cuts)) : Changes;

        NextRow = firstRow;
        Periods = new Period[periodEdges.Length - 1];
        for (var i = 0; i < Periods.Length; i++)
        {
            var span = new ClockSpan(new ClockTime(periodEdges[i]), new ClockTime(periodEdges[i + 1]));
            var isOpen = CanCharge && !CarSpans.Any(span.OverlapsDaily);
            var premium = scenario.Weights.Electricity * scenario.Tariff.At(span.From) - timetable.BasePrice;
            var chargerRow = isOpen && CountsChargers ? NextRow++ : -1;
            var powerRow = isOpen && CountsPower ? NextRow++ : -1;
            Periods[i] = new Period(periodEdges[i + 1] - periodEdges[i], isOpen, premium, chargerRow, powerRow);
        }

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

    public double PerPeakKw { get; }

    /// <summary>The seconds between arriving by day and charging.</summary>
    public int QueueWait { get; }

    public bool CanCharge => MaxChargers > 0 && PowerKw > 0;

    /// <summary>Whether the number of vehicles that charge at once can matter.</summary>
    public bool CountsChargers { get; }

    /// <summary>Whether the power that they draw together can matter.</summary>
    public bool CountsPower { get; }

    /// <summary>Whether one vehicle's charging here can bear on another's.</summary>
    public bool IsContested => CountsChargers || CountsPower;

    /// <summary>The times of day at which the price or the opening changes, from 0 to a whole day.</summary>
    public int[] Changes { get; }

    public Period[] Periods { get; }

    public PremiumCurve Premiums { get; }

    /// <summary>The first master row after this site's.</summary>
    public int NextRow { get; }

    /// <summary>Some moments as times of day, in order, from 0 to a whole day.</summary>
    public static int[] EdgesOfDay(IEnumerable<int> moments) =>
        [.. moments.Select(ClockTime.WithinDay).Append(0).Append(Day).Distinct().Order()];

    /// <summary>What some chargers and a peak cost for a day.</summary>
    public double Cost(int chargers, double peakKw) => PerCharger * chargers + PerPeakKw * peakKw;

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
