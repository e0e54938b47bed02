namespace SimOpt.Planning;

/// <summary>Where column generation starts: duals, how fast they may move, and columns with their shares.</summary>
internal sealed record WarmStart(double[] Duals, double Step, IReadOnlyList<(Column Column, double Share)> Columns)
{
    /// <summary>
    /// Prices each seat at its own cost and a share of a vehicle's. Most of a vehicle's cost goes on the row for the least fleet,
    /// which spares the duals the long way to putting it all on the trips of the peak.
    /// </summary>
    public static WarmStart Guess(Instance instance, int fewestVehicles)
    {
        var duals = new double[instance.Rows];
        var perDay = instance.Fleets.Min(fleet => fleet.PerDay);
        var onTrips = Math.Min(perDay, Tune.OnTrips * instance.TripScale * instance.Trips.Length / Math.Max(1, fewestVehicles));
        var seconds = instance.Seats.Sum(seats => seats.Take(1).Sum(seat => (double)seat.Fleet.Type.UnitsFor(seat.Trip.Trip.Passengers) * (seat.Trip.Arrival - seat.Trip.Departure + 1)));
        duals[Instance.VehiclesRow] = perDay - onTrips;
        foreach (var seat in instance.Seats.SelectMany(seats => seats))
            duals[seat.Row] = seat.Cost(instance.Timetable) + onTrips * fewestVehicles * (seat.Trip.Arrival - seat.Trip.Departure + 1) / seconds;
        return new WarmStart(duals, Tune.Step * instance.TripScale, []);
    }

    public WarmStart With(IEnumerable<Column> columns, double share = 0) => this with { Columns = [.. columns.Select(column => (column, share)), .. Columns] };
}
