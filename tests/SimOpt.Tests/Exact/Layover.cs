namespace SimOpt.Tests.Exact;

/// <summary>A part of a vehicle's day outside its trips: between two of them, a pull-out or a pull-in.</summary>
/// <param name="Type">The vehicle's type.</param>
/// <param name="Previous">Its seat on the trip before; null for a pull-out.</param>
/// <param name="Next">Its seat on the trip after; null for a pull-in.</param>
/// <param name="From">Where it starts.</param>
/// <param name="To">Where it ends.</param>
internal sealed record Layover(VehicleType Type, Seat? Previous, Seat? Next, string From, string To)
{
    public bool IsPullOut => Previous is null;

    public bool IsPullIn => Next is null;

    public bool IsLink => Previous?.Trip.NextTripId is { } id && id == Next?.Trip.Id;

    public bool ChangesLine => Previous?.Trip.Line is { } line && Next?.Trip.Line is { } next && line != next;

    public double FuelCostPerKm => Type.Fuel is { } fuel ? fuel.PerKm * fuel.Price : 0;

    public static IEnumerable<Layover> All(Scenario scenario)
    {
        foreach (var platoons in Platoon.All(scenario).GroupBy(platoon => platoon.Type))
        {
            var type = platoons.Key;
            var seats = platoons.SelectMany(platoon => platoon.Seats).Distinct().ToList();
            foreach (var seat in seats)
            {
                foreach (var depot in scenario.Sites.Where(site => site.Depot && IsAdmitted(type, site)))
                {
                    yield return new Layover(type, null, seat, depot.Id, seat.Trip.From);
                    yield return new Layover(type, seat, null, seat.Trip.To, depot.Id);
                }

                foreach (var next in seats.Where(next => next.Trip.Departure >= seat.Trip.Arrival))
                    yield return new Layover(type, seat, next, seat.Trip.To, next.Trip.From);
            }
        }
    }

    public bool MayChargeAt(Site site) => Type.Fuel is null && site.Chargers.Max > 0 && IsAdmitted(Type, site);

    private static bool IsAdmitted(VehicleType type, Site site) => site.Types is null || site.Types.Contains(type.Id);
}
