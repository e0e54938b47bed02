using SimOpt.Planning.Bounds;
using SimOpt.Planning.Designs;
using SimOpt.Planning.Problem;

namespace SimOpt.Planning.Causes;

/// <summary>Names what makes a scenario impossible, in the user's terms.</summary>
internal static class Infeasibility
{
    /// <summary>Throws if something that can be seen without a search rules out every plan.</summary>
    /// <exception cref="NoPlanException">With the cause.</exception>
    public static void RequireNone(Timetable timetable)
    {
        var sizes = BatteryChoices.Sizes(timetable.Scenario.VehicleTypes);
        Fleet[][] fleets =
        [
            .. sizes.Select((ofType, number) => Array.ConvertAll(ofType, kwh => new Fleet(timetable, number, kwh))),
        ];
        var cause = timetable
            .Trips.Select(trip => Unservable(timetable, trip, fleets))
            .FirstOrDefault(found => found is not null)
            ?? Unreachable(timetable)
            ?? UnsplittableWindows(timetable)
            ?? TooLittleCharging(timetable, Array.ConvertAll(fleets, ofType => ofType[0]));
        if (cause is not null)
            throw new NoPlanException(cause);
    }

    /// <exception cref="NoPlanException">
    /// The types' <c>max_count</c>s allow fewer vehicles than the timetable needs.
    /// </exception>
    public static void RequireVehicles(Timetable timetable, FlowBound flow)
    {
        var types = timetable.Scenario.VehicleTypes;
        if (
            types.All(type => type.MaxCount is not null)
            && types.Sum(type => (long)type.MaxCount!.Value) is var allowed
            && allowed < flow.Vehicles
        )
            throw new NoPlanException(
                $"The timetable needs at least {flow.Vehicles} vehicles, and max_count allows {allowed}. Raise max_count."
            );
    }

    /// <exception cref="NoPlanException">A site's car windows allow no use at all.</exception>
    public static void RequireWindows(Timetable timetable)
    {
        if (UnsplittableWindows(timetable) is { } cause)
            throw new NoPlanException(cause);
    }

    private static string? Unservable(Timetable timetable, TimedTrip timed, Fleet[][] fleets)
    {
        var trip = timed.Trip;
        var allowed = fleets.Where(ofType => Seat.Of(timetable.Index, timed, ofType[0], 0).Length > 0).ToList();
        if (allowed.Count == 0)
        {
            var room = fleets
                .Select(ofType => ofType[0].Type)
                .Where(type => (trip.VehicleType ?? type.Id) == type.Id)
                .Max(type => (type.Capacity ?? 0) * Math.Min(type.LargestPlatoon, type.MaxCount ?? int.MaxValue));
            return Invariant(
                    $"Trip {trip.Id} has {trip.Passengers} passengers, and the largest vehicle or platoon allowed on it carries {room}. "
                ) + "Raise capacity, max_platoon or max_count.";
        }

        var seats = allowed
            .SelectMany(Enumerable.Reverse)
            .Select(fleet => Seat.Of(timetable.Index, timed, fleet, 0)[0]);
        if (seats.Any(seat => seat.Fits))
            return null;
        var nearest = seats.MinBy(seat => seat.Kwh - seat.Fleet.Usable)!;
        var (best, sizes) = (nearest.Fleet, nearest.Fleet.Type.BatteryKwh);
        var margins = timetable.Scenario.Padding.EnergyReserveShare > 0 ? " after its reserve" : "";
        return Invariant($"Trip {trip.Id} needs {nearest.Kwh:0.##} kWh, more than the battery holds: ")
            + (sizes.IsFixed ? "the battery " : $"no battery of {sizes} kWh is enough: the best ")
            + Invariant(
                $"({best.BatteryKwh} kWh, type {best.Type.Id}) has {Math.Max(0, best.Usable):0.##} kWh usable{margins}. "
            )
            + "Raise battery_kwh or widen soc.";
    }

    private static string? Unreachable(Timetable timetable)
    {
        List<(int From, int To)> links =
        [
            .. timetable.Legs.Select(leg => (leg.From, leg.To)),
            .. timetable.Trips.Select(trip => (trip.From, trip.To)),
        ];
        HashSet<int> Reach(ILookup<int, int> next)
        {
            var reached = timetable.Depots.ToHashSet();
            for (var open = new Stack<int>(reached); open.TryPop(out var place); )
            {
                foreach (var onward in next[place].Where(reached.Add))
                    open.Push(onward);
            }

            return reached;
        }

        var reached = Reach(links.ToLookup(link => link.From, link => link.To));
        var returning = Reach(links.ToLookup(link => link.To, link => link.From));
        return Array.Find(timetable.Trips, trip => !reached.Contains(trip.From)) is { Trip: var outward }
                ? $"{outward.From}, where trip {outward.Id} starts, cannot be reached from any depot. Add a deadhead to it."
            : Array.Find(timetable.Trips, trip => !returning.Contains(trip.To)) is { Trip: var inward }
                ? $"No depot can be reached from {inward.To}, where trip {inward.Id} ends. Add a deadhead from it."
            : null;
    }

    private static string? UnsplittableWindows(Timetable timetable) =>
        timetable.Scenario.Sites.FirstOrDefault(site =>
            site.Cars is not null && CarWindowChoices.KindestToBuses(timetable, site) is null
        )
            is { } stuck
            ? Invariant(
                $"The car windows at {stuck.Id} cannot form periods of min_period_minutes ({stuck.Cars!.MinPeriodMinutes}) with their uses. "
            ) + "Shorten it, or let more windows be chosen."
            : null;

    private static string? TooLittleCharging(Timetable timetable, Fleet[] fleets)
    {
        var kwh = timetable.Trips.Sum(trip =>
            fleets
                .Select(fleet => Seat.Of(timetable.Index, trip, fleet, 0))
                .Where(roles => roles.Length > 0)
                .Min(roles => roles.Sum(seat => seat.Needed * seat.NominalKwh))
        );
        if (!timetable.Repeats || kwh <= 0)
            return null;

        var sites = timetable.Scenario.Sites.Where(site => site.Chargers.Max * site.PowerKw > 0).ToList();
        if (!sites.Exists(site => site.Depot) && !timetable.Legs.Any(leg => leg.Km == 0 && timetable.IsDepot(leg.To)))
        {
            return "No depot has chargers, so no vehicle can start the next day full. "
                + "Give a depot chargers and power_kw, or set rules.repeats_daily to false.";
        }

        static double Hours(Site site) =>
            24
            - (
                site.Cars?.Windows.Where(window => window.Use == WindowUse.Cars)
                    .Sum(window => window.Span.Duration.TotalHours)
                ?? 0
            );
        var byChargers = sites.Sum(site => Hours(site) * site.Chargers.Max * site.PowerKw);
        if (kwh > byChargers)
        {
            return Invariant($"The night is too short for these chargers: the trips need {kwh:0} kWh a day, ")
                + Invariant(
                    $"and the chargers give at most {byChargers:0} kWh in all the hours that buses may use them. Add chargers or power."
                );
        }

        var byGrid = sites.Sum(site =>
            Hours(site) * Math.Min(site.Chargers.Max * site.PowerKw, site.GridLimitKw ?? double.MaxValue)
        );
        var limited = string.Join(", ", sites.Where(site => site.GridLimitKw is not null).Select(site => site.Id));
        return kwh <= byGrid
            ? null
            : Invariant(
                $"The grid limit at {limited} is too low: the trips need {kwh:0} kWh a day, and it lets through at most {byGrid:0} kWh. "
            ) + "Raise grid_limit_kw.";
    }
}
