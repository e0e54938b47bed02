using SimOpt.Planning.Bounds;
using SimOpt.Planning.Common;
using SimOpt.Planning.Problem;

namespace SimOpt.Planning.Designs;

/// <summary>
/// Finds the trips that need more units than their load does: to share out their energy, or to bring units where no
/// deadhead can. The search adds such riders itself only where they leave everyone's energy as it is.
/// </summary>
internal static class ExtraUnits
{
    /// <summary>
    /// By trip id, the units beyond the fewest. It is empty if the smallest platoons seem to suffice.
    /// </summary>
    public static Dictionary<string, int> Needed(Timetable timetable, Budget budget)
    {
        var scenario = timetable.Scenario;
        if (scenario.VehicleTypes.All(type => Platoons.MostUnits(type) <= 1))
            return [];

        var fleets = Platoons.ExtremeFleets(timetable);
        var riders = timetable.Trips.ToDictionary(trip => trip, trip => ForEnergy(timetable, trip, fleets));
        var needs = riders.Select(own => (own.Key, Platoons.FewestUnits(scenario, own.Key.Trip) + own.Value)).ToList();
        foreach (var (trip, units) in ForCirculation(timetable, fleets, needs, budget))
            riders[trip] += units;
        return riders.Where(own => own.Value > 0).ToDictionary(own => own.Key.Trip.Id, own => own.Value);
    }

    /// <summary>
    /// Whether a search might do without being given the riders: if it can add them itself, or can choose a type that
    /// needs more units for the load.
    /// </summary>
    public static bool MayBeAvoided(Timetable timetable)
    {
        if (timetable.Scenario.VehicleTypes is not [var type])
            return true;
        var fleet = new Fleet(timetable, 0, type.BatteryKwh.Max);
        return Seat.Of(timetable.Index, timetable.Trips[0], fleet, row: 0).Any(seat => seat.TakesRiders);
    }

    /// <summary>The fewest riders with which some fleet's batteries last the trip; 0 if no number is found.</summary>
    private static int ForEnergy(Timetable timetable, TimedTrip trip, Fleet[] fleets)
    {
        bool Lasts(Fleet fleet, int riders) =>
            Seat.Of(timetable.Index, trip with { Riders = riders }, fleet, row: 0) is [var lead, ..]
            && lead.Kwh <= fleet.Usable + Epsilon.Level;
        return Enumerable
            .Range(0, DesignTuning.Default.MostRidersForEnergy + 1)
            .FirstOrDefault(riders => fleets.Any(fleet => Lasts(fleet, riders)));
    }

    /// <summary>The fewest riders with which the vehicles that <c>max_count</c> allows can circulate.</summary>
    private static IReadOnlyDictionary<TimedTrip, int> ForCirculation(
        Timetable timetable,
        Fleet[] fleets,
        List<(TimedTrip Trip, int Units)> needs,
        Budget budget
    )
    {
        // All the vehicles together cost less than one rider, so they only break ties.
        var prices = FlowPrices.FewestVehicles with
        {
            PerRider = 1.0 + needs.Sum(need => (long)need.Units),
            MostVehicles = Platoons.MostVehicles(timetable.Scenario),
        };
        var isSmall = FlowBound.Size(timetable.Trips) <= FlowBound.QuickArcs;
        var flow = isSmall ? VehicleFlow.Build(timetable, fleets, needs, budget) : null;
        return flow?.Solve(prices, budget)?.Riders ?? new Dictionary<TimedTrip, int>();
    }
}
