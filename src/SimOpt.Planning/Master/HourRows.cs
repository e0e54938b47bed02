using SimOpt.Planning.Problem;
using static SimOpt.Planning.Problem.Timetable;

namespace SimOpt.Planning.Master;

/// <summary>
/// Redundant rows, one for each hour, that add up the seats' rows by how long their trips run in it. The worth of a
/// vehicle's time changes smoothly through the day, and through these rows the duals of a whole hour move together,
/// much faster than any one may alone. They are numbered after the master problem's rows.
/// </summary>
internal sealed class HourRows
{
    /// <summary>For each of the master problem's rows, the share of each hour that its trip runs in.</summary>
    private readonly (int Hour, double Share)[][] shares;
    private readonly double[] sums;
    private readonly int firstHour;

    public HourRows(MasterProblem master)
    {
        var trips = master.Instance.Trips;
        firstHour = trips[0].Departure / Hour;
        Count = trips.Max(trip => trip.Arrival) / Hour - firstHour + 1;
        sums = new double[Count];
        Targets = new double[Count];
        Squares = new double[Count];
        shares = new (int, double)[master.Lower.Length][];
        Array.Fill(shares, []);

        // Only equations add up to an equation, whose dual may have either sign.
        var exactSeats = master.OpenSeats().Where(seat => master.Lower[seat.Row] == master.Upper[seat.Row]);
        foreach (var seat in exactSeats.DistinctBy(seat => seat.Row))
        {
            shares[seat.Row] = [.. SharesOf(seat.Trip)];
            foreach (var (hour, share) in shares[seat.Row])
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

    /// <summary>The number of the first hour's row.</summary>
    public int FirstRow => shares.Length;

    /// <summary>A variable's coefficients with those in the hours' rows.</summary>
    public Coefficients Extend(Coefficients coefficients)
    {
        var (rows, values) = coefficients;
        Array.Clear(sums);
        for (var i = 0; i < rows.Length; i++)
        {
            foreach (var (hour, share) in shares[rows[i]])
                sums[hour] += share * values[i];
        }

        var next = rows.Length;
        var length = next + sums.Count(sum => sum != 0);
        Array.Resize(ref rows, length);
        Array.Resize(ref values, length);
        for (var hour = 0; hour < Count; hour++)
        {
            if (sums[hour] == 0)
                continue;
            rows[next] = FirstRow + hour;
            values[next] = sums[hour];
            next++;
        }

        return new Coefficients(rows, values);
    }

    /// <summary>The master problem's own duals that have the same effect as duals that include the hours'.</summary>
    public double[] Fold(double[] duals)
    {
        var folded = duals[..FirstRow];
        for (var row = 0; row < FirstRow; row++)
        {
            foreach (var (hour, share) in shares[row])
                folded[row] += share * duals[FirstRow + hour];
        }

        return folded;
    }

    private IEnumerable<(int Hour, double Share)> SharesOf(TimedTrip trip)
    {
        for (var hour = trip.Departure / Hour; hour <= trip.Arrival / Hour; hour++)
        {
            var from = Math.Max(trip.Departure, hour * Hour);
            var to = Math.Min(trip.Arrival, (hour + 1) * Hour);
            yield return (hour - firstHour, (double)(to - from) / Hour);
        }
    }
}
