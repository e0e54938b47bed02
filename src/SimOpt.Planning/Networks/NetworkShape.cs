using SimOpt.Planning.Instances;
using SimOpt.Planning.Problem;

namespace SimOpt.Planning.Networks;

/// <summary>How much a <see cref="Network"/> holds, and to which side it errs.</summary>
/// <param name="Relaxed">
/// Whether it errs in the vehicle's favour, so that every legal day is a path at no higher cost and its prices prove a
/// bound. Otherwise every path is a day that a lone vehicle could drive.
/// </param>
/// <param name="Detailed">
/// Whether a vehicle may use any site, and several between two trips. Otherwise it uses one of the nearest.
/// </param>
internal sealed record NetworkShape(bool Relaxed, bool Detailed)
{
    /// <summary>
    /// Trips whose next trip must be known to the pricing. Each gets its own copy of the places' timelines.
    /// </summary>
    public IReadOnlySet<int> Tracked { get; init; } = new HashSet<int>();

    /// <summary>The only sites that vehicles may stop at; null for all.</summary>
    public IReadOnlySet<int>? Sites { get; init; }

    /// <summary>The only depots that vehicles may start from; null for all.</summary>
    public IReadOnlySet<int>? Homes { get; init; }

    public bool Has(int site) => Sites?.Contains(site) ?? true;

    public static NetworkShape ForBounds { get; } = new(Relaxed: true, Detailed: true);

    /// <summary>Large problems go without the detail, unless some trip cannot be served without it.</summary>
    public static NetworkShape ForPlans(Instance instance) =>
        new(
            Relaxed: false,
            instance.IsSmall
                || !instance.Seats.All(seats =>
                    seats.Any(seat => !seat.Follows && IsOutAndBack(instance.Timetable, seat))
                )
        );

    /// <summary>
    /// Whether a relaxed network can be built: it needs time to pass on every trip and between sites.
    /// </summary>
    public static bool CanRelax(Instance instance) =>
        instance.Trips.All(trip => trip.Arrival + instance.Timetable.Turn > trip.Departure)
        && instance.Fleets.All(fleet => Transfers.CanBeRelaxed(instance, fleet));

    private static bool IsOutAndBack(Timetable timetable, Seat seat) =>
        timetable.Depots.Any(depot =>
            (!timetable.Repeats || timetable.Scenario.Sites[depot].Chargers.Max > 0)
            && timetable.Routes.Between(depot, seat.Trip.From) is [var pullOut, ..]
            && timetable.Routes.Between(seat.Trip.To, depot) is [var pullIn, ..]
            && seat.Fleet.Usable
                >= seat.Fleet.Kwh(pullOut, seat.Trip.Departure - pullOut.Seconds)
                    + seat.Kwh
                    + seat.Fleet.Kwh(pullIn, seat.Trip.Arrival)
        );
}
