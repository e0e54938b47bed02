using SimOpt.Planning.Common;
using SimOpt.Planning.Connections;
using SimOpt.Planning.Duties;
using SimOpt.Planning.Sites;

namespace SimOpt.Planning.Charging;

/// <summary>
/// One stay of a charged duty, whose charges may move as long as they give the same energy. The rest of the duty, and
/// all its margins, then stay as they are.
/// </summary>
internal sealed class MovableStay
{
    private readonly ConnectionCatalogue connections;
    private readonly Stop stop;
    private readonly double arrivalLevel;
    private readonly double kwh;

    private MovableStay(int vehicle, ChargedDuty duty, Stop stop, List<Charge> rows, double arrivalLevel)
    {
        connections = duty.Instance.Connections(duty.Itinerary.Fleet);
        this.stop = stop;
        this.arrivalLevel = arrivalLevel;
        kwh = rows.Sum(row => row.Kwh);
        Vehicle = vehicle;
        Stay = stop.StayAt(rows[0].Site, rows[0].Step);
        Rows = rows;
    }

    /// <summary>The number of its duty.</summary>
    public int Vehicle { get; }

    public Stay Stay { get; }

    public List<Charge> Rows { get; set; }

    /// <summary>How often the vehicle is unplugged with more to charge.</summary>
    public int Breaks => PlugIns.In(Rows).Count() - 1;

    /// <summary>
    /// A duty's stays with charges, but for those in which the rules on standing mind when it is plugged in.
    /// </summary>
    public static IEnumerable<MovableStay> Of(ChargedDuty duty, int vehicle)
    {
        var itinerary = duty.Itinerary;
        var byStep = duty.Charges.ToLookup(charge => charge.Step);
        foreach (var (step, stop) in itinerary.Stops(duty.Instance).Where(at => byStep.Contains(at.Step)))
        {
            var used = itinerary.Steps.Take(step + 1).Sum(itinerary.Kwh);
            var charged = duty.Charges.Where(charge => charge.Step < step).Sum(charge => charge.Kwh);
            var level = itinerary.Fleet.Usable - used + charged;
            if (!stop.IsOverlong && level > -Epsilon.Kwh && byStep[step].Sum(charge => charge.Kwh) > Epsilon.Kwh)
                yield return new MovableStay(vehicle, duty, stop, [.. byStep[step]], Math.Max(0, level));
        }
    }

    /// <summary>The duties with their stays' present rows. One whose stays have not moved is the same duty.</summary>
    public static ChargedDuty[] Rewrite(IReadOnlyList<ChargedDuty> duties, IEnumerable<MovableStay> stays)
    {
        var byVehicle = stays.ToLookup(stay => stay.Vehicle);
        ChargedDuty Rewritten(ChargedDuty duty, int vehicle)
        {
            var own = byVehicle[vehicle];
            var unmoved = duty.Charges.Where(row => own.All(stay => stay.Stay.Step != row.Step));
            List<Charge> rows = [.. unmoved.Concat(own.SelectMany(stay => stay.Rows)).OrderBy(row => row.Step)];
            return rows.SequenceEqual(duty.Charges) ? duty : new ChargedDuty(duty.Instance, duty.Itinerary, rows);
        }

        return [.. duties.Select(Rewritten)];
    }

    /// <summary>What some rows for it cost beyond the base price of their energy.</summary>
    public double Cost(List<Charge> rows)
    {
        var fleet = connections.Fleet;
        var plugRate = connections.PlugRate(Stay.Site, Stay.ByDay);
        var ofRows = rows.Sum(row => fleet.RowFee(Stay.ByDay) + plugRate * row.Seconds + row.Premium);
        return ofRows + fleet.PerPlugIn * PlugIns.In(rows).Count();
    }

    /// <summary>The cheapest rows in what the bookings leave free; null if that is too little.</summary>
    /// <param name="graph">A graph to work in.</param>
    /// <param name="bookings">The others' charges.</param>
    /// <param name="reluctance">What each plug-in counts beyond its fee.</param>
    public List<Charge>? Cheapest(StageGraph graph, Bookings bookings, double reluctance)
    {
        var fleet = connections.Fleet;
        var plugInFee = fleet.PerPlugIn + reluctance;
        var menu = new ChargeMenu(connections, bookings, stop, Stay, StandingCredit.Full, isFrugal: false);
        var last = new StopStages(graph, plugInFee, Stay.Site.Changeover).Add(
            graph.Start(arrivalLevel),
            menu.Options()
        );

        var level = Math.Min(fleet.Usable, arrivalLevel + kwh);
        if (double.IsInfinity(graph.Cost(last, level)))
            return null;
        var taken = graph.Trace(last, level).Charges.ConvertAll(option => option with { Step = Stay.Step });
        var rows = ChargeRows.Of(fleet, taken, plugInFee);
        return rows.Count > 0 ? rows : null;
    }
}
