using MathNet.Numerics.Distributions;

namespace SimOpt;

/// <summary>
/// The risk that no plan can remove: that some trip alone, with the way from and to a charger, outlasts a full battery.
/// </summary>
internal sealed class BatteryRange(ScenarioIndex index, VehicleType type, IReadOnlyList<Trip> trips)
{
    /// <summary>The day's factor on energy is integrated over these standard normal values, from -4 to 4.</summary>
    private static readonly double[] DayScores = [.. Enumerable.Range(-8, 17).Select(step => step / 2.0)];

    /// <summary>Where a battery can be full: a depot starts the day so.</summary>
    private readonly HashSet<string> sites =
    [
        .. index.Scenario.Sites.Where(site => site.Depot || site.Chargers.Max > 0).Select(site => site.Id),
    ];

    private readonly Dictionary<string, Deadhead?> waysIn = [];
    private readonly Dictionary<string, Deadhead?> waysOut = [];

    public double UsableKwh(double batteryKwh) => batteryKwh * (type.Soc.Max - type.Soc.Min);

    /// <summary>The least that is used on deadheads to run a trip between two charges.</summary>
    public double AccessKwh(Trip trip, double batteryKwh)
    {
        double KwhOf(Deadhead? way)
        {
            if (way is null)
                return 0;
            var start = trip.Departure.Seconds;
            return index.DeadheadKwh(way.DistanceKm, start, start + way.Seconds, type, batteryKwh);
        }

        var wayIn = Shortest(waysIn, trip.From, site => index.FindDeadhead(site, trip.From));
        var wayOut = Shortest(waysOut, trip.To, site => index.FindDeadhead(trip.To, site));
        return KwhOf(wayIn) + KwhOf(wayOut);
    }

    /// <summary>The share of days on which some trip outlasts a battery.</summary>
    public double Risk(double batteryKwh)
    {
        var allFit = Array.ConvertAll(DayScores, _ => 1.0);
        foreach (var trip in trips)
        {
            var energy = TripEnergy.Of(index, trip, type, batteryKwh);
            if (energy.Kwh <= 0)
                continue;
            var roomKwh = UsableKwh(batteryKwh) - AccessKwh(trip, batteryKwh);
            for (var i = 0; i < DayScores.Length; i++)
                allFit[i] *= energy.ChanceWithin(roomKwh, DayScores[i]);
        }

        var weights = Array.ConvertAll(DayScores, score => Normal.PDF(0, 1, score));
        return 1 - weights.Zip(allFit, (weight, chance) => weight * chance).Sum() / weights.Sum();
    }

    /// <summary>The smallest battery allowed whose risk is within a given one; the largest if there is none.</summary>
    public double SmallestWithin(double risk)
    {
        var choice = type.BatteryKwh;
        return choice.IsFixed
            ? choice.Max
            : Bisection.Least((int)choice.Min - 1, (int)choice.Max, kwh => Risk(kwh) <= risk);
    }

    /// <summary>The shortest way between a place and a site; null if the place is one, or has no direct way.</summary>
    private Deadhead? Shortest(Dictionary<string, Deadhead?> known, string place, Func<string, Deadhead?> wayOfSite)
    {
        if (sites.Contains(place))
            return null;
        if (!known.ContainsKey(place))
            known[place] = sites.Select(wayOfSite).OfType<Deadhead>().MinBy(way => way.DistanceKm);
        return known[place];
    }
}
