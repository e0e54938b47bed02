using SimOpt.Planning.Connections;
using SimOpt.Planning.Instances;
using SimOpt.Planning.Problem;

namespace SimOpt.Planning.Networks;

/// <summary>How much a <see cref="Network"/> holds, and to which side it errs.</summary>
/// <param name="Relaxed">
/// Whether it errs in the vehicle's favour, so that every legal duty is a path at no higher cost and its prices prove a
/// bound. Otherwise every path is a duty that a lone vehicle could drive.
/// </param>
/// <param name="Detailed">
/// Whether a vehicle may use any site, and several between two trips. Otherwise it uses one of the nearest.
/// </param>
internal sealed record NetworkShape(bool Relaxed, bool Detailed)
{
    private static readonly NetworkTuning Tuning = NetworkTuning.Default;

    public static NetworkShape ForBounds { get; } = new(Relaxed: true, Detailed: true);

    /// <summary>Trips whose next trip must be known to the pricing. Each gets its own copy of the timelines.</summary>
    public IReadOnlySet<int> Tracked { get; init; } = new HashSet<int>();

    /// <summary>The only sites that vehicles may stop at; null for all.</summary>
    public IReadOnlySet<int>? Sites { get; init; }

    /// <summary>The only depots that vehicles may start from; null for all.</summary>
    public IReadOnlySet<int>? Homes { get; init; }

    /// <summary>Large problems go without the detail, unless some trip cannot be served without it.</summary>
    public static NetworkShape ForPlans(Instance instance)
    {
        bool IsPlain(Seat[] seats) => seats.Any(seat => !seat.Follows && IsOutAndBack(instance, seat));
        var hasFewSites = instance.Sites.Length <= Tuning.MostSitesInDetail;
        var detailed = instance.IsSmall || (hasFewSites && !instance.Seats.All(IsPlain));
        return new NetworkShape(Relaxed: false, detailed);
    }

    /// <summary>The detail for one vehicle that takes some seats. Of very many sites, it has those near them.</summary>
    public static NetworkShape ForOneVehicle(Instance instance, IReadOnlyList<Seat> seats)
    {
        var shape = new NetworkShape(Relaxed: false, Detailed: true);
        if (instance.Sites.Length <= Tuning.MostSitesInDetail)
            return shape;

        IEnumerable<int> Near(int place) =>
            instance
                .Timetable.Routes.NearestTo(place)
                .Where(other => instance.ChargerAt(other, seats[0].Fleet) is not null)
                .Take(Tuning.SitesNearTrip);

        var homes = instance.Connections(seats[0].Fleet).Ways.Homes(seats[0].Trip.From, seats[^1].Trip.To).ToHashSet();
        var near = seats.SelectMany(seat => Near(seat.Trip.From).Concat(Near(seat.Trip.To)));
        return shape with { Homes = homes, Sites = near.Concat(homes).ToHashSet() };
    }

    /// <summary>
    /// Whether a relaxed network can be built: it needs time to pass on every trip and between sites, and no deadhead
    /// that earns money.
    /// </summary>
    public static bool CanRelax(Instance instance) =>
        instance.Trips.All(trip => trip.Arrival > trip.ReadyBy)
        && instance.Fleets.All(fleet => !fleet.IsPaidToDrive && Transfers.CanBeRelaxed(instance, fleet));

    public bool Has(int site) => Sites?.Contains(site) ?? true;

    /// <summary>Whether one battery lasts from some depot to a seat and back.</summary>
    private static bool IsOutAndBack(Instance instance, Seat seat)
    {
        var trip = seat.Trip;
        var catalogue = instance.Connections(seat.Fleet);
        double Kwh(DepotRuns runs) =>
            runs.Out.Kwh(catalogue.Leaves(runs.Out, trip)) + seat.Kwh + runs.Back.Kwh(trip.Arrival);
        return catalogue.Ways.Depots(trip.From, trip.To).Any(runs => Kwh(runs) <= seat.Fleet.Usable);
    }
}
