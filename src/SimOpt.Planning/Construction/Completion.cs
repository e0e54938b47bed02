using SimOpt.Planning.Charging;
using SimOpt.Planning.Common;
using SimOpt.Planning.Duties;
using SimOpt.Planning.Instances;
using SimOpt.Planning.Problem;
using SimOpt.Planning.Sites;

namespace SimOpt.Planning.Construction;

/// <summary>Makes whole schedules of itineraries that may leave seats empty, or may not all find a charger.</summary>
internal static class Completion
{
    /// <summary>
    /// The schedule, with the greedy rule covering what is left; null if that fails too. It may need more vehicles than
    /// the fleets have.
    /// </summary>
    /// <param name="instance">The problem.</param>
    /// <param name="itineraries">The itineraries to start from.</param>
    /// <param name="chargers">The chargers to try first at each place.</param>
    /// <param name="style">The greedy rule's settings.</param>
    /// <param name="budget">When to give up.</param>
    /// <param name="allocation">When the scheduler gives up on its linear program, or null to go without it.</param>
    /// <param name="mayOverbook">Whether to exceed the sites' limits, if that is the lesser excess.</param>
    public static Schedule? Of(
        Instance instance,
        IReadOnlyList<Itinerary> itineraries,
        int[] chargers,
        GreedyStyle style,
        Budget budget,
        Budget? allocation,
        bool mayOverbook = false
    )
    {
        Schedule? Complete(bool overbooks)
        {
            var (schedule, _) = ChargeScheduler.Run(instance, [], itineraries, chargers, allocation, overbooks, budget);
            for (var attempt = 1; new Vacancies(instance, schedule.Duties).Exist; attempt++)
            {
                int[] inUse = [.. chargers.Zip(schedule.Chargers, Math.Max)];
                var rule = style with { SharesVehicles = attempt < style.Attempts };
                if (
                    attempt > style.Attempts
                    || Greedy.Build(instance, schedule.Duties, inUse, rule, budget) is not { } more
                )
                    return null;
                (schedule, _) = ChargeScheduler.Run(
                    instance,
                    schedule.Duties,
                    more,
                    inUse,
                    allocation,
                    overbooks,
                    budget
                );
            }
            return schedule;
        }

        var withinSites = Complete(overbooks: false);
        if (withinSites is { Excess: 0 } || !mayOverbook || !instance.Sites.Any(site => site.IsContested))
            return withinSites;
        return new[] { withinSites, Complete(overbooks: true) }.OfType<Schedule>().MinBy(found => found.PenalizedCost);
    }

    /// <summary>
    /// A guess at the chargers for each place: where they cost money, enough for the day's energy in some hours.
    /// </summary>
    public static int[] Chargers(Instance instance, double hours)
    {
        static double PlatoonKwh(Seat[] seats) =>
            seats.Where(seat => seat.Fleet == seats[0].Fleet).Sum(seat => seat.Needed * seat.Kwh);

        var kwPerSite =
            instance.Seats.Sum(PlatoonKwh) / Math.Max(1, instance.Sites.Count(site => site.CanCharge)) / hours;
        int Guess(SiteModel site) =>
            site is { CanCharge: true, PaysForChargers: true }
                ? (int)Math.Clamp(Math.Ceiling(kwPerSite / site.PowerKw), site.MinChargers, site.MaxChargers)
                : site.MaxChargers;
        return Array.ConvertAll(instance.Sites, Guess);
    }
}
