using SimOpt.Planning.Common;
using SimOpt.Planning.Connections;
using SimOpt.Planning.Problem;
using SimOpt.Planning.Sites;

namespace SimOpt.Planning.Baselines.Rosters;

/// <summary>
/// The order in which the baselines try the catalogue's connections for one vehicle, given the chargers that are booked
/// so far. It books nothing.
/// </summary>
internal sealed class PlacementFinder(Layout layout, RosterCharging charging)
{
    /// <summary>The depots that are tried as a place to wait out a long gap.</summary>
    private const int ParkingDepots = 3;

    private readonly SiteModel[] sites = layout.Instance.Sites;
    private readonly bool repeats = layout.Instance.Timetable.Repeats;

    /// <summary>A vehicle charges where the search would have it if it can, and otherwise goes without.</summary>
    /// <param name="vehicle">The vehicle.</param>
    /// <param name="seat">A seat of its fleet.</param>
    /// <param name="mayAddCharge">Whether to try the nearest chargers, unasked, before giving up.</param>
    /// <param name="placement">The first that works.</param>
    public bool TryAfterTrip(RosterVehicle vehicle, Seat seat, bool mayAddCharge, out Placement placement)
    {
        if (vehicle.PreferredSite >= 0 && TryCharging(vehicle, seat, vehicle.PreferredSite, out placement))
            return true;
        if (TryWithoutCharge(vehicle, seat, vehicle.Tables.Straight(vehicle.Last.To, seat.Trip.From), out placement))
            return true;
        if (layout.Instance.Waiting.IsLimited && TryParking(vehicle, seat, out placement))
            return true;
        if (!mayAddCharge || layout.Chargeable.Length == 0)
            return false;

        var nearLast = layout.NearestCharger[vehicle.Last.To];
        var nearNext = layout.NearestCharger[seat.Trip.From];
        if (nearLast != vehicle.PreferredSite && TryCharging(vehicle, seat, nearLast, out placement))
            return true;
        var isTried = nearNext == nearLast || nearNext == vehicle.PreferredSite;
        return !isTried && TryCharging(vehicle, seat, nearNext, out placement);
    }

    /// <summary>Bases a vehicle that is not in use at the nearest depot from which it can run a first trip.</summary>
    public bool TryFromDepot(RosterVehicle vehicle, Seat seat, out Placement placement)
    {
        var tables = layout.Fleets[seat.Fleet.Number];
        foreach (var depot in layout.DepotsNear(seat.Trip.From))
        {
            if (tables.Straight(depot, seat.Trip.From) is not { } way)
                continue;

            var pullOut = layout.Instance.Connections(seat.Fleet).PullOut(way, seat.Trip);
            vehicle.Tables = tables;
            vehicle.Depot = sites[depot];
            vehicle.Start = pullOut.Leaves;
            vehicle.Level = seat.Fleet.Usable;
            if (TryUncharged(vehicle, seat, pullOut, out placement))
                return true;
        }

        placement = default;
        return false;
    }

    private bool TryParking(RosterVehicle vehicle, Seat seat, out Placement placement)
    {
        var depots = layout.DepotsNear(vehicle.Last.To);
        foreach (var depot in depots.AsSpan(0, Math.Min(ParkingDepots, depots.Length)))
        {
            var way = vehicle.Tables.Via(vehicle.Last.To, depot, seat.Trip.From);
            if (TryWithoutCharge(vehicle, seat, way, out placement))
                return true;
        }

        placement = default;
        return false;
    }

    private bool TryWithoutCharge(RosterVehicle vehicle, Seat seat, Way? way, out Placement placement)
    {
        placement = default;
        return way is not null
            && vehicle.Tables.Connections.TryConnect(vehicle.Last, seat.Trip, way, out var connection)
            && !connection.MustPlug
            && TryUncharged(vehicle, seat, connection, out placement);
    }

    private bool TryUncharged(RosterVehicle vehicle, Seat seat, in Connection connection, out Placement placement)
    {
        var kwh = connection.KwhThere + connection.KwhOnward;
        var level = vehicle.Level - kwh - seat.Kwh;
        placement = new Placement(
            seat,
            connection,
            Charging: default,
            level,
            vehicle.Tables.Connections.Cost(connection, kwh)
        );
        return CanGoHome(vehicle, seat.Trip, level);
    }

    private bool TryCharging(RosterVehicle vehicle, Seat seat, int site, out Placement placement)
    {
        placement = default;
        var catalogue = vehicle.Tables.Connections;
        if (vehicle.Tables.Via(vehicle.Last.To, site, seat.Trip.From) is not { } way)
            return false;
        if (!catalogue.TryConnect(vehicle.Last, seat.Trip, way, out var connection))
            return false;

        var kwhThere = connection.KwhThere;
        var onArrival = vehicle.Level - kwhThere;
        if (onArrival < 0 || onArrival > vehicle.Fleet.Usable - Epsilon.Kwh)
            return false;
        var stay = new Stay(Step: 0, way.Via!, connection.ChargeFrom, connection.GoesOn, ByDay: true);
        var (from, to, charged) = charging.OnArrival(vehicle, stay, onArrival);
        if (from == to || !catalogue.TryFitAround(ref connection, seat.Trip, from, to))
            return false;

        var kwhOnward = connection.KwhOnward;
        var level = charged - kwhOnward - seat.Kwh;
        placement = new Placement(
            seat,
            connection,
            (from, to),
            level,
            catalogue.Cost(connection, kwhThere + kwhOnward)
        );
        return CanGoHome(vehicle, seat.Trip, level);
    }

    /// <summary>
    /// Whether the battery lasts from the end of a trip to the depot, with time to fill it before the next day.
    /// </summary>
    private bool CanGoHome(RosterVehicle vehicle, TimedTrip trip, double level)
    {
        if (level < 0 || vehicle.Tables.Straight(trip.To, vehicle.Depot.Place) is not { } home)
            return false;

        var atHome = level - home.There.Kwh(trip.Arrival);
        return atHome >= 0 && (!repeats || RosterCharging.CouldRefill(vehicle, vehicle.NightAfter(trip, home), atHome));
    }
}
