using MathNet.Numerics.Distributions;

namespace SimOpt;

/// <summary>
/// The risk that no plan can remove: that some <see cref="Stretch"/> outlasts a full battery of an electric type.
/// </summary>
internal sealed class BatteryRange(ScenarioIndex index, VehicleType type, IReadOnlyList<Trip> trips)
{
    /// <summary>The day's factor on energy is integrated over these standard normal values, from -4 to 4.</summary>
    private static readonly double[] DayScores = [.. Enumerable.Range(-8, 17).Select(step => step / 2.0)];

    /// <summary>Where a battery can be full: a depot starts the day so.</summary>
    private readonly HashSet<string> sites =
    [
        .. from site in index.Scenario.Sites
        where site.Admits(type) && (site.Depot || site.Chargers.Max > 0)
        select site.Id,
    ];

    private readonly Dictionary<string, Deadhead?> waysIn = [];
    private readonly Dictionary<string, Deadhead?> waysOut = [];

    public double UsableKwh(double batteryKwh) => batteryKwh * (type.Soc.Max - type.Soc.Min);

    /// <summary>The stretches that cover the trips. Where several links lead to one trip, they overlap.</summary>
    public IEnumerable<Stretch> Stretches(double batteryKwh)
    {
        var followers = trips.Select(NextWithoutCharge).OfType<Trip>().Select(trip => trip.Id).ToHashSet();
        foreach (var first in trips.Where(trip => !followers.Contains(trip.Id)))
        {
            List<Trip> chain = [first];
            while (NextWithoutCharge(chain[^1]) is { } next)
                chain.Add(next);

            // A chain that no battery lasts for can only be run by units that take turns.
            var whole = StretchOf(chain, batteryKwh);
            var fits = chain.Count == 1 || whole.RoomKwh(UsableKwh(type.BatteryKwh.Max)) >= 0;
            foreach (var stretch in fits ? [whole] : chain.Select(trip => StretchOf([trip], batteryKwh)))
                yield return stretch;
        }
    }

    /// <summary>The share of days on which some stretch outlasts a battery.</summary>
    public double Risk(double batteryKwh)
    {
        var allFit = Array.ConvertAll(DayScores, _ => 1.0);
        foreach (var stretch in Stretches(batteryKwh).Where(stretch => stretch.Energy.Kwh > 0))
        {
            var roomKwh = UsableKwh(batteryKwh) - stretch.DeadheadKwh;
            for (var i = 0; i < DayScores.Length; i++)
                allFit[i] *= stretch.Energy.ChanceWithin(roomKwh, DayScores[i]);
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

    /// <summary>The trip that a trip is linked to, unless its vehicle could charge between the two.</summary>
    private Trip? NextWithoutCharge(Trip trip)
    {
        if (index.NextOf(trip) is not { } next)
            return null;
        var standingSeconds = (next.Departure - trip.Arrival).TotalSeconds - (WayBetween(trip, next)?.Seconds ?? 0);
        var hasTime = standingSeconds > 0 && standingSeconds >= 60 * index.Scenario.Rules.MinChargeMinutes;
        return hasTime && (HasChargers(trip.To) || HasChargers(next.From)) ? null : next;
    }

    private bool HasChargers(string place) => sites.Contains(place) && index.Sites[place].Chargers.Max > 0;

    private Deadhead? WayBetween(Trip trip, Trip next) => index.FindDeadhead(trip.To, next.From);

    private Stretch StretchOf(List<Trip> chain, double batteryKwh)
    {
        var (first, last) = (chain[0], chain[^1]);
        double KwhOf(Deadhead? way)
        {
            var start = first.Departure.Seconds;
            return way is null ? 0 : index.DeadheadKwh(way.DistanceKm, start, start + way.Seconds, type, batteryKwh);
        }

        var wayIn = Shortest(waysIn, first.From, site => index.FindDeadhead(site, first.From));
        var wayOut = Shortest(waysOut, last.To, site => index.FindDeadhead(last.To, site));
        Deadhead?[] ways = [wayIn, .. chain.Zip(chain.Skip(1), WayBetween), wayOut];
        return new Stretch([.. chain.Select(trip => TripEnergy.Of(index, trip, type, batteryKwh))], ways.Sum(KwhOf));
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
