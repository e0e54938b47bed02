using SimOpt.Planning.Instances;
using SimOpt.Planning.Problem;

namespace SimOpt.Planning.Master;

/// <summary>Where column generation starts: duals, how fast they may move, and columns with their shares.</summary>
internal sealed record WarmStart(double[] Duals, double Step, IReadOnlyList<(Column Column, double Share)> Columns)
{
    /// <summary>
    /// The most of a vehicle's cost that a first guess puts on a trip, and the first step, in units of a trip's own
    /// cost.
    /// </summary>
    private const double ScalesPerTrip = 3,
        FirstStep = 0.1;

    /// <summary>The rough master's factor on each row's step; 1 where none is given.</summary>
    public double[] StepFactors { get; init; } = [];

    /// <summary>
    /// Prices each seat at its own cost and a share of a vehicle's. Most of a vehicle's cost goes on the row for the
    /// least fleet, which spares the duals the long way to putting it all on the trips of the peak.
    /// </summary>
    public static WarmStart Guess(Instance instance, int fewestVehicles, IReadOnlySet<int>? scope = null)
    {
        var trips = instance.Seats.Where((_, trip) => scope?.Contains(trip) ?? true).ToList();
        static double Seconds(Seat seat) => seat.Trip.Arrival - seat.Trip.Departure + 1;
        var seconds = trips.Sum(seats =>
            seats.Where(seat => seat.Fleet == seats[0].Fleet).Sum(seat => seat.Needed * Seconds(seat))
        );
        var perDay = instance.Fleets.Min(fleet => fleet.PerDay);
        var onTrips = Math.Min(perDay, ScalesPerTrip * instance.TripScale * trips.Count / Math.Max(1, fewestVehicles));
        var duals = new double[instance.Rows];
        duals[Instance.VehiclesRow] = perDay - onTrips;
        foreach (var seat in trips.SelectMany(seats => seats))
            duals[seat.Row] = seat.Cost(instance.Timetable) + onTrips * fewestVehicles * Seconds(seat) / seconds;
        return new WarmStart(duals, FirstStep * instance.TripScale, []);
    }

    public WarmStart With(IEnumerable<Column> columns, double share = 0) =>
        this with
        {
            Columns = [.. columns.Select(column => (column, share)), .. Columns],
        };
}
