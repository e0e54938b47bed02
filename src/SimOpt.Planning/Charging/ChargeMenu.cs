using SimOpt.Planning.Connections;
using SimOpt.Planning.Problem;
using SimOpt.Planning.Sites;

namespace SimOpt.Planning.Charging;

/// <summary>Lists the rows that a vehicle could charge at one stop, in what the bookings leave free.</summary>
internal sealed class ChargeMenu
{
    private static readonly ChargingTuning Tuning = ChargingTuning.Default;

    private readonly Fleet fleet;
    private readonly Stop stop;
    private readonly Stay stay;
    private readonly List<FreeWindow> windows;
    private readonly double fee;
    private readonly double plugRate;

    /// <param name="connections">The fleet's connections.</param>
    /// <param name="bookings">The bookings of the site at the stop.</param>
    /// <param name="stop">The stop.</param>
    /// <param name="stay">Its time for charging.</param>
    /// <param name="credit">How the wage for standing counts.</param>
    /// <param name="isFrugal">Whether a second on a charger by day has a token price.</param>
    public ChargeMenu(
        ConnectionCatalogue connections,
        Bookings bookings,
        Stop stop,
        Stay stay,
        StandingCredit credit,
        bool isFrugal
    )
    {
        this.stop = stop;
        this.stay = stay;
        fleet = connections.Fleet;
        windows = bookings.Windows(stay);
        fee = fleet.RowFee(stay.ByDay);
        plugRate = credit switch
        {
            StandingCredit.None => fleet.ChargeWage(stay.ByDay),
            StandingCredit.UpToFree => Math.Max(0, connections.PlugRate(stay.Site, stay.ByDay)),
            _ => connections.PlugRate(stay.Site, stay.ByDay),
        };
        if (isFrugal && stay.ByDay)
            plugRate += Tuning.FrugalRate;
    }

    /// <summary>About what it costs to hold a charger for just as long as the rules on standing ask.</summary>
    public double HoldCost(double plugInFee) =>
        new Holds(stop, plugInFee + fee, plugRate).Cost(windows.FirstOrDefault().LeastSeconds);

    /// <summary>Rows of which any that do not overlap may be taken, in order of their windows' ends.</summary>
    public List<ChargeOption> Options()
    {
        var tapers = fleet.Bands(stay.Site.PowerKw).Length > 1;
        var candidates = tapers ? windows.SelectMany(Parts) : windows;
        if (fee > 0)
            candidates = candidates.Union(Spans()).OrderBy(window => window.To);

        // A curve needs many rows, and the fewest of them would charge it needlessly slowly.
        var rowFee = tapers ? fee : fee + Tuning.RowFee;
        var options = new List<ChargeOption>();
        foreach (var window in candidates)
        {
            var paidAnyway = plugRate > 0 && window.LeastSeconds > 1 ? window.LeastSeconds : 0;
            options.AddRange(OptionsIn(window, rowFee, coreFrom: null, paidAnyway));
        }
        return options;
    }

    /// <summary>
    /// Rows that each keep the rules on standing alone. None is listed where holding a charger is free.
    /// </summary>
    public IEnumerable<ChargeOption> SoleRows(double plugInFee)
    {
        if (plugInFee + fee == 0 && plugRate <= 0)
            return [];
        var holds = new Holds(stop, plugInFee + fee, plugRate);
        return Spans()
            .SelectMany(span => holds.SoleRow(span) is var (from, to) ? OptionsIn(span, fee, from, to - from) : []);
    }

    /// <summary>
    /// An option for each rate. Where the time on a charger saves money, its core is the whole window.
    /// </summary>
    private ChargeOption[] OptionsIn(FreeWindow window, double rowFee, int? coreFrom, int coreSeconds)
    {
        var bands = window.Kw > 0 ? fleet.Bands(window.Kw) : [new Band(KwhPerSecond: 0, fleet.Usable)];
        return Array.ConvertAll(bands, band => new ChargeOption(stay, window, band, rowFee, plugRate)
        {
            CoreFrom = plugRate < 0 ? window.From : coreFrom,
            CoreSeconds = plugRate < 0 ? window.Seconds : coreSeconds,
            IsAtForcedStop = stop.MustPlug,
        });
    }

    /// <summary>
    /// A window in parts, between which the rate may follow a curve down. Only as much of it is cut up as a whole
    /// charge takes, since a later part is no cheaper.
    /// </summary>
    private IEnumerable<FreeWindow> Parts(FreeWindow window)
    {
        var bands = fleet.Bands(window.Kw).Length;
        if (bands < 2)
            return [window];

        // Each change of rate may waste the rest of a part.
        var part = Math.Max(Tuning.TaperSeconds, window.LeastSeconds);
        var useful = fleet.SecondsToFill(window.Kw, 0) + bands * part;
        if (window.Seconds < useful + part)
            return window.InParts(part);
        var cut = window.From + (int)useful;
        return (window with { To = cut }).InParts(part).Append(window with { From = cut });
    }

    /// <summary>The windows, and runs of them that touch as one.</summary>
    private IEnumerable<FreeWindow> Spans()
    {
        bool TouchesNext(int i) =>
            windows[i].MayContinue && i + 1 < windows.Count && windows[i].To == windows[i + 1].From;

        for (var first = 0; first < windows.Count; first++)
        {
            var span = windows[first];
            yield return span;
            for (var last = first + 1; TouchesNext(last - 1); last++)
            {
                span = span.Join(windows[last]);
                var isWholeRun = !TouchesNext(last) && (first == 0 || !TouchesNext(first - 1));
                if (isWholeRun || last - first < Tuning.MostWindowsInARow)
                    yield return span;
            }
        }
    }
}
