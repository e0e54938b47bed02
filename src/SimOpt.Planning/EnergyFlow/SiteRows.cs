using SimOpt.Planning.Problem;
using SimOpt.Planning.Sites;
using static SimOpt.Planning.Problem.Timetable;

namespace SimOpt.Planning.EnergyFlow;

/// <summary>
/// A charging site in an <see cref="EnergyNetwork"/>. In each period of its day, rows hold the mean chargers in use
/// below its chargers, and the mean power below its grid limit and its priced peaks.
/// </summary>
internal sealed class SiteRows
{
    private readonly Site site;
    private readonly int[] edges;
    private readonly double[] premiums;

    /// <summary>For each period, its rows, each with the seconds over which it takes the mean.</summary>
    private readonly List<(int Row, int Seconds, bool IsPower)>[] rows;

    /// <summary>Adds a site's rows and quantities to a network.</summary>
    /// <param name="network">The network.</param>
    /// <param name="timetable">The problem.</param>
    /// <param name="place">The site's number.</param>
    /// <param name="step">The longest period, which divides the day.</param>
    /// <param name="allChargers">The count of the chargers that the bound pays for.</param>
    public SiteRows(EnergyNetwork network, Timetable timetable, int place, int step, Quantity allChargers)
    {
        Place = place;
        site = timetable.Scenario.Sites[place];
        var prices = timetable.PricePerKwh(site);
        var priceEdges = prices.Steps.Select(price => price.From.Seconds);
        var peakEdges = site.PricedPeaks.SelectMany(peak => new[] { peak.From.Seconds, peak.To.Seconds });
        edges = SiteModel.EdgesOfDay([.. Multiples(step), .. priceEdges, .. peakEdges, .. WindowEdges]);
        premiums = [.. edges[..^1].Select(edge => prices.At(new ClockTime(edge)) - timetable.BasePrice)];
        rows = Array.ConvertAll(premiums, _ => new List<(int, int, bool)>());

        // What the chargers cost at a site with cars is part of the cars' own bound.
        var weights = timetable.Scenario.Weights;
        var chargerWeight = site.Cars is null ? weights.Chargers : 0;
        var isChosen = chargerWeight * site.ChargersPerDay(1) > 0 && !site.Chargers.IsFixed;
        network.Add(
            new Quantity
            {
                Rows = AddRows(network, Spans(edges), isPower: false),
                Range = (isChosen ? site.Chargers.Min : site.Chargers.Max, site.Chargers.Max),
                PerUnit = chargerWeight * site.ChargerPerDay,
                ForAny = chargerWeight * site.SitePerDay,
                IsWhole = true,
                Total = isChosen ? allChargers : null,
            }
        );

        // Power is counted in chargers' worth, so that all rows are of one size.
        var chargerGridKw = site.BoughtKwh(site.PowerKw);
        var mostPower = Math.Min(site.Chargers.Max, site.GridLimitKw / chargerGridKw ?? double.PositiveInfinity);
        void AddPeak(IEnumerable<ClockSpan> spans, double perKw) =>
            network.Add(
                new Quantity
                {
                    Rows = AddRows(network, spans, isPower: true),
                    Range = (0, mostPower),
                    PerUnit = perKw * chargerGridKw,
                }
            );

        if (mostPower < site.Chargers.Max)
            AddPeak(Spans(edges), perKw: 0);
        var metered = Spans(site.DemandWindowSeconds > 0 ? SiteModel.EdgesOfDay(WindowEdges) : edges).ToList();
        foreach (var peak in site.PricedPeaks)
            AddPeak(metered.Where(peak.Meets), weights.DemandCharge * peak.PerKwDay);
    }

    public int Place { get; }

    private IEnumerable<int> WindowEdges => site.DemandWindowSeconds > 0 ? Multiples(site.DemandWindowSeconds) : [];

    /// <summary>The fastest that a fleet's vehicle can charge here, in kWh a second.</summary>
    public double Rate(FleetRange fleet)
    {
        var gridKw = site.GridLimitKw * site.Efficiency ?? double.PositiveInfinity;
        return fleet.Largest.FastestBand(Math.Min(site.PowerKw, gridKw))[0].KwhPerSecond;
    }

    /// <summary>
    /// The moves that charge at the full rate from one node of a timeline to the next: one for each period that lies
    /// between them. A slower or shorter charge is a mix of these and of standing.
    /// </summary>
    /// <remarks>
    /// The energy may come to either node, since a vehicle may arrive or leave between them. So the low passage starts
    /// below empty, and the high one ends above full.
    /// </remarks>
    public IEnumerable<Move> Charges(FleetRange fleet, int from, int seconds, bool byDay)
    {
        var rate = Rate(fleet);
        var kwh = rate * seconds;
        var gain = fleet.ShareOf(kwh);
        var power = rate * Hour / site.PowerKw;
        var wages = fleet.Largest.ChargeWage(byDay) * seconds;
        foreach (var period in PeriodsWithin(ClockTime.WithinDay(from), seconds))
        {
            var cost = wages + premiums[period] * kwh;
            yield return new Move(new Passage(cost, -gain, 0), new Passage(cost, 1, 1 + gain))
            {
                Seconds = seconds,
                Uses = [.. rows[period].Select(row => (row.Row, (row.IsPower ? power : 1) * seconds / row.Seconds))],
            };
        }
    }

    private static IEnumerable<int> Multiples(int step) => Enumerable.Range(0, Day / step).Select(i => i * step);

    private static IEnumerable<ClockSpan> Spans(int[] edges) =>
        edges.Zip(edges.Skip(1), (from, to) => new ClockSpan(new ClockTime(from), new ClockTime(to)));

    /// <summary>The periods of a stretch of one day, which must begin and end at their edges.</summary>
    private IEnumerable<int> PeriodsWithin(int from, int seconds)
    {
        var first = Array.BinarySearch(edges, from);
        return Enumerable.Range(first, Array.BinarySearch(edges, from + seconds) - first);
    }

    private int[] AddRows(EnergyNetwork network, IEnumerable<ClockSpan> spans, bool isPower)
    {
        var added = new List<int>();
        foreach (var span in spans)
        {
            var seconds = span.To.Seconds - span.From.Seconds;
            added.Add(network.AddRow(RowKind.AtMostZero));
            foreach (var period in PeriodsWithin(span.From.Seconds, seconds))
                rows[period].Add((added[^1], seconds, isPower));
        }

        return [.. added];
    }
}
