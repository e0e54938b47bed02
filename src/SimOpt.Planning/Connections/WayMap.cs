using SimOpt.Planning.Common;
using SimOpt.Planning.Problem;
using SimOpt.Planning.Sites;

namespace SimOpt.Planning.Connections;

/// <summary>
/// The ways between places that are open to one fleet, found on first use. Safe to share between threads.
/// </summary>
internal sealed class WayMap
{
    /// <summary>
    /// The sites with chargers, and those without, that the short and the long list of ways may call at.
    /// </summary>
    private static readonly (int Charging, int Parking) FewSites = (2, 1),
        ManySites = (8, 3);

    /// <summary>The depots that are tried for a duty, unless some may be full.</summary>
    private const int NearestDepots = 3;

    /// <summary>The most depots whose routes are listed for one duty.</summary>
    private const int MostHomes = 24;

    private readonly Timetable timetable;
    private readonly SiteModel[] sites;
    private readonly Fleet fleet;
    private readonly EmptyRun stay;
    private readonly int[] chargingPlaces;
    private readonly int[] parkingPlaces;
    private readonly int[] refillingDepots;
    private readonly PlaceTable<Way[]> shortlists;
    private readonly PlaceTable<Way[]> longlists;
    private readonly PlaceTable<DepotRuns[]> depotRuns;
    private readonly PlaceTable<Way[]> direct;

    public WayMap(Timetable timetable, SiteModel[] sites, WaitingRules waiting, Fleet fleet)
    {
        this.timetable = timetable;
        this.sites = sites;
        this.fleet = fleet;
        stay = new EmptyRun(fleet, Route.Stay);
        direct = new PlaceTable<Way[]>(timetable.Places.Count, FindDirect);
        shortlists = new PlaceTable<Way[]>(timetable.Places.Count, FindShortlist);
        longlists = new PlaceTable<Way[]>(timetable.Places.Count, FindLonglist);
        depotRuns = new PlaceTable<DepotRuns[]>(timetable.Places.Count, FindDepotRuns);

        var parkingPays = waiting.IsLimited || fleet.PerWaitingSecond > 0;
        Stops = Array.FindAll(sites, site => Charges(site) || (site.IsDepot && parkingPays));
        chargingPlaces = [.. Stops.Where(Charges).Select(site => site.Place)];
        parkingPlaces = [.. Stops.Where(site => !Charges(site)).Select(site => site.Place)];
        refillingDepots = Array.FindAll(fleet.Depots, CanRefill);
    }

    /// <summary>
    /// The sites at which it is worth standing: those with chargers, and depots if standing elsewhere is limited or
    /// costs money.
    /// </summary>
    public SiteModel[] Stops { get; }

    /// <summary>The ways that call at no site, the direct deadhead first.</summary>
    public Way[] Direct(int from, int to) => direct[from, to];

    /// <summary>The ways that call at one site, over every route to it and from it.</summary>
    public IEnumerable<Way> Via(int from, SiteModel site, int to) =>
        from there in Direct(@from, site.Place)
        from onward in Direct(site.Place, to)
        select new Way(there.There, site, onward.There);

    /// <summary>
    /// The few ways that are most often worth taking, for searches that try millions. They are in order of the time
    /// that they take, those by a site before their equals.
    /// </summary>
    public Way[] Shortlist(int from, int to) => shortlists[from, to];

    /// <summary>The direct ways, and then all ways by the nearest sites.</summary>
    public Way[] Longlist(int from, int to) => longlists[from, to];

    /// <summary>The nearest depots for a duty that starts at one place and ends at another.</summary>
    public DepotRuns[] Depots(int first, int last) => depotRuns[first, last];

    /// <summary>The run of fewest km between two places; null if there is none.</summary>
    public EmptyRun? Shortest(int from, int to) => Direct(from, to).MinBy(way => way.There.Route.Km)?.There;

    /// <summary>
    /// The depots for a duty that starts at one place and ends at another: all, or the nearest of very many.
    /// </summary>
    public IEnumerable<int> Homes(int first, int last)
    {
        if (fleet.Depots.Length <= MostHomes)
            return fleet.Depots;
        return Nearest(last, first, refillingDepots, MostHomes);
    }

    /// <summary>Whether the fleet can charge at a site.</summary>
    public bool Charges(SiteModel site) => site.CanCharge && fleet.MayChargeAt(site.Place);

    /// <summary>Whether a vehicle that comes home to a depot can be ready there for the next day.</summary>
    public bool CanRefill(int depot) => !timetable.Repeats || fleet.BurnsFuel || Charges(sites[depot]);

    private IEnumerable<SiteModel> Nearest(int from, int to, (int Charging, int Parking) most) =>
        Nearest(from, to, chargingPlaces, most.Charging)
            .Concat(Nearest(from, to, parkingPlaces, most.Parking))
            .Select(place => sites[place]);

    /// <summary>Of some places, the few by which two others are joined soonest, in that order.</summary>
    private IEnumerable<int> Nearest(int from, int to, int[] places, int most)
    {
        var there = timetable.Routes.SecondsFrom(from);
        var onward = timetable.Routes.SecondsTo(to);
        var nearest = new List<(long Seconds, int Place)>();
        long tooLong = int.MaxValue;
        foreach (var place in places)
        {
            var seconds = (long)there[place] + onward[place];
            if (seconds >= tooLong)
                continue;
            nearest.Insert(~nearest.BinarySearch((seconds, place)), (seconds, place));
            if (nearest.Count > most)
                nearest.RemoveAt(most);
            if (nearest.Count == most)
                tooLong = nearest[^1].Seconds;
        }
        return nearest.Select(stop => stop.Place);
    }

    private Way[] FindDirect(int from, int to) =>
        Array.ConvertAll(timetable.Routes.Between(from, to), route => new Way(new EmptyRun(fleet, route), null, stay));

    private Way[] FindLonglist(int from, int to) =>
        [.. Direct(from, to), .. Nearest(from, to, ManySites).SelectMany(site => Via(from, site, to))];

    private Way[] FindShortlist(int from, int to)
    {
        var bySites = Nearest(from, to, FewSites).Select(site => Via(from, site, to).First()).ToList();

        // A depot that lies on the way is as good a place to stand as any, unless plug-ins are priced or counted.
        bool IsBeaten(Way straight) =>
            fleet.ChargeFee(byDay: true) == 0
            && fleet.MostTopUps is null
            && bySites.Exists(way => way.Via!.IsDepot && way.Seconds <= straight.Seconds && way.Cost <= straight.Cost);

        return [.. bySites.Concat(Direct(from, to).Where(way => !IsBeaten(way))).OrderBy(way => way.Seconds)];
    }

    private DepotRuns[] FindDepotRuns(int first, int last)
    {
        var usable =
            from depot in Homes(first, last)
            where CanRefill(depot)
            let pullOut = Shortest(depot, first)
            let pullIn = Shortest(last, depot)
            where pullOut is not null && pullIn is not null
            orderby pullOut.Route.Km + pullIn.Route.Km
            select new DepotRuns(sites[depot], pullOut, pullIn);
        return [.. timetable.LimitedDepots.Length > 0 ? usable : usable.Take(NearestDepots)];
    }
}
