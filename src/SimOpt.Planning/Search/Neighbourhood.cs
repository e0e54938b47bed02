using SimOpt.Planning.Bounds;
using SimOpt.Planning.Charging;
using SimOpt.Planning.Common;
using SimOpt.Planning.Duties;
using SimOpt.Planning.Instances;
using SimOpt.Planning.Master;
using SimOpt.Planning.Networks;
using SimOpt.Planning.Pricing;

namespace SimOpt.Planning.Search;

/// <summary>
/// Takes some vehicles out of a schedule, and plans their trips afresh by column generation and a dive.
/// </summary>
internal sealed class Neighbourhood(Schedule schedule, HashSet<ChargedDuty> freed, Random random)
{
    /// <summary>With this many trips a neighbourhood is worth the effort of a whole problem.</summary>
    private const int ManyTrips = 300;

    private const int FewRootRounds = 40,
        FewDiveRounds = 5;
    private const double Noise = 0.3;

    private readonly Instance instance = schedule.Instance;
    private readonly List<ChargedDuty> kept = [.. schedule.Duties.Where(duty => !freed.Contains(duty))];

    /// <summary>Returns a change that costs no more, if it finds one.</summary>
    /// <param name="shape">The networks to plan on.</param>
    /// <param name="duals">The whole problem's duals, if it has been solved.</param>
    /// <param name="fewestVehicles">No fewer vehicles are worth trying in the whole schedule.</param>
    /// <param name="gap">The most that could be saved.</param>
    /// <param name="budget">When to stop.</param>
    public Exchange? Improve(NetworkShape shape, double[]? duals, int fewestVehicles, double gap, Budget budget)
    {
        var scope = freed.SelectMany(duty => duty.Itinerary.Seats).Select(seat => seat.Trip.Index).ToHashSet();
        var sites = !instance.HasManySites
            ? null
            : freed
                .SelectMany(duty => duty.Itinerary.Steps)
                .SelectMany(step => new[] { step.From, step.To })
                .Where(place => place < instance.Sites.Length)
                .ToHashSet();
        var shrinks = schedule.Duties.Count > fewestVehicles && (scope.Count >= ManyTrips || random.Next(2) == 0);
        var fewest = shrinks ? Math.Max(fewestVehicles, kept.Count + Fewest()) : schedule.Duties.Count;
        var decisions = Decisions.Keeping(instance, kept) with
        {
            Scope = scope,
            Sites = sites,
            Vehicles = (fewest, double.PositiveInfinity),
            Chargers = [.. instance.Sites.Select(station => (schedule.Chargers[station.Place], station.MaxChargers))],
            ChargerSurcharge = Decisions.DiveSurcharge,
        };

        var guess = WarmStart.Guess(instance, fewest - kept.Count, scope);
        var start = (guess with { Duals = duals ?? guess.Duals }).With(freed.Select(Column.Of), share: 0.5);
        var homes = sites is null ? null : freed.Select(duty => duty.Itinerary.Depot).ToHashSet();
        var generation = new ColumnGeneration(instance, shape with { Sites = sites, Homes = homes }, start);
        var tolerance = Math.Min(instance.NegligibleSaving, gap / 2);
        var diver = new Diver(instance, generation, random)
        {
            Effort = new Effort(scope.Count >= ManyTrips ? Effort.DiveRounds : FewDiveRounds, 2 * tolerance),
            Noise = Noise,
            ExactSeats = random.Next(2) == 0 ? 120 : 50,
        };
        var effort = new Effort(Math.Clamp(scope.Count / 3, FewRootRounds, Effort.RootRounds), tolerance);
        var root = diver.Solve(decisions, effort, budget.Share(Effort.RootTimeShare));
        var (itineraries, chargers, complete) = diver.Dive(
            decisions,
            root,
            schedule.Cost + tolerance / 2,
            budget.Share(0.9)
        );
        if (!complete || itineraries.Count > freed.Count + 1)
            return null;
        var (changed, failed) = ChargeScheduler.Run(instance, kept, itineraries, chargers, budget);
        return failed.Count == 0 && changed.ExcessVehicles == 0 && changed.Cost <= schedule.Cost + 1e-6
            ? new Exchange(freed, [.. changed.Duties.Skip(kept.Count)], schedule.Cost - changed.Cost)
            : null;
    }

    private int Fewest()
    {
        var staying = kept.SelectMany(duty => duty.Itinerary.Seats).CountBy(seat => seat).ToDictionary();
        var needs = freed
            .SelectMany(duty => duty.Itinerary.Seats)
            .Distinct()
            .GroupBy(seat => seat.Trip)
            .Select(seats =>
                (seats.Key, seats.Sum(seat => Math.Max(0, seat.Needed - staying.GetValueOrDefault(seat))))
            );
        return FlowBound.Of(instance.Timetable, instance.Fleets, needs).Vehicles;
    }
}
