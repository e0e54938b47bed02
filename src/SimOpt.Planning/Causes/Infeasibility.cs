using SimOpt.Planning.Bounds;
using SimOpt.Planning.Common;
using SimOpt.Planning.Designs;
using SimOpt.Planning.Problem;

namespace SimOpt.Planning.Causes;

/// <summary>
/// Names what makes a scenario impossible, in the user's terms. Each cause is certain: it rules out every plan that
/// keeps the rules and the padding. What is only likely belongs in <see cref="FailedSearch"/>.
/// </summary>
internal static class Infeasibility
{
    /// <summary>
    /// Throws if something that can be seen without a search rules out every plan. The trips that are left when the
    /// budget runs out are not examined.
    /// </summary>
    /// <exception cref="NoPlanException">With the cause.</exception>
    public static void RequireNone(Timetable timetable, Budget? budget = null)
    {
        var fleets = Platoons.ExtremeFleets(timetable);
        foreach (var trip in timetable.Trips.TakeWhile(_ => budget is not { IsSpent: true }))
            Refuse(UnservableTrip.Cause(timetable, trip));
        Refuse(timetable.HasKnownEnergy ? UnservableChain.Cause(timetable) : null);
        Refuse(Unreachable(timetable));
        RequireWindows(timetable);
        Refuse(timetable.HasKnownEnergy ? ChargingShortage.Cause(timetable, fleets) : null);
    }

    /// <exception cref="NoPlanException">
    /// The vehicles cannot circulate, or the types' <c>max_count</c>s or the depots allow fewer than the timetable
    /// needs.
    /// </exception>
    public static void RequireVehicles(Timetable timetable, FlowBound flow)
    {
        var padded = timetable.Trips.Any(trip => trip.Recovery > 0) ? " with its recovery times" : "";
        if (flow.IsImpossible)
        {
            Refuse(
                $"The timetable{padded} strands vehicles: at some place more arrive than can leave by trips and "
                    + "deadheads, or more must leave than can get there in time. Add deadheads to and from a depot."
            );
        }

        if (Platoons.MostVehicles(timetable.Scenario) is { } allowed && allowed < flow.Vehicles)
        {
            Refuse(
                $"The timetable{padded} needs at least {flow.Vehicles} vehicles, and max_count allows {allowed}. "
                    + "Raise max_count."
            );
        }

        if (timetable.Depots.Sum(depot => (long)timetable.MostBased(depot)) < flow.Vehicles)
        {
            Site[] depots = [.. timetable.Scenario.Sites.Where(site => site.Depot)];
            Refuse(
                $"The timetable{padded} needs at least {flow.Vehicles} vehicles, and "
                    + DepotConflicts.TooSmall(timetable.Scenario, depots)
            );
        }
    }

    /// <exception cref="NoPlanException">A site's car windows allow no use at all.</exception>
    public static void RequireWindows(Timetable timetable)
    {
        foreach (var site in timetable.Scenario.Sites)
        {
            if (site.Cars is null || CarWindowChoices.KindestToBuses(timetable, site) is not null)
                continue;
            Refuse(
                $"The car windows at {site.Id} cannot form periods of min_period_minutes "
                    + Invariant($"({site.Cars.MinPeriodMinutes}) with their uses. ")
                    + "Shorten it, or let more windows be chosen."
            );
        }
    }

    private static void Refuse(string? cause)
    {
        if (cause is not null)
            throw new NoPlanException(cause);
    }

    private static string? Unreachable(Timetable timetable)
    {
        List<(int From, int To)> moves =
        [
            .. timetable.Legs.Select(leg => (leg.From, leg.To)),
            .. timetable.Trips.Select(trip => (trip.From, trip.To)),
        ];
        var reached = Reach.From(timetable.Depots, moves);
        if (Array.Find(timetable.Trips, trip => !reached.Contains(trip.From)) is { Trip: var outward })
        {
            return $"{outward.From}, where trip {outward.Id} starts, cannot be reached from any depot. "
                + "Add a deadhead to it.";
        }

        var returning = Reach.From(timetable.Depots, moves.Select(move => (move.To, move.From)));
        if (Array.Find(timetable.Trips, trip => !returning.Contains(trip.To)) is { Trip: var inward })
            return $"No depot can be reached from {inward.To}, where trip {inward.Id} ends. Add a deadhead from it.";
        return null;
    }
}
