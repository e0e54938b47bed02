using static SimOpt.Planning.Problem.Timetable;

namespace SimOpt.Planning.Master;

/// <summary>
/// Redundant rows, one for each hour, that add up the seats' rows by how long their trips run in it. The worth of a
/// vehicle's time changes smoothly through the day, and through these rows the duals of a whole hour move together,
/// much faster than any one may alone.
/// </summary>
internal sealed class HourRows
{
    private readonly (int Hour, double Share)[]?[] parts;
    private readonly double[] sums;

    public HourRows(MasterProblem master)
    {
        var trips = master.Instance.Trips;
        var first = trips[0].Departure / Hour;
        Count = trips.Max(trip => trip.Arrival) / Hour - first + 1;
        (parts, sums, Targets, Squares) = (
            new (int, double)[]?[master.Lower.Length],
            new double[Count],
            new double[Count],
            new double[Count]
        );
        foreach (
            var seat in master
                .OpenSeats()
                .Where(seat => master.Lower[seat.Row] == master.Upper[seat.Row])
                .DistinctBy(seat => seat.Row)
        )
        {
            var (from, to) = (seat.Trip.Departure, seat.Trip.Arrival);
            parts[seat.Row] =
            [
                .. Enumerable
                    .Range(from / Hour, to / Hour - from / Hour + 1)
                    .Select(hour =>
                        (hour - first, (double)(Math.Min(to, (hour + 1) * Hour) - Math.Max(from, hour * Hour)) / Hour)
                    ),
            ];
            foreach (var (hour, share) in parts[seat.Row]!)
            {
                Targets[hour] += share * master.Lower[seat.Row];
                Squares[hour] += share * share;
            }
        }
    }

    public int Count { get; }

    /// <summary>What each hour's row must equal.</summary>
    public double[] Targets { get; }

    /// <summary>The sum of each hour's squared shares.</summary>
    public double[] Squares { get; }

    /// <summary>
    /// A variable's coefficients with those in the hours' rows, which are numbered after the master's.
    /// </summary>
    public (int[] Rows, double[] Values) Extend(int[] rows, double[] values)
    {
        Array.Clear(sums);
        for (var i = 0; i < rows.Length; i++)
        {
            foreach (var (hour, share) in parts[rows[i]] ?? [])
                sums[hour] += share * values[i];
        }

        var length = rows.Length;
        var total = length + sums.Count(sum => sum != 0);
        Array.Resize(ref rows, total);
        Array.Resize(ref values, total);
        for (var hour = 0; hour < Count; hour++)
        {
            if (sums[hour] != 0)
                (rows[length], values[length++]) = (parts.Length + hour, sums[hour]);
        }

        return (rows, values);
    }

    /// <summary>The master's own duals that have the same effect as duals that include the hours'.</summary>
    public double[] Fold(double[] duals)
    {
        var folded = duals[..parts.Length];
        for (var row = 0; row < parts.Length; row++)
        {
            foreach (var (hour, share) in parts[row] ?? [])
                folded[row] += share * duals[parts.Length + hour];
        }

        return folded;
    }
}
