namespace SimOpt.Planning.Corridors;

/// <summary>Every pair of places that may be neighbouring stops, with what that costs the passengers.</summary>
internal sealed class LineGraph(CorridorProblem problem)
{
    private readonly Link[]?[] links = new Link[problem.Places.Count][];

    public CorridorProblem Problem => problem;

    public double[] Km { get; } = [.. problem.Places];

    /// <summary>The links to the next place, the one after it, and so on.</summary>
    public Link[] From(int place) => links[place] ??= Build(place);

    /// <summary>What the dwell at an intermediate stop costs for each passenger an hour who sits through it.</summary>
    public double DwellPrice(bool charging) => problem.PassengerHourPrice * problem.Corridor.Dwell(charging);

    private Link[] Build(int from)
    {
        var (corridor, demand) = (problem.Corridor, problem.Demand);
        var longest = Km.Length - problem.FewestStops + 1;
        return
        [
            .. Km.Skip(from + 1)
                .Take(longest)
                .Select(to => new Link(
                    problem.PassengerHourPrice
                        * (
                            demand.WalkKm(Km[from], to) / corridor.WalkKmh
                            + demand.Load(Km[from], to) * (to - Km[from]) / corridor.BusKmh
                        ),
                    demand.Boardings.UpTo((Km[from] + to) / 2),
                    demand.Alightings.UpTo((Km[from] + to) / 2)
                )),
        ];
    }

    /// <param name="Cost">Walking and riding between the two stops.</param>
    /// <param name="Boarded">The passengers an hour who have boarded before the link.</param>
    /// <param name="Alighted">Those who have alighted before it.</param>
    internal readonly record struct Link(double Cost, double Boarded, double Alighted);
}
