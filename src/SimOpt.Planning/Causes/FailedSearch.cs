using SimOpt.Planning.Common;
using SimOpt.Planning.Construction;
using SimOpt.Planning.Instances;
using SimOpt.Planning.Pricing;
using SimOpt.Planning.Problem;

namespace SimOpt.Planning.Causes;

/// <summary>Says why a search found no plan, where <see cref="Infeasibility"/> saw nothing against one.</summary>
internal static class FailedSearch
{
    public static string Of(Instance instance, Budget budget) =>
        budget.Cancellation.IsCancellationRequested ? "The search was stopped before it had a plan."
        : budget.IsSpent
            ? $"No plan was found in the time given; more time may find one. If not, this is the likeliest cause. {Cause(instance)}"
        : Cause(instance);

    /// <summary>
    /// The first limit without which the greedy rule succeeds, or else a trip that not even a vehicle of its own can
    /// run.
    /// </summary>
    private static string Cause(Instance instance)
    {
        var scenario = instance.Timetable.Scenario;
        Scenario WithSites(Func<Site, Site> change) =>
            scenario with
            {
                Sites = [.. scenario.Sites.Select(site => site.Chargers.Max > 0 ? change(site) : site)],
            };

        var limited = string.Join(
            ", ",
            scenario.Sites.Where(site => site.GridLimitKw is not null).Select(site => site.Id)
        );
        if (limited.Length > 0 && Works(instance, WithSites(site => site with { GridLimitKw = null })))
            return $"The grid limit at {limited} is too low to charge the vehicles in the hours that they stand. Raise grid_limit_kw.";
        if (Works(instance, WithSites(site => site with { GridLimitKw = null, Chargers = instance.MostSeats })))
        {
            return "The night is too short for these chargers: the vehicles cannot all be recharged in the hours that they stand. "
                + "Add chargers or power.";
        }

        if (
            Works(
                instance,
                scenario with
                {
                    VehicleTypes = [.. scenario.VehicleTypes.Select(type => type with { MaxCount = null })],
                }
            )
        )
        {
            return "The vehicles that max_count allows cannot run the timetable and find time to charge. "
                + "Raise max_count, the battery or the charging power.";
        }

        var stuck = instance.Seats.FirstOrDefault(seats =>
            !seats.Any(seat => !seat.Follows && DutyFinder.Find(instance, [seat]) is not null)
        );
        return stuck is [var first, ..]
            ? LoneTripCause(instance, first)
            : "The vehicles that max_count allows cannot all be recharged by these chargers. Raise max_count, or add chargers or power.";
    }

    private static string LoneTripCause(Instance instance, Seat seat)
    {
        var (scenario, trip) = (instance.Timetable.Scenario, seat.Trip.Trip);
        if (
            scenario.Rules.RepeatsDaily
            && Works(instance, scenario with { Rules = scenario.Rules with { RepeatsDaily = false } })
        )
        {
            return $"The night is too short for these chargers: a vehicle that runs trip {trip.Id} cannot be full again within 24 hours. "
                + "Add power or hours for buses at its depot.";
        }

        return $"No vehicle can get from a depot to trip {trip.Id} ({trip.From} {trip.Departure}), run it and return "
            + Invariant($"on the {seat.Fleet.Usable:0.#} kWh that its battery holds. ")
            + "Enlarge the battery, or add a depot, a charging site or deadheads nearby.";
    }

    private static bool Works(Instance instance, Scenario eased)
    {
        var design = instance.Design with { Chargers = [.. eased.Sites.Select(site => site.Chargers)] };
        var easier = new Instance(new Timetable(eased, instance.Timetable.Estimates), design);
        var chargers = Array.ConvertAll(easier.Sites, station => station.MaxChargers);
        return GreedyStyle.All.Any(style =>
            Completion.Of(easier, [], chargers, style, Budget.Unlimited, null) is not null
        );
    }
}
