using SimOpt.Planning.Instances;
using SimOpt.Planning.Problem;

namespace SimOpt.Planning.Master;

/// <summary>Where column generation starts: duals, how fast they may move, and columns with their shares.</summary>
internal sealed record WarmStart(double[] Duals, double Step, IReadOnlyList<(Column Column, double Share)> Columns)
{
    /// <summary>The proximal master's factor on each row's step; 1 where none is given.</summary>
    public double[] StepFactors { get; init; } = [];

    /// <summary>
    /// Prices each seat at its own cost and a share of a vehicle's. Most of a vehicle's cost goes on the row for the
    /// least fleet, which spares the duals the long way to putting it all on the trips of the peak.
    /// </summary>
    public static WarmStart Guess(Instance instance, int fewestVehicles, IReadOnlySet<int>? scope = null)
    {
        var settings = ProximalSettings.Default;
        var trips = instance.Seats.Where((_, trip) => scope is null || scope.Contains(trip)).ToList();
        var perVehicle = instance.Fleets.Min(fleet => fleet.PerDay);
        var mostOnAllTrips = settings.MostGuessPerTrip * instance.TripScale * trips.Count;
        var perVehicleOnTrips = Math.Min(perVehicle, mostOnAllTrips / Math.Max(1, fewestVehicles));

        var duals = new double[instance.Rows];
        duals[Instance.VehiclesRow] = perVehicle - perVehicleOnTrips;
        var allSeconds = trips.Sum(PlatoonSeconds);
        foreach (var seat in trips.SelectMany(seats => seats))
        {
            var shareOfFleet = perVehicleOnTrips * fewestVehicles * Seconds(seat) / allSeconds;
            duals[seat.Row] = seat.Cost(instance.Timetable) + shareOfFleet;
        }

        return new WarmStart(duals, settings.FirstStep * instance.TripScale, []);
    }

    public WarmStart With(IEnumerable<Column> columns, double share = 0) =>
        this with
        {
            Columns = [.. columns.Select(column => (column, share)), .. Columns],
        };

    /// <summary>A trip's length, and a second more so that a trip of no time has a share too.</summary>
    private static double Seconds(Seat seat) => seat.Trip.Arrival - seat.Trip.Departure + 1;

    /// <summary>The vehicles' time on a trip, if the first fleet that may run it does.</summary>
    private static double PlatoonSeconds(Seat[] seats) =>
        seats.Where(seat => seat.Fleet == seats[0].Fleet).Sum(seat => seat.Needed * Seconds(seat));
}
