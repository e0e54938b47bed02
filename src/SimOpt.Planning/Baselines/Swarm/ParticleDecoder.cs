using SimOpt.Planning.Baselines.Rosters;
using SimOpt.Planning.Problem;

namespace SimOpt.Planning.Baselines.Swarm;

/// <summary>
/// Rounds a position to a plan. Of the units that can take a trip, the one with the highest x leads and those with the
/// highest y follow; a unit charges afterwards if its d is above a half. Where too few can, a charge is added, and then
/// a unit. Not thread-safe.
/// </summary>
internal sealed class ParticleDecoder(int mostUnits)
{
    private const float Tried = float.NegativeInfinity;

    /// <summary>
    /// By column: the roster's vehicle, once it has left the depot. The columns of added units follow the
    /// configuration's.
    /// </summary>
    private readonly List<RosterVehicle?> units = new(mostUnits);

    /// <summary>
    /// The columns of the units that are back in time for the trip in hand, and their claims to the seat in hand.
    /// </summary>
    private readonly List<int> idle = new(mostUnits);
    private readonly List<float> claims = new(mostUnits);

    public Roster Roster { get; } = new();

    public (double Cost, int Faults) Decode(Configuration configuration, float[] position, bool recording = false)
    {
        var (layout, width, matrix) = (configuration.Layout.Value, configuration.Units, configuration.Dimensions / 3);
        Roster.Reset(layout, configuration.Chargers, recording);
        units.Clear();
        units.AddRange(Enumerable.Repeat<RosterVehicle?>(null, width));
        foreach (var trip in layout.Timetable.Trips)
        {
            idle.Clear();
            for (var column = 0; column < units.Count; column++)
            {
                if (!(units[column]?.Ready > trip.Departure))
                    idle.Add(column);
            }

            Fleet? platoon = null;
            for (int seat = 0, seats = 1, row = trip.Index * width; seat < seats; seat++)
            {
                var wishes = position.AsSpan((seat == 0 ? 0 : matrix) + row, width);
                if (
                    (
                        Pick(trip, seat, platoon, wishes, mayAddCharge: false)
                        ?? Pick(trip, seat, platoon, wishes, mayAddCharge: true)
                        ?? Add(trip, seat, platoon)
                    )
                    is not { } column
                )
                {
                    Roster.Faults++;
                    continue;
                }

                var unit = units[column]!;
                (platoon, seats) = (unit.Fleet, layout.Platoon(trip, unit.Fleet)!.Length);
                unit.PreferredSite =
                    column < width && position[2 * matrix + row + column] > 0.5f ? layout.NearestCharger[trip.To] : -1;
            }
        }

        return (Roster.Close(), Roster.Faults);
    }

    /// <summary>Seats the idle unit with the highest wish that can take the seat, and returns its column.</summary>
    private int? Pick(TimedTrip trip, int position, Fleet? platoon, ReadOnlySpan<float> wishes, bool mayAddCharge)
    {
        claims.Clear();
        foreach (var column in idle)
            claims.Add(column < wishes.Length ? wishes[column] : float.MinValue);
        for (int highest; (highest = HighestClaim()) >= 0; claims[highest] = Tried)
        {
            var column = idle[highest];
            if (units[column] is not { } unit)
            {
                if ((units[column] = Roster.Open(trip, position, platoon)) is null)
                    continue;
            }
            else if (
                Roster.SeatOf(unit, trip, position, platoon) is { } seat
                && Roster.Moves.Try(unit, seat, mayAddCharge, out var move)
            )
            {
                Roster.Take(unit, move);
            }
            else
            {
                continue;
            }

            idle.RemoveAt(highest);
            return column;
        }

        return null;
    }

    private int HighestClaim()
    {
        var (highest, claim) = (-1, Tried);
        for (var i = 0; i < claims.Count; i++)
        {
            if (claims[i] > claim)
                (highest, claim) = (i, claims[i]);
        }

        return highest;
    }

    private int? Add(TimedTrip trip, int position, Fleet? platoon)
    {
        if (Roster.Open(trip, position, platoon) is not { } unit)
            return null;
        units.Add(unit);
        return units.Count - 1;
    }
}
