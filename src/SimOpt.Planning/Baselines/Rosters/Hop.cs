using SimOpt.Planning.Problem;

namespace SimOpt.Planning.Baselines.Rosters;

/// <summary>The quickest route between two places, priced for one fleet without its electricity.</summary>
internal sealed class Hop(Fleet fleet, Route route)
{
    private readonly double kwh = fleet.Kwh(route, 0);

    public Route Route => route;

    public int Seconds { get; } = route.Seconds;

    public bool Moves { get; } = route.Legs.Length > 0;

    public double Cost { get; } = fleet.Cost(route, 0);

    public double Kwh(int start) => Moves && fleet.FeelsWeather ? fleet.Kwh(route, start) : kwh;
}
