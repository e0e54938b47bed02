using System.Runtime.CompilerServices;
using SimOpt.Planning.Problem;

namespace SimOpt.Planning.Connections;

/// <summary>A route, priced for one fleet.</summary>
internal sealed class EmptyRun
{
    private readonly Fleet fleet;

    public EmptyRun(Fleet fleet, Route route)
    {
        this.fleet = fleet;
        Route = route;
        Seconds = route.Seconds;
        Moves = route.Moves;
        MostKwh = fleet.MostKwh(route);
        Cost = fleet.Cost(route, MostKwh);
    }

    public Fleet Fleet => fleet;

    public Route Route { get; }

    public int Seconds { get; }

    public bool Moves { get; }

    /// <summary>
    /// Its energy at the harshest time of day, which is its energy at any time unless the weather changes.
    /// </summary>
    public double MostKwh { get; }

    /// <summary>What it costs, with that energy at the base price.</summary>
    public double Cost { get; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Kwh(int start) => Moves && fleet.FeelsWeather ? fleet.Kwh(Route, start) : MostKwh;
}
