using SimOpt.Planning.Diving;

namespace SimOpt.Planning.Neighbourhoods;

/// <summary>The settings of the search that frees some vehicles and plans their trips afresh.</summary>
internal sealed record NeighbourhoodTuning
{
    public static NeighbourhoodTuning Default { get; } = new();

    /// <summary>The fewest trips in a neighbourhood.</summary>
    public int Smallest { get; init; } = 20;

    /// <summary>The three sizes that are tried, each as a share of all trips and as the most trips.</summary>
    public IReadOnlyList<(double Share, int Most)> Sizes { get; init; } = [(0.5, 120), (1, 300), (1.5, 750)];

    /// <summary>The most trips where the whole problem was too large to solve at once.</summary>
    public int LargestOfACity { get; init; } = 400;

    /// <summary>A size is drawn up to this share above or below its own.</summary>
    public double SizeSpread { get; init; } = 0.3;

    /// <summary>The share of the work that a size gets however poorly it has done, against the best one's.</summary>
    public double LeastShare { get; init; } = 0.1;

    /// <summary>
    /// How fast the smallest size's yield follows its last saving. The next follows twice as fast, and so on.
    /// </summary>
    public double LearningRate { get; init; } = 0.1;

    /// <summary>
    /// Work is reckoned as the trips and some more, to a power. It is not timed, so that a search repeats.
    /// </summary>
    public (int Overhead, double Power) Work { get; init; } = (60, 1.6);

    /// <summary>The fewest vehicles in a neighbourhood.</summary>
    public int FewestVehicles { get; init; } = 3;

    /// <summary>
    /// Vehicles that another thread works on are avoided while the rest would fill so many neighbourhoods.
    /// </summary>
    public int SpareNeighbourhoods { get; init; } = 3;

    /// <summary>The first vehicle is the least used of up to so many random ones.</summary>
    public int MostFirstDraws { get; init; } = 4;

    /// <summary>
    /// With many sites, the vehicles are picked from this many times as many, based nearest to the first.
    /// </summary>
    public double NearbyFactor { get; init; } = 1.25;

    /// <summary>
    /// The power on the chance in each pick is at most the one, and the other times the share that is freed.
    /// </summary>
    public (double Most, double PerShare) Disorder { get; init; } = (2, 8);

    /// <summary>A handover with this many seconds between the trips counts half.</summary>
    public double NearSeconds { get; init; } = 900;

    /// <summary>Driving counts so many times in that, and waiting so many times less.</summary>
    public double DrivingWeight { get; init; } = 3;

    /// <summary>With this many trips a neighbourhood is worth the effort of a whole problem.</summary>
    public int ManyTrips { get; init; } = 300;

    /// <summary>A smaller one gets a first round for every so many trips, and at least some.</summary>
    public (int TripsPerRound, int Fewest) RootRounds { get; init; } = (3, 40);

    /// <summary>Its rounds for each step of the dive.</summary>
    public int FewDiveRounds { get; init; } = 5;

    /// <summary>The dives, of which each neighbourhood draws one.</summary>
    public IReadOnlyList<DiveTuning> Dives { get; init; } =
    [new() { Noise = 0.3, ExactSeats = 120 }, new() { Noise = 0.3 }];
}
