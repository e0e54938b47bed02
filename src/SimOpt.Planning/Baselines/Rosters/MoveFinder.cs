using SimOpt.Planning.Problem;

namespace SimOpt.Planning.Baselines.Rosters;

/// <summary>
/// Works out one vehicle's way to a seat, given the chargers that are booked so far. It changes nothing.
/// </summary>
internal readonly struct MoveFinder(Layout layout, ChargerMinutes[] chargers)
{
    /// <summary>The depots that are tried as a place to wait out a long gap.</summary>
    private const int ParkingDepots = 3;

    /// <summary>What a charge can lose to whole minutes at its start and end.</summary>
    private const int RoundingSeconds = 120;

    /// <summary>It charges where it wishes to if it can, and otherwise goes without.</summary>
    /// <param name="vehicle">The vehicle.</param>
    /// <param name="seat">A seat of its fleet.</param>
    /// <param name="mayAddCharge">Whether to try the nearest chargers, unasked, before giving up.</param>
    /// <param name="move">The way found.</param>
    public bool Try(RosterVehicle vehicle, Seat seat, bool mayAddCharge, out Move move)
    {
        var (last, next) = (vehicle.Last, seat.Trip);
        move = default;
        if (vehicle.Ready > next.Departure || last.Index == next.Index)
            return false;
        if (vehicle.PreferredSite >= 0 && TryCharging(vehicle, seat, vehicle.PreferredSite, out move))
            return true;

        var direct = layout.Between(vehicle.Fleet, last.To, next.From);
        if (
            direct is not null
            && TryOnward(
                vehicle,
                new Move(seat, null, default, direct, last.Arrival, vehicle.Level, 0),
                last.To,
                out move
            )
        )
            return true;
        if ((direct is null || layout.Timetable.MaxWait is not null) && TryParking(vehicle, seat, out move))
            return true;
        var (near, far) = (layout.NearestCharger[last.To], layout.NearestCharger[next.From]);
        return mayAddCharge
            && near >= 0
            && (
                TryCharging(vehicle, seat, near, out move) || (far != near && TryCharging(vehicle, seat, far, out move))
            );
    }

    /// <summary>
    /// Whether the battery lasts from the end of a trip to the depot, with time to fill it before the next day.
    /// </summary>
    public bool CanGoHome(RosterVehicle vehicle, TimedTrip trip, double level)
    {
        if (
            layout.Between(vehicle.Fleet, trip.To, vehicle.Depot) is not { } home
            || (level -= home.Kwh(trip.Arrival)) < 0
        )
            return false;
        if (!layout.Timetable.Repeats)
            return true;
        double spare = vehicle.Start + Timetable.Day - trip.Arrival - Math.Max(home.Seconds, trip.Recovery);
        foreach (var band in layout.Bands(vehicle.Fleet, vehicle.Depot))
        {
            if (band.Top > level)
                (spare, level) = (spare - (band.Top - level) / band.KwhPerSecond - RoundingSeconds, band.Top);
        }

        return spare >= 0;
    }

    private bool TryParking(RosterVehicle vehicle, Seat seat, out Move move)
    {
        move = default;
        var depots = layout.DepotsNear(vehicle.Last.To);
        foreach (var depot in depots.AsSpan(0, Math.Min(ParkingDepots, depots.Length)))
        {
            if (Call(vehicle, seat, depot, out var call) && TryOnward(vehicle, call, depot, out move))
                return true;
        }

        return false;
    }

    /// <summary>The move as far as the arrival at a site.</summary>
    private bool Call(RosterVehicle vehicle, Seat seat, int site, out Move call)
    {
        call = default;
        var last = vehicle.Last;
        if (
            layout.Between(vehicle.Fleet, last.To, site) is not { } there
            || layout.Between(vehicle.Fleet, site, seat.Trip.From) is not { } onward
        )
            return false;
        call = new Move(
            seat,
            there,
            default,
            onward,
            last.Arrival + there.Seconds,
            vehicle.Level - there.Kwh(last.Arrival),
            there.Cost
        );
        return call.Level >= 0 && vehicle.Ready + there.Seconds + onward.Seconds <= seat.Trip.Departure;
    }

    /// <summary>
    /// Both papers plug a vehicle in as soon as they can, and keep it there until it is full or must leave.
    /// </summary>
    private bool TryCharging(RosterVehicle vehicle, Seat seat, int site, out Move move)
    {
        move = default;
        if (!Call(vehicle, seat, site, out var call) || call.Level > vehicle.Fleet.Usable - Plugging.LeastKwh)
            return false;
        var timetable = layout.Timetable;
        var from = MinutePrices.After(call.Leaves + vehicle.Last.Recovery + layout.Instance.Sites[site].QueueWait);
        var until = MinutePrices.Before(seat.Trip.Departure - timetable.Turn - call.Onward.Seconds);
        while (from < until)
        {
            (var start, from) = chargers[site].NextFree(from, until);
            var minutes = from - start;
            if (timetable.Slots is { } slots)
            {
                start = (int)Math.Ceiling(60.0 * start / slots.Every) * slots.Every / 60;
                minutes = start + slots.Length / 60 <= from ? slots.Length / 60 : 0;
            }

            if (
                Plugging.Of(layout, vehicle.Fleet, site, (start, minutes), call.Level, byDay: true)
                is not { Minutes: > 0 } plugging
            )
                continue;
            var queued = 60 * start - call.Leaves;
            var cost = call.Cost + plugging.Cost + (layout.IsDepot[site] ? 0 : queued * vehicle.Fleet.PerWaitingSecond);
            var charged = call with
            {
                Plugging = plugging,
                Leaves = 60 * plugging.End,
                Level = call.Level + plugging.Kwh,
                Cost = cost,
            };
            return queued <= layout.MostStanding[site] && TryOnward(vehicle, charged, site, out move);
        }

        return false;
    }

    /// <summary>
    /// Finishes a move from the place where the vehicle is free to leave, sharing the spare time between there and the
    /// origin.
    /// </summary>
    private bool TryOnward(RosterVehicle vehicle, in Move sofar, int place, out Move move)
    {
        move = default;
        var (last, next, onward, turn) = (vehicle.Last, sofar.Seat.Trip, sofar.Onward, layout.Timetable.Turn);
        var slack = next.Departure - vehicle.Ready - onward.Seconds - (sofar.There?.Seconds ?? 0);
        var idle = next.Departure - sofar.Leaves - onward.Seconds;
        var atOrigin =
            onward.Moves && layout.IsDepot[place] && !layout.IsDepot[next.From]
                ? turn
                : Math.Min(idle, layout.MostStanding[next.From]);
        if (
            slack < 0
            || atOrigin < turn
            || atOrigin > layout.MostStanding[next.From]
            || idle - atOrigin > (onward.Moves ? layout.MostStanding[place] : 0)
        )
            return false;

        var leaves = sofar.Leaves + idle - atOrigin;
        var level = sofar.Level - onward.Kwh(leaves) - sofar.Seat.Kwh;
        if (!CanGoHome(vehicle, next, level))
            return false;
        var paid = (layout.IsDepot[place] ? 0 : idle - atOrigin) + (layout.IsDepot[next.From] ? 0 : atOrigin);
        move = sofar with
        {
            Leaves = leaves,
            Level = level,
            Cost = sofar.Cost + onward.Cost + paid * vehicle.Fleet.PerWaitingSecond + last.SlackPrice(slack),
        };
        return true;
    }
}
