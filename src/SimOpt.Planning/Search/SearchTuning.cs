namespace SimOpt.Planning.Search;

/// <summary>The settings that share a search's time among its stages, and say when it has stopped gaining.</summary>
internal sealed record SearchTuning
{
    public static SearchTuning Default { get; } = new();

    /// <summary>The shares of the time left for the flow bound and for listing the designs.</summary>
    public (double Flow, double Designs) ListingShares { get; init; } = (0.2, 0.1);

    /// <summary>
    /// Up to this many trips, column generation soon gives a bound that the energy flow would not beat.
    /// </summary>
    public int MostTripsWithoutFlow { get; init; } = 200;

    /// <summary>The share of the time that the energy-flow bound gets if there is only one thread.</summary>
    public double FlowShare { get; init; } = 0.35;

    /// <summary>The steps that it takes in each round under an iteration limit.</summary>
    public int FlowStepsPerRound { get; init; } = 15;

    /// <summary>How long the first plan of a large problem is still worked on after an interrupt.</summary>
    public TimeSpan StopGrace { get; init; } = TimeSpan.FromSeconds(0.4);

    /// <summary>The share of the time for first plans.</summary>
    public double ConstructShare { get; init; } = 0.15;

    /// <summary>The battery sizes, spread over their range, that get a first plan.</summary>
    public int FirstBatteries { get; init; } = 5;

    /// <summary>
    /// The greedy rule tries the chargers that give the day's energy in the one and in the other many hours.
    /// </summary>
    public (double Lean, double Ample) ChargerHours { get; init; } = (12, 1);

    /// <summary>The greedy styles that are also tried with ample chargers.</summary>
    public int AmpleStyles { get; init; } = 2;

    /// <summary>The share of the time for choosing among several designs.</summary>
    public double ExploreShare { get; init; } = 0.7;

    /// <summary>The share of that for the dive of one design.</summary>
    public double DiveShare { get; init; } = 0.65;

    /// <summary>
    /// The first step of the search over a battery's size is its range over this; the second is for a replan.
    /// </summary>
    public (int Wide, int Near) BatterySteps { get; init; } = (4, 64);

    /// <summary>
    /// Column generation over more trips takes too long. They are rematched, and improved part by part.
    /// </summary>
    public int MostTripsAtOnce { get; init; } = 1200;

    /// <summary>Beyond this many trips a search tree hardly raises the bound, and rematching starts to pay.</summary>
    public int MostTripsForTree { get; init; } = 250;

    /// <summary>Beyond this many trips, rematching gives nearly as good a sketch as a dive, and much sooner.</summary>
    public int MostTripsForQuickDive { get; init; } = 600;

    /// <summary>The steps of rematching before a dive, and in its place.</summary>
    public (int Before, int Instead) RematchSteps { get; init; } = (2, 3);

    /// <summary>The most of a dive's time that the steps before it take.</summary>
    public double RematchShare { get; init; } = 0.8;

    /// <summary>The most of the time left that a later step of rematching takes from the work on a bound.</summary>
    public double LaterRematchShare { get; init; } = 0.2;

    /// <summary>The most choices of riders from the search tree that get a dive.</summary>
    public int MostRiderDives { get; init; } = 6;

    /// <summary>The most of the time left that each of those dives takes.</summary>
    public double RiderDiveShare { get; init; } = 0.25;

    /// <summary>The neighbourhoods in a round.</summary>
    public int Neighbourhoods { get; init; } = 6;

    /// <summary>The rounds from one fresh sharing of all chargers to the next.</summary>
    public int RoundsPerRecharge { get; init; } = 3;

    /// <summary>
    /// One round in so many goes to a runner-up design, which may overtake the leader once it is polished.
    /// </summary>
    public int RoundsPerRunnerUp { get; init; } = 3;

    /// <summary>The runners-up that take turns at those rounds.</summary>
    public int RunnersUp { get; init; } = 2;

    /// <summary>
    /// A smaller share of the objective is not worth a search: just under the gap that counts as optimal.
    /// </summary>
    public double MarginShare { get; init; } = 9e-5;

    /// <summary>The same for a small problem, which can be solved outright.</summary>
    public double SmallMarginShare { get; init; } = 1e-6;

    /// <summary>A round has gained if it saves this share of that margin, or closes this share of the gap.</summary>
    public (double OfMargin, double OfGap) LeastGain { get; init; } = (0.25, 0.1);

    /// <summary>Without a limit from the caller, the search ends after this many rounds without a gain.</summary>
    public int Patience { get; init; } = 12;

    /// <summary>Before this time has passed, only that patience ends it.</summary>
    public TimeSpan LeastEffort { get; init; } = TimeSpan.FromSeconds(7);

    /// <summary>After that, it also ends if the next gain takes this share of all the time so far.</summary>
    public double GraceShare { get; init; } = 0.5;

    /// <summary>The share of the time limit by which tidying the plan may overrun it.</summary>
    public double TidyingShare { get; init; } = 0.02;

    /// <summary>The share of the margin that a tidier plan may cost more.</summary>
    public double TidyingCost { get; init; } = 0.1;

    /// <summary>The schedules of earlier searches that a new one starts from.</summary>
    public int RememberedSchedules { get; init; } = 6;
}
