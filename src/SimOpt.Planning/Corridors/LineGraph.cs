namespace SimOpt.Planning.Corridors;

/// <summary>Every pair of places that may be neighbouring stops, with what that costs the passengers.</summary>
internal sealed class LineGraph(CorridorProblem problem)
{
    private readonly Link[]?[] links = new Link[problem.Places.Count][];

    public CorridorProblem Problem => problem;

    public double[] Km { get; } = [.. problem.Places];

    public int FarTerminal => Km.Length - 1;

    /// <summary>The links to the next place, the one after it, and so on.</summary>
    public Link[] From(int place) => links[place] ??= Build(place);

    /// <summary>What the dwell at a stop costs for each passenger an hour who sits through it.</summary>
    public double DwellPrice(int place, bool charges) =>
        place == 0 ? 0 : problem.PassengerHourPrice * problem.Corridor.Dwell(charges);

    private Link[] Build(int from)
    {
        // A longer link would leave too few places for the fewest stops allowed.
        var mostPassed = Km.Length - problem.FewestStops;
        var count = Math.Min(mostPassed + 1, FarTerminal - from);
        return [.. Enumerable.Range(from + 1, count).Select(to => Between(from, to))];
    }

    private Link Between(int from, int to)
    {
        var (corridor, demand) = (problem.Corridor, problem.Demand);
        var walkingHours = demand.WalkKm(Km[from], Km[to]) / corridor.WalkKmh;
        var ridingHours = demand.Load(Km[from], Km[to]) * (Km[to] - Km[from]) / corridor.BusKmh;
        var middleKm = (Km[from] + Km[to]) / 2;
        return new Link(
            to,
            problem.PassengerHourPrice * (walkingHours + ridingHours),
            demand.Boardings.UpTo(middleKm),
            demand.Alightings.UpTo(middleKm)
        );
    }

    /// <param name="To">The place of the next stop.</param>
    /// <param name="Cost">Walking and riding between the two stops.</param>
    /// <param name="Boarded">The passengers an hour who have boarded before the link.</param>
    /// <param name="Alighted">Those who have alighted before it.</param>
    internal readonly record struct Link(int To, double Cost, double Boarded, double Alighted);
}
