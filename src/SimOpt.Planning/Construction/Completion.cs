using SimOpt.Planning.Charging;
using SimOpt.Planning.Common;
using SimOpt.Planning.Duties;
using SimOpt.Planning.Instances;
using SimOpt.Planning.Master;

namespace SimOpt.Planning.Construction;

/// <summary>Makes whole schedules of itineraries that may leave seats empty, or may not all find a charger.</summary>
internal static class Completion
{
    private const int Attempts = 3;

    /// <summary>The schedule, with the greedy rule covering what is left; null if that fails too.</summary>
    public static Schedule? Of(
        Instance instance,
        IReadOnlyList<Itinerary> itineraries,
        int[] chargers,
        GreedyStyle style,
        Budget budget,
        Budget? allocation
    )
    {
        IReadOnlyList<ChargedDuty> kept = [];
        for (var attempt = 0; attempt <= Attempts; attempt++)
        {
            var (schedule, _) = ChargeScheduler.Run(instance, kept, itineraries, chargers, allocation);
            if (new MasterProblem(instance, Decisions.Keeping(instance, schedule.Duties), relaxed: false).IsComplete)
                return schedule.FitsFleets ? schedule : null;
            (kept, chargers) = (schedule.Duties, [.. chargers.Zip(schedule.Chargers, Math.Max)]);
            if (
                attempt == Attempts
                || Greedy.Build(
                    instance,
                    kept,
                    chargers,
                    style with
                    {
                        SharesVehicles = attempt < Attempts - 1,
                    },
                    budget
                )
                    is not { } more
            )
                break;
            itineraries = more;
        }

        return null;
    }

    /// <summary>
    /// A guess at the chargers for each place: where they cost money, enough for the day's energy in some hours.
    /// </summary>
    public static int[] Chargers(Instance instance, double hours)
    {
        var kwh = instance.Seats.Sum(seats =>
            seats.Where(seat => seat.Fleet == seats[0].Fleet).Sum(seat => seat.Needed * seat.Kwh)
        );
        var sites = Math.Max(1, instance.Sites.Count(station => station.CanCharge));
        return Array.ConvertAll(instance.Sites, station =>
            station.PerCharger > 0 && station.CanCharge
                ? (int)
                    Math.Clamp(
                        Math.Ceiling(kwh / sites / hours / station.PowerKw),
                        station.MinChargers,
                        station.MaxChargers
                    )
                : station.MaxChargers
        );
    }
}
