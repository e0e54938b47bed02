namespace SimOpt.Tests.Exact;

/// <summary>A part of a vehicle's day outside its trips: between two of them, a pull-out or a pull-in.</summary>
/// <param name="Type">The vehicle's type.</param>
/// <param name="Previous">The trip before; null for a pull-out.</param>
/// <param name="Next">The trip after; null for a pull-in.</param>
/// <param name="From">Where it starts.</param>
/// <param name="To">Where it ends.</param>
internal sealed record Layover(VehicleType Type, Trip? Previous, Trip? Next, string From, string To)
{
    public bool IsPullOut => Previous is null;

    public bool IsPullIn => Next is null;

    public static IEnumerable<Layover> All(Scenario scenario)
    {
        foreach (var type in scenario.VehicleTypes)
        {
            var trips = scenario.Trips.Where(trip => (trip.VehicleType ?? type.Id) == type.Id).ToList();
            foreach (var trip in trips)
            {
                foreach (var depot in scenario.Sites.Where(site => site.Depot))
                {
                    yield return new Layover(type, null, trip, depot.Id, trip.From);
                    yield return new Layover(type, trip, null, trip.To, depot.Id);
                }

                foreach (var next in trips.Where(next => next.Departure >= trip.Arrival))
                    yield return new Layover(type, trip, next, trip.To, next.From);
            }
        }
    }
}
