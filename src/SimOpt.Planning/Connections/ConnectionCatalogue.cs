using System.Runtime.CompilerServices;
using SimOpt.Planning.Problem;
using SimOpt.Planning.Sites;

namespace SimOpt.Planning.Connections;

/// <summary>
/// How a vehicle of one fleet may get from one trip to the next, and to and from its depot: the way, the site, the time
/// for charging, the cost and the rules. Every search takes its connections from here. Safe to share between threads.
/// </summary>
internal sealed class ConnectionCatalogue(Timetable timetable, SiteModel[] sites, WaitingRules waiting, Fleet fleet)
{
    private readonly double[] standingRates =
    [
        .. Enumerable.Range(0, timetable.Places.Count).Select(p => waiting.IsDepot(p) ? 0 : fleet.PerWaitingSecond),
    ];

    public Fleet Fleet => fleet;

    public WayMap Ways { get; } = new(timetable, sites, waiting, fleet);

    /// <summary>What a second of standing at a place costs.</summary>
    public double StandingRate(int place) => standingRates[place];

    /// <summary>What a second on a charger costs beyond a second of standing beside it. It may be negative.</summary>
    public double PlugRate(SiteModel site, bool byDay) => fleet.ChargeWage(byDay) - standingRates[site.Place];

    /// <summary>What a charge adds to a connection, beyond the base price of its energy.</summary>
    public double Cost(Charge charge, bool byDay) =>
        fleet.ChargeFee(byDay) + PlugRate(charge.Site, byDay) * charge.Seconds + charge.Premium;

    /// <summary>What a connection costs without any charge, if the weather lets its drives take some energy.</summary>
    public double Cost(in Connection connection, double kwh) =>
        connection.Cost - timetable.BasePrice * (connection.Way.MostKwh - kwh);

    /// <summary>What a layover costs if the vehicle does not plug in.</summary>
    public double Cost(Layover layover, IEnumerable<Stop> stops) =>
        layover.Deadheads.Sum(deadhead => fleet.Cost(deadhead.Seconds, deadhead.Km, deadhead.Kwh(fleet)))
        + stops.Sum(stop => standingRates[stop.Place] * stop.Seconds)
        + layover.SlackPrice
        + (layover is { Last: { } last, Next: { } next } ? fleet.LineChangeFee(last, next) : 0);

    /// <summary>The connections between two trips along some ways.</summary>
    public IEnumerable<Connection> Between(TimedTrip last, TimedTrip next, IEnumerable<Way> ways)
    {
        foreach (var way in ways)
        {
            if (TryConnect(last, next, way, out var connection))
                yield return connection;
        }
    }

    /// <summary>Times a way between two trips, unless the time between them is too short or too long for it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryConnect(TimedTrip last, TimedTrip next, Way way, out Connection connection)
    {
        connection = default;
        var slack = last.SpareUntil(next) - way.Seconds;
        if (slack < 0 || !(HasTimeToTurn(last, next, way) || (last.GoesStraightOnTo(next) && !way.Moves)))
            return false;
        var fees = last.SlackPrice(slack) + fleet.LineChangeFee(last, next);
        if (way.Via is not { } site)
            return TryStraight(last, next, way, fees, out connection);

        // The vehicle drives to the site at once and leaves it as late as it can, which gives it the longest stay.
        var arrives = last.Arrival + way.There.Seconds;
        var goesOn = next.ReadyBy - way.Onward.Seconds;
        var standing = goesOn - arrives + (way.Onward.Moves ? 0 : next.Turn);
        var wages = standingRates[site.Place] * (goesOn - arrives) + standingRates[next.From] * next.Turn;
        connection = new Connection(
            way,
            last.Arrival,
            goesOn,
            ChargeFrom: arrives + last.Recovery + site.QueueWait,
            Overhead: wages + fees,
            MustPlug: way.JoinsAwayFromDepot || standing > waiting.Longest(site.Place)
        );
        return true;
    }

    /// <summary>
    /// Fits a connection between two trips around its one stretch on a charger, unless that breaks the rules on
    /// standing. The vehicle goes on early where it may not stand at the site for so long, or stands cheaper at the
    /// trip's origin.
    /// </summary>
    public bool TryFitAround(ref Connection connection, TimedTrip next, int plugsIn, int unplugs)
    {
        var way = connection.Way;
        var place = way.Via!.Place;
        var longest = waiting.Longest(place);
        var arrives = connection.Leaves + way.There.Seconds;
        if (plugsIn - arrives > longest)
            return false;
        if (!way.Onward.Moves)
            return next.Departure - unplugs <= longest;

        var spare = connection.GoesOn - unplugs;
        var savingRate = standingRates[place] - standingRates[next.From];
        var early = savingRate > 0 ? spare : Math.Max(0, spare - longest);
        connection = connection with
        {
            GoesOn = connection.GoesOn - early,
            Overhead = connection.Overhead - savingRate * early,
        };
        return next.Turn + early <= waiting.Longest(next.From);
    }

    /// <summary>A pull-out along a way without a site, which leaves as late as it can.</summary>
    public Connection PullOut(Way way, TimedTrip first) =>
        Unbroken(way, Leaves(way.There, first)) with
        {
            Overhead = FirstTurnWages(first),
        };

    public bool MayStartWith(TimedTrip first) => waiting.AllowsFirstTurn(first);

