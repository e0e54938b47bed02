using MathNet.Numerics.Distributions;

namespace SimOpt;

/// <summary>
/// The risk that no plan can remove: that some trip alone, with the way from and to a charger, outlasts a full battery.
/// </summary>
internal sealed class BatteryRange(ScenarioIndex index, VehicleType type, IReadOnlyList<Trip> trips)
{
    /// <summary>The day's factor is integrated over these standard normal values.</summary>
    private static readonly double[] DayLevels = [.. Enumerable.Range(-8, 17).Select(step => step / 2.0)];

    private readonly Dictionary<string, Deadhead?> waysIn = [],
        waysOut = [];

    public double UsableKwh(double batteryKwh) => batteryKwh * (type.Soc.Max - type.Soc.Min);

    /// <summary>
    /// The least that is driven empty to run a trip between two charges; a depot starts the day full.
    /// </summary>
    public double AccessKwh(Trip trip, double batteryKwh) =>
        new[]
        {
            Shortest(waysIn, trip.From, index.FindDeadhead),
            Shortest(waysOut, trip.To, (site, place) => index.FindDeadhead(place, site)),
        }.Sum(way =>
            way is null
                ? 0
                : index.DeadheadKwh(
                    way.DistanceKm,
                    trip.Departure.Seconds,
                    trip.Departure.Seconds + way.Seconds,
                    type,
                    batteryKwh
                )
        );

    /// <summary>The share of days on which it happens.</summary>
    public double Risk(double batteryKwh)
    {
        var needs = trips
            .Select(trip =>
                (
                    Energy: TripEnergy.Of(index, trip, type, batteryKwh),
                    Room: UsableKwh(batteryKwh) - AccessKwh(trip, batteryKwh)
                )
            )
            .Where(need => need.Energy.Kwh > 0)
            .ToList();
        double AllFit(double day) => needs.Aggregate(1.0, (chance, need) => chance * Fits(need.Energy, need.Room, day));
        return 1
            - DayLevels.Sum(day => Normal.PDF(0, 1, day) * AllFit(day)) / DayLevels.Sum(day => Normal.PDF(0, 1, day));
    }

    /// <summary>The smallest battery allowed whose risk is within a given one; the largest if there is none.</summary>
    public double SmallestWithin(double risk)
    {
        var (tooSmall, enough) = (type.BatteryKwh.Min - 1, type.BatteryKwh.Max);
        while (!type.BatteryKwh.IsFixed && enough - tooSmall > 1)
        {
            var middle = Math.Floor((tooSmall + enough) / 2);
            (tooSmall, enough) = Risk(middle) > risk ? (middle, enough) : (tooSmall, middle);
        }

        return enough;
    }

    private static double Fits(TripEnergy energy, double roomKwh, double day)
    {
        var (own, shared) = (
            Math.Sqrt(Math.Log(1 + energy.Cv * energy.Cv)),
            Math.Sqrt(Math.Log(1 + energy.DayCv * energy.DayCv))
        );
        var headroom =
            roomKwh > 0
                ? Math.Log(roomKwh / energy.Kwh) - shared * day + (own * own + shared * shared) / 2
                : double.NegativeInfinity;
        return own > 0 ? Normal.CDF(0, 1, headroom / own)
            : headroom >= 0 ? 1
            : 0;
    }

    /// <summary>Null if the place is itself a site, or has no direct way.</summary>
    private Deadhead? Shortest(Dictionary<string, Deadhead?> known, string place, Func<string, string, Deadhead?> way)
    {
        if (!known.TryGetValue(place, out var shortest))
        {
            var sites = index.Scenario.Sites.Where(site => site.Depot || site.Chargers.Max > 0).ToList();
            known[place] = shortest = sites.Exists(site => site.Id == place)
                ? null
                : sites.Select(site => way(site.Id, place)).OfType<Deadhead>().MinBy(deadhead => deadhead.DistanceKm);
        }

        return shortest;
    }
}
