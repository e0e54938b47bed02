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

    /// <summary>How many the rules allow.</summary>
    public required double Allowed { get; init; }

    /// <summary>
    /// Whether units beyond those needed leave everyone's energy as it is. Only then do plans carry any.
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

    /// <summary>What one vehicle's time and energy on the trip cost at the least.</summary>
    public double Cost(Timetable timetable) =>
        Fleet.PerServiceSecond * (Trip.Arrival - Trip.Departure) + timetable.BasePrice * NominalKwh;

    /// <summary>
    /// The roles of a fleet on a trip, with rows from <paramref name="row"/> on; none if it may not run the trip.
    /// </summary>
    public static Seat[] Of(ScenarioIndex index, TimedTrip trip, Fleet fleet, int row)
    {
        var type = fleet.Type;
        var units = type.UnitsFor(trip.Trip.Passengers);
        if ((trip.Trip.VehicleType ?? type.Id) != type.Id || units > type.LargestPlatoon || type.MaxCount < units)
            return [];

        var largest = type.LargestPlatoon == int.MaxValue ? double.PositiveInfinity : type.LargestPlatoon;
        double Share(int size) => index.TripKwh(trip.Trip, type, fleet.BatteryKwh, size) * type.EnergyShare(1, size);
        var least = Math.Min(Share(units), Share(type.LargestPlatoon)) * trip.EnergyFactor;
        Seat Role(int needed, double allowed, bool follows) =>
            new()
            {
                Trip = trip,
                Fleet = fleet,
                Row = follows ? row + 1 : row,
                Needed = needed,
                Allowed = allowed,
                TakesRiders = type.Coupling == Coupling.SelfPowered && type.Energy is not RegressionEnergy,
                Follows = follows,
                NominalKwh = follows ? 0 : Share(units),
                LeastKwh = follows ? 0 : least,
            };
        return type.Coupling == Coupling.LeadPowered && largest > 1
            ? [Role(1, 1, follows: false), Role(units - 1, largest - 1, follows: true)]
            : [Role(units, largest, follows: false)];
    }
}