    /// <summary>When a run from a depot straight to a first trip starts.</summary>
    public int Leaves(EmptyRun pullOut, TimedTrip first) =>
        pullOut.Moves ? ReadyForFirst(first) - pullOut.Seconds : first.Departure;

    /// <summary>When a vehicle that drives to its first trip stands ready there.</summary>
    public int ReadyForFirst(TimedTrip first) => first.Departure - waiting.BeforeFirst(first);

    /// <summary>What it costs to stand there from then on.</summary>
    public double FirstTurnWages(TimedTrip first) => standingRates[first.From] * waiting.BeforeFirst(first);

    /// <summary>A pull-in along a way without a site, which leaves at once.</summary>
    public static Connection PullIn(TimedTrip last, Way way) => Unbroken(way, last.Arrival) with { ByDay = false };

    /// <summary>The connections from a depot straight to a first trip, each leaving as late as it can.</summary>
    public IEnumerable<Connection> PullOuts(int depot, TimedTrip first) =>
        MayStartWith(first) ? Ways.Direct(depot, first.From).Select(way => PullOut(way, first)) : [];

    /// <summary>
    /// A pull-out along a way with a site, which stays there just long enough to charge for some seconds.
    /// </summary>
    public Connection PullOut(Way way, TimedTrip first, int chargeSeconds)
    {
        var site = way.Via!;
        var goesOn = ReadyForFirst(first) - way.Onward.Seconds;
        var chargeFrom = site.Rules.LatestStart(goesOn, chargeSeconds);
        var arrives = chargeFrom - site.QueueWait;
        var staying = Staying(way, arrives, chargeFrom, goesOn);
        return staying with { Overhead = staying.Overhead + FirstTurnWages(first) };
    }

    /// <summary>The connections from a last trip straight to a depot.</summary>
    public IEnumerable<Connection> PullIns(TimedTrip last, int depot) =>
        Ways.Direct(last.To, depot).Select(way => PullIn(last, way));

    /// <summary>
    /// A pull-in along a way with a site, which stays there just long enough to charge for some seconds.
    /// </summary>
    public Connection PullIn(TimedTrip last, Way way, int chargeSeconds)
    {
        var arrives = last.Arrival + way.There.Seconds;
        var chargeFrom = arrives + last.Recovery;
        var goesOn = chargeFrom + (int)way.Via!.Rules.NightCharge(chargeSeconds);
        return Staying(way, arrives, chargeFrom, goesOn) with { ByDay = false };
    }

    /// <summary>Whether a vehicle keeps the rules on standing if it holds a charger for some charges.</summary>
    /// <param name="last">The trip before the connection, if any.</param>
    /// <param name="connection">The connection.</param>
    /// <param name="next">The trip after it, if any.</param>
    /// <param name="charges">The charges at the connection's site, in order.</param>
    public bool KeepsRules(TimedTrip? last, in Connection connection, TimedTrip? next, List<Charge> charges) =>
        !connection.MustPlug
        || (charges.Count > 0 && StopOf(last, connection, next).IsHeldBy(charges.Select(row => (row.From, row.To))));

    /// <summary>Where and when a vehicle stands at a connection's site.</summary>
    public Stop StopOf(TimedTrip? last, in Connection connection, TimedTrip? next)
    {
        var legsThere = connection.Way.There.Route.Legs.Length;
        var stops = new Layover(last, [.. connection.Steps], next).Stops(waiting, connection.GoesOn);
        return stops.First(stop => stop.After == legsThere);
    }

    /// <summary>
    /// Whether the time that is left at a connection's site, after a charge, is within the limit on waiting.
    /// </summary>
    public bool CanWaitOut(in Connection connection, double chargeSeconds) =>
        connection.GoesOn - connection.ChargeFrom - chargeSeconds <= waiting.Longest(connection.Way.Via!.Place);

    private static Connection Unbroken(Way way, int leaves) =>
        new(way, leaves, leaves + way.Seconds, leaves + way.Seconds, Overhead: 0, MustPlug: false);

    private bool HasTimeToTurn(TimedTrip last, TimedTrip next, Way way) =>
        last.Arrival + way.Seconds <= next.ReadyBy && waiting.AllowsTurn(next);

    private Connection Staying(Way way, int arrives, int chargeFrom, int goesOn)
    {
        var place = way.Via!.Place;
        var mustPlug = way.JoinsAwayFromDepot || goesOn - arrives > waiting.Longest(place);
        var wages = standingRates[place] * (goesOn - arrives);
        return new Connection(way, arrives - way.There.Seconds, goesOn, chargeFrom, wages, mustPlug);
    }

    /// <summary>
    /// A vehicle leaves as early as the limit on waiting allows, which is safest, unless it is cheaper to stand where
    /// it is.
    /// </summary>
    private bool TryStraight(TimedTrip last, TimedTrip next, Way way, double fees, out Connection connection)
    {
        var idle = next.Departure - last.Arrival - way.Seconds;
        var standsFirst = standingRates[last.To] < standingRates[next.From];
        var atOrigin = standsFirst ? next.Turn : Math.Min(idle, waiting.Longest(next.From));
        var beforeLeaving = idle - atOrigin;
        var wages = standingRates[last.To] * beforeLeaving + standingRates[next.From] * atOrigin;
        connection = Unbroken(way, last.Arrival + beforeLeaving) with { Overhead = wages + fees };
        return beforeLeaving <= (way.There.Moves ? waiting.Longest(last.To) : 0);
    }
}
