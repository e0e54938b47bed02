using SimOpt.Planning.Connections;
using SimOpt.Planning.Duties;
using SimOpt.Planning.Instances;
using SimOpt.Planning.Problem;
using SimOpt.Planning.Sites;

namespace SimOpt.Planning.Construction;

/// <summary>
/// A vehicle whose day is built trip by trip, in order of time. It charges as early and as much as the free chargers
/// allow.
/// </summary>
internal sealed class Vehicle(Instance instance, Fleet fleet, int depot)
{
    private const int NearestSites = 3;

    private readonly Timetable timetable = instance.Timetable;
    private readonly List<Step> steps = [];
    private readonly List<Charge> booked = [];
    private double level = fleet.Usable;

    public Fleet Fleet => fleet;

    /// <summary>Its last trip so far; null while it is still in its depot.</summary>
    public TimedTrip? Last { get; private set; }

    /// <summary>
    /// The ways to take a seat that leave it able to get home and recharge: straight there, or by way of a site.
    /// </summary>
    public IEnumerable<Approach> Approaches(Seat seat, Bookings bookings) =>
        (
            Last is null ? PullOuts(seat.Trip)
            : Last.Arrival + Last.Recovery + timetable.Turn > seat.Trip.Departure ? []
            : Direct(Last, seat.Trip).Concat(BySites(Last, seat.Trip, bookings))
        ).Where(approach => CanFinish(seat, approach));

    public void Take(Seat seat, Approach approach, Bookings bookings)
    {
        steps.AddRange(approach.Steps);
        steps.Add(Step.Of(seat));
        booked.AddRange(approach.Charges);
        bookings.Book(approach.Charges);
        (Last, level) = (seat.Trip, approach.Level - seat.Kwh);
    }

    public Itinerary GoHome() => new(fleet, [.. steps, .. Step.Of(PullIn(Last!)!, Last!.Arrival)]) { Booked = booked };

    private Route? PullIn(TimedTrip trip) => timetable.Routes.Between(trip.To, depot).MinBy(route => route.Km);

    private bool CanFinish(Seat seat, Approach approach)
    {
        var trip = seat.Trip;
        if (
            approach.Level < seat.Kwh
            || PullIn(trip) is not { } route
            || approach.Level - seat.Kwh - fleet.Kwh(route, trip.Arrival) is not (>= 0 and var left)
        )
            return false;
        if (!timetable.Repeats)
            return true;
        var home = instance.Sites[depot];
        var start =
            steps.Count > 0 ? steps[0].Start
            : approach.Steps is [var first, ..] ? first.Start
            : trip.Departure;
        var night = home.OpenSeconds(trip.Arrival + route.Seconds + trip.Recovery, start + Timetable.Day);
        return trip.Arrival + route.Seconds <= start + Timetable.Day
            && (
                left >= fleet.Usable
                || (night >= timetable.MinCharge && fleet.SecondsToFill(home.PowerKw, left) <= night)
            );
    }

    private IEnumerable<Approach> PullOuts(TimedTrip trip) =>
        timetable
            .Routes.Between(depot, trip.From)
            .Select(route =>
            {
                var kwh = fleet.Kwh(route, trip.Departure - route.Seconds);
                return new Approach(
                    [.. Step.Of(route, trip.Departure - route.Seconds)],
                    [],
                    level - kwh,
                    fleet.PerDay + fleet.Cost(route, kwh)
                );
            });

    private IEnumerable<Approach> Direct(TimedTrip last, TimedTrip next)
    {
        foreach (var route in timetable.Routes.Between(last.To, next.From))
        {
            if (Layover.Between(timetable, last, next, route) is not { } layover)
                continue;
            var kwh = fleet.Kwh(route, layover.Leaves);
            yield return new Approach(
                [.. Step.Of(route, layover.Leaves)],
                [],
                level - kwh,
                fleet.Cost(route, kwh) + layover.Cost(fleet)
            );
        }
    }

    private IEnumerable<Approach> BySites(TimedTrip last, TimedTrip next, Bookings bookings)
    {
        if (timetable.Turn > timetable.MaxWait && !timetable.IsDepot(next.From))
            yield break;
        var spare = next.Departure - timetable.Turn - last.Arrival - last.Recovery;
        var ways = new List<(SiteModel Site, Route There, Route Onward)>();
        foreach (var station in instance.Sites)
        {
            if (
                (station.CanCharge || station.Definition.Depot)
                && timetable.Routes.Between(last.To, station.Place) is [var there, ..]
                && there.Seconds < spare
                && timetable.Routes.Between(station.Place, next.From) is [var onward, ..]
                && there.Seconds + onward.Seconds < spare
            )
            {
                ways.Add((station, there, onward));
            }
        }

        foreach (
            var (station, there, onward) in ways.OrderBy(way => !way.Site.CanCharge)
                .ThenBy(way => way.There.Seconds + way.Onward.Seconds)
                .Take(NearestSites)
        )
        {
            var (arrives, leaves) = (last.Arrival + there.Seconds, next.Departure - timetable.Turn - onward.Seconds);
            var (first, second) = (fleet.Kwh(there, last.Arrival), fleet.Kwh(onward, leaves));
            if (first > level)
                continue;
            var stay = new Stay(
                steps.Count - 1 + there.Legs.Length,
                station,
                arrives + last.Recovery + station.QueueWait,
                leaves,
                ByDay: true
            );
            var charges =
                level - first < fleet.Usable
                    ? TopUp.Fill(timetable, fleet, stay, TopUp.Free(timetable, bookings, stay), level - first)
                    : [];
            var plugged = charges.Sum(charge => charge.To - charge.From);
            if (
                !station.Definition.Depot
                && (charges.Count == 0 || leaves - arrives - plugged + timetable.Turn > timetable.MaxWait)
            )
                continue;
            var standing =
                (station.Definition.Depot ? 0 : leaves - arrives - plugged)
                + (timetable.IsDepot(next.From) ? 0 : timetable.Turn);
            var cost =
                fleet.Cost(there, first)
                + fleet.Cost(onward, second)
                + fleet.PerWaitingSecond * standing
                + fleet.PerCharge * charges.Count
                + last.SlackPrice(spare - there.Seconds - onward.Seconds);
            yield return new Approach(
                [.. Step.Of(there, last.Arrival), .. Step.Of(onward, leaves)],
                charges,
                level - first - second + charges.Sum(c => c.Kwh),
                cost
            );
        }
    }
}
