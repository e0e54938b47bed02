using System.Runtime.InteropServices;
using SimOpt.Planning.Baselines.Rosters;
using SimOpt.Planning.Duties;
using SimOpt.Planning.Problem;

namespace SimOpt.Planning.Baselines.Swarm;

/// <summary>
/// Rounds a position to a plan. Of the units that can take a trip, the one with the highest x leads and those with the
/// highest y follow; a unit charges afterwards if its d is high. Where too few can, a charge is added, and then a unit.
/// Not thread-safe.
/// </summary>
internal sealed class ParticleDecoder
{
    /// <summary>The priority of a unit that has been tried for the vacancy in hand.</summary>
    private const float Tried = float.NegativeInfinity;

    /// <summary>The priority of a unit that was added beyond the configuration's, and so has no entries.</summary>
    private const float Last = float.MinValue;

    private readonly Roster roster = new();

    /// <summary>
    /// By column: the roster's vehicle, once it has left the depot. The columns of added units follow the
    /// configuration's.
    /// </summary>
    private readonly List<RosterVehicle?> units = [];

    /// <summary>By column: when the unit can leave again.</summary>
    private readonly List<int> readyTimes = [];

    /// <summary>The columns of the units that are back in time for the trip in hand.</summary>
    private readonly List<int> idle = [];

    /// <summary>Their priorities for the vacancy in hand.</summary>
    private readonly List<float> priorities = [];

    public (double Cost, int Faults) Decode(Configuration configuration, float[] position) =>
        Decode(configuration, position, recording: false);

    public Schedule ScheduleOf(Configuration configuration, float[] position)
    {
        Decode(configuration, position, recording: true);
        return roster.ToSchedule();
    }

    private static Span<T> Resized<T>(List<T> list, int count)
    {
        CollectionsMarshal.SetCount(list, count);
        return CollectionsMarshal.AsSpan(list);
    }

    /// <summary>The position of the highest priority; -1 once all have been tried.</summary>
    private static int Highest(ReadOnlySpan<float> priority)
    {
        var best = -1;
        var highest = Tried;
        for (var i = 0; i < priority.Length; i++)
        {
            if (priority[i] > highest)
            {
                best = i;
                highest = priority[i];
            }
        }

        return best;
    }

    private (double Cost, int Faults) Decode(Configuration configuration, float[] position, bool recording)
    {
        var layout = configuration.Layout.Value;
        var width = configuration.Units;
        var matrixSize = configuration.MatrixSize;
        roster.Reset(layout, configuration.Chargers, recording);
        units.Clear();
        units.AddRange(Enumerable.Repeat<RosterVehicle?>(null, width));
        readyTimes.Clear();
        readyTimes.AddRange(Enumerable.Repeat(int.MinValue, width));
        foreach (var trip in layout.Instance.Trips)
        {
            var row = trip.Index * width;
            var leads = position.AsSpan(row, width);
            var follows = position.AsSpan(matrixSize + row, width);
            var charges = position.AsSpan(2 * matrixSize + row, width);
            Staff(trip, leads, follows, charges, layout.NearestCharger[trip.To]);
        }

        var cost = roster.Close();
        return (cost, roster.Faults);
    }

    /// <summary>Fills a trip's platoon from the trip's rows of the three matrices.</summary>
    private void Staff(
        TimedTrip trip,
        ReadOnlySpan<float> leads,
        ReadOnlySpan<float> follows,
        ReadOnlySpan<float> charges,
        int nearestSite
    )
    {
        ListIdleUnits(trip);
        Fleet? platoon = null;
        var size = 1;
        for (var position = 0; position < size; position++)
        {
            var vacancy = new Vacancy(trip, position, platoon);
            var entries = position == 0 ? leads : follows;
            var seated = SeatIdleUnit(vacancy, entries, mayAddCharge: false)
                ?? SeatIdleUnit(vacancy, entries, mayAddCharge: true)
                ?? SeatAddedUnit(vacancy);
            if (seated is not { } column)
            {
                roster.Faults++;
                continue;
            }

            var unit = units[column]!;
            readyTimes[column] = unit.Ready;
            platoon = unit.Fleet;
            size = roster.PlatoonSize(trip, platoon);
            if (column < charges.Length && charges[column] > SwarmSettings.Default.ChargeThreshold)
                unit.PreferredSite = nearestSite;
        }
    }

    /// <summary>
    /// Writes every column and keeps those of idle units, which is quicker than a branch that none can predict.
    /// </summary>
    private void ListIdleUnits(TimedTrip trip)
    {
        var ready = CollectionsMarshal.AsSpan(readyTimes);
        var columns = Resized(idle, ready.Length);
        var departure = trip.Departure;
        var count = 0;
        for (var column = 0; column < ready.Length; column++)
        {
            columns[count] = column;
            count += ready[column] <= departure ? 1 : 0;
        }

        CollectionsMarshal.SetCount(idle, count);
    }

    /// <summary>Seats the idle unit with the highest entry that can fill a vacancy, and returns its column.</summary>
    private int? SeatIdleUnit(in Vacancy vacancy, ReadOnlySpan<float> entries, bool mayAddCharge)
    {
        var columns = CollectionsMarshal.AsSpan(idle);
        var priority = Resized(priorities, columns.Length);
        for (var i = 0; i < columns.Length; i++)
            priority[i] = columns[i] < entries.Length ? entries[columns[i]] : Last;

        for (var next = Highest(priority); next >= 0; next = Highest(priority))
        {
            var column = idle[next];
            if (TrySeat(column, vacancy, mayAddCharge))
            {
                idle.RemoveAt(next);
                return column;
            }

            priority[next] = Tried;
        }

        return null;
    }

    private bool TrySeat(int column, in Vacancy vacancy, bool mayAddCharge)
    {
        if (units[column] is { } unit)
            return roster.TryTake(unit, vacancy, mayAddCharge);

        units[column] = roster.Open(vacancy);
        return units[column] is not null;
    }

    private int? SeatAddedUnit(in Vacancy vacancy)
    {
        if (roster.Open(vacancy) is not { } unit)
            return null;
        units.Add(unit);
        readyTimes.Add(unit.Ready);
        return units.Count - 1;
    }
}
