using SimOpt.Planning.Common;

namespace SimOpt.Planning.Problem;

/// <summary>
/// A role that vehicles of one fleet can take on a trip: running it, leading its platoon, or following.
/// </summary>
internal sealed class Seat
{
    public required TimedTrip Trip { get; init; }

    public required Fleet Fleet { get; init; }

    /// <summary>The master problem's row that counts the vehicles in this role.</summary>
    public required int Row { get; init; }

    /// <summary>How many the trip needs if this fleet runs it.</summary>
    public required int Needed { get; init; }

    /// <summary>How many units of the whole platoon must go on to the trip's link; 0 if it has none.</summary>
    public int Through { get; init; }

    /// <summary>The master problem's row that counts those units; -1 where no platoon can part at the link.</summary>
    public int LinkRow { get; init; } = -1;

    /// <summary>How many the rules allow.</summary>
    public required double Allowed { get; init; }

    /// <summary>
    /// Whether units beyond those needed leave everyone's energy as it is. Only then does the search add any.
    /// </summary>
    public required bool TakesRiders { get; init; }

    /// <summary>Whether this is a position behind the unit that powers the platoon.</summary>
    public required bool Follows { get; init; }

    /// <summary>The energy of one vehicle in the smallest platoon that carries the load.</summary>
    public required double NominalKwh { get; init; }

    /// <summary>The least energy that a platoon of any size leaves to one vehicle, with the trip's allowance.</summary>
    public required double LeastKwh { get; init; }

    /// <summary>The energy with the trip's allowance.</summary>
    public double Kwh => NominalKwh * Trip.EnergyFactor;

    /// <summary>Whether a full battery could last the trip.</summary>
    public bool Fits => LeastKwh <= Fleet.Usable + Epsilon.Level;

    /// <summary>
    /// The roles of a fleet on a trip, with rows from <paramref name="row"/> on; none if it may not run it.
    /// </summary>
    public static Seat[] Of(ScenarioIndex index, TimedTrip trip, Fleet fleet, int row, int linkRow = -1)
    {
        var type = fleet.Type;
        var fewest = Links.FewestUnits(fleet.Timetable, trip, type);
        var isWanted = trip.Trip.VehicleType is null || trip.Trip.VehicleType == type.Id;
        if (
            !isWanted
            || fleet.Depots.Length == 0
            || fewest > Math.Min(type.LargestPlatoon, type.MaxCount ?? int.MaxValue)
        )
            return [];

        double FirstUnitKwh(int size) =>
            index.TripKwh(trip.Trip, type, fleet.BatteryKwh, size) * type.EnergyShare(1, size);

        var units = (int)Math.Min((long)fewest + trip.Riders, type.LargestPlatoon);
        var isPerUnit = type.Energy is PerKmEnergy or PerMinuteEnergy;
        var nominalKwh = FirstUnitKwh(units);
        var leastKwh = type.Energy is RegressionEnergy ? Least(FirstUnitKwh, units, type.LargestPlatoon) : nominalKwh;
        Seat Role(int needed, double allowed, bool follows) =>
            new()
            {
                Trip = trip,
                Fleet = fleet,
                Row = follows ? row + 1 : row,
                Needed = needed,
                Through = Links.ThroughUnits(trip, type),
                LinkRow = linkRow,
                Allowed = allowed,
                TakesRiders = type.Coupling == Coupling.SelfPowered && isPerUnit,
                Follows = follows,
                NominalKwh = follows ? 0 : nominalKwh,
                LeastKwh = follows ? 0 : leastKwh * trip.EnergyFactor,
            };

        var largest = type.LargestPlatoon == int.MaxValue ? double.PositiveInfinity : type.LargestPlatoon;
        return type.Coupling == Coupling.LeadPowered && largest > 1
            ? [Role(1, 1, follows: false), Role(units - 1, largest - 1, follows: true)]
            : [Role(units, largest, follows: false)];
    }

    /// <summary>What one vehicle's time and energy on the trip cost at the least.</summary>
    public double Cost(Timetable timetable) =>
        Fleet.Cost(Trip, kwh: 0) + timetable.BasePrice * LeastKwh / Trip.EnergyFactor;

    /// <summary>Whether a vehicle that takes another seat after this one keeps its trip's link.</summary>
    public bool IsLinkedTo(Seat next) => Trip.Next == next.Trip.Index;

    /// <summary>
    /// The least energy over a range of platoon sizes. Under a regression a unit's energy falls, rises, or falls and
    /// then rises as the platoon grows, so a ternary search finds it.
    /// </summary>
    private static double Least(Func<int, double> kwh, int fewest, int most)
    {
        while (most - fewest > 2)
        {
            var third = (most - fewest) / 3;
            if (kwh(fewest + third) <= kwh(most - third))
                most -= third;
            else
                fewest += third;
        }
        return Enumerable.Range(fewest, most - fewest + 1).Min(kwh);
    }
}
