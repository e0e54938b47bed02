using SimOpt.Planning.Bounds;
using SimOpt.Planning.Charging;
using SimOpt.Planning.Common;
using SimOpt.Planning.Diving;
using SimOpt.Planning.Duties;
using SimOpt.Planning.Instances;
using SimOpt.Planning.Master;
using SimOpt.Planning.Networks;
using SimOpt.Planning.Pricing;

namespace SimOpt.Planning.Neighbourhoods;

/// <summary>
/// Takes some vehicles out of a schedule, and plans their trips afresh by column generation and a dive.
/// </summary>
internal sealed class Neighbourhood(Schedule schedule, HashSet<ChargedDuty> freed, Random random)
{
    private static readonly NeighbourhoodTuning Tuning = NeighbourhoodTuning.Default;

    private readonly Instance instance = schedule.Instance;
    private readonly List<ChargedDuty> kept = [.. schedule.Duties.Where(duty => !freed.Contains(duty))];
    private readonly HashSet<int> scope =
    [
        .. freed.SelectMany(duty => duty.Itinerary.Seats).Select(seat => seat.Trip.Index),
    ];

    private bool IsLarge => scope.Count >= Tuning.ManyTrips;

    /// <summary>Returns a change that costs no more, if it finds one.</summary>
    /// <param name="shape">The networks to plan on.</param>
    /// <param name="duals">The whole problem's duals, if it has been solved.</param>
    /// <param name="fewestVehicles">No fewer vehicles are worth trying in the whole schedule.</param>
    /// <param name="gap">The most that could be saved.</param>
    /// <param name="budget">When to stop.</param>
    public Exchange? Improve(NetworkShape shape, double[]? duals, int fewestVehicles, double gap, Budget budget)
    {
        if (instance.HasManySites)
            shape = shape with
            {
                Sites = VisitedSites(),
                Homes = freed.Select(duty => duty.Itinerary.Depot).ToHashSet(),
            };

        var triesFewer =
            schedule.Duties.Count > fewestVehicles && (IsLarge || schedule.Excess > 0 || random.Next(2) == 0);
        var fewest = triesFewer ? Math.Max(fewestVehicles, kept.Count + FewestForFreedTrips()) : schedule.Duties.Count;
        var decisions = Decisions.Keeping(instance, kept) with
        {
            Scope = scope,
            Sites = shape.Sites,
            Vehicles = (fewest, double.PositiveInfinity),
            Chargers =
            [
                .. instance.Sites.Select(site =>
                    (Math.Min(schedule.Chargers[site.Place], site.MaxChargers), site.MaxChargers)
                ),
            ],
            ChargerSurcharge = Decisions.DiveSurcharge,
        };

        // The freed duties start out half used, which lets others in beside them.
        var guess = WarmStart.Guess(instance, fewest - kept.Count, scope);
        var start = (guess with { Duals = duals ?? guess.Duals }).With(freed.Select(Column.Of), share: 0.5);
        var tolerance = Math.Min(instance.NegligibleSaving, gap / 2);
        var stepEffort = new Effort(IsLarge ? Effort.DiveRounds : Tuning.FewDiveRounds, 2 * tolerance);
        var tuning = Tuning.Dives[random.Next(Tuning.Dives.Count)];
        var diver = new Diver(instance, new ColumnGeneration(instance, shape, start), stepEffort, tuning, random);

        var rounds = Math.Clamp(
            scope.Count / Tuning.RootRounds.TripsPerRound,
            Tuning.RootRounds.Fewest,
            Effort.RootRounds
        );
        var root = diver.Solve(decisions, new Effort(rounds, tolerance), budget.Share(Effort.RootTimeShare));
        var (itineraries, chargers, complete) = diver.Dive(
            decisions,
            root,
            schedule.PenalizedCost + tolerance / 2,
            budget
        );
        return complete && itineraries.Count <= freed.Count + 1 ? Charge(itineraries, chargers, budget) : null;
    }

    private Exchange? Charge(List<Itinerary> itineraries, int[] chargers, Budget budget)
    {
        var (changed, failed) = ChargeScheduler.Run(
            instance,
            kept,
            itineraries,
            chargers,
            budget,
            schedule.OverbookedHours > 0
        );
        var saving = schedule.PenalizedCost - changed.PenalizedCost;
        return failed.Count == 0 && saving >= -Epsilon.Cost
            ? new Exchange(freed, [.. changed.Duties.Skip(kept.Count)], saving)
            : null;
    }

    private HashSet<int> VisitedSites()
    {
        var places = freed.SelectMany(duty => duty.Itinerary.Steps).SelectMany(step => new[] { step.From, step.To });
        return [.. places.Where(place => place < instance.Sites.Length)];
    }

    private int FewestForFreedTrips()
    {
        var staying = kept.SelectMany(duty => duty.Itinerary.Seats).CountBy(seat => seat).ToDictionary();
        var needs =
            from seat in freed.SelectMany(duty => duty.Itinerary.Seats).Distinct()
            group Math.Max(0, seat.Needed - staying.GetValueOrDefault(seat)) by seat.Trip into units
            select (units.Key, units.Sum());
        return FlowBound.Of(instance.Timetable, instance.Fleets, needs).Vehicles;
    }
}
