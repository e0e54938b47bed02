namespace SimOpt.Planning.Rematching;

/// <summary>
/// The settings of rematching. Penalties are in vehicles for a whole battery's worth of missing energy, noises are in
/// vehicles, and cautions are in batteries, so they suit any fleet. See <see cref="SweepSettings"/>.
/// </summary>
internal sealed record RematchingTuning
{
    public static RematchingTuning Default { get; } = new();

    /// <summary>The sweeps of the first step. Each step has twice as many as the last, up to the most.</summary>
    public (int First, int Most) Sweeps { get; init; } = (12, 400);

    /// <summary>Of the vehicles beyond the fewest possible, the share that the first step takes out.</summary>
    public double FirstShare { get; init; } = 0.6;

    /// <summary>The same for a step that follows one in which all such could be done without.</summary>
    public double BoldShare { get; init; } = 0.25;

    /// <summary>The share of the fleet that any other step takes out.</summary>
    public double UsualShare { get; init; } = 0.008;

    /// <summary>
    /// A fleet below this size gives two threads too little to share, so two annealings run side by side.
    /// </summary>
    public int FewVehicles { get; init; } = 100;

    /// <summary>The part of a step's time for annealing. The rest is for placing the charges.</summary>
    public double AnnealShare { get; init; } = 0.8;

    /// <summary>Placing starts from the chargers that would give the day's energy in so many hours.</summary>
    public double ChargerHours { get; init; } = 24;

    /// <summary>The part of the time left that each stage of annealing may take.</summary>
    public (double Sparing, double Cooling, double Closing, double Polishing) TimeShares { get; init; } =
        (0.3, 0.6, 0.4, 0.9);

    /// <summary>
    /// The first step goes down to the fewest vehicles possible, if each then lacks no more of a battery than this.
    /// </summary>
    public double BearableShortfall { get; init; } = 0.25;

    /// <summary>
    /// The first sweep of cooling. Noise and caution then fall to 0, and the penalty rises to the cold one.
    /// </summary>
    public SweepSettings Hot { get; init; } = new(Penalty: 0.05, Noise: 0.02, Caution: 0.12);

    public double ColdPenalty { get; init; } = 3;

    /// <summary>
    /// At these parts of the cooling, a vehicle comes back for every so many batteries' worth that is missing.
    /// </summary>
    public IReadOnlyList<(double Part, double Batteries)> Returns { get; init; } = [(0.5, 4), (0.75, 1.5)];

    /// <summary>The rounds that close what shortfall is left. All but the first bring vehicles back.</summary>
    public int ClosingRounds { get; init; } = 3;

    /// <summary>
    /// While closing, the penalty doubles so often and starts over, so that a shortfall wanders to find room.
    /// </summary>
    public int Doublings { get; init; } = 6;

    /// <summary>The caution in the first half of those doublings.</summary>
    public double ClosingCaution { get; init; } = 0.02;

    /// <summary>While closing, one more vehicle is expected to mend this many duties.</summary>
    public double DutiesMendedByOne { get; init; } = 6;

    /// <summary>The first sweep of polishing, which allows no shortfall. Its noise then falls to 0.</summary>
    public SweepSettings Polishing { get; init; } = new(Penalty: 1e5, Noise: 0.005, Caution: 0);

    /// <summary>Polishing takes two sweeps, and one more for every so many of the cooling.</summary>
    public int SweepsPerPolish { get; init; } = 4;

    /// <summary>
    /// The departures that relinking offers a vehicle: the first that it can reach at all, the first on its own line
    /// and at its own place, and the first at each place nearby.
    /// </summary>
    public (int Soonest, int Own, int Nearby) Successors { get; init; } = (30, 8, 2);

    /// <summary>The nearest places from which it offers any.</summary>
    public int SuccessorPlaces { get; init; } = 24;

    /// <summary>The nearest depots at which it lets a vehicle take a break.</summary>
    public int BreakDepots { get; init; } = 2;

    /// <summary>What it saves to keep a connection as it is, in vehicles.</summary>
    public double Inertia { get; init; } = 0.001;

    /// <summary>The batteries that count as missing for each plug-in beyond <c>max_plug_ins</c>.</summary>
    public double ExtraTopUp { get; init; } = 0.1;

    /// <summary>The batteries that count as missing for each hour by which a day is longer than 24.</summary>
    public double OverrunHour { get; init; } = 0.25;

    /// <summary>Where plug-ins are counted, each costs at least this share of a vehicle.</summary>
    public double TokenPlugIn { get; init; } = 0.004;

    /// <summary>
    /// Where a change of line has a price, noise is reckoned in so many of those, so that it does not scatter the
    /// lines. It keeps at least some share of its usual size.
    /// </summary>
    public (double LineChanges, double LeastShare) NoiseWithLines { get; init; } = (10, 0.2);

    /// <summary>About how many vehicles one assignment problem holds.</summary>
    public int GroupSize { get; init; } = 42;

    /// <summary>The mean seconds from one cut of a sweep to the next.</summary>
    public int CutSeconds { get; init; } = 1500;

    /// <summary>
    /// The share of its battery that a vehicle is taken to have used when it weighs another type's duty.
    /// </summary>
    public double StandInDepth { get; init; } = 0.5;

    /// <summary>The hours of a night over which a charger's cost is spread, when types are compared.</summary>
    public double NightHours { get; init; } = 8;

    /// <summary>Where vehicles cost next to nothing, this many trips' cost counts as one vehicle.</summary>
    public double TripsPerVehicle { get; init; } = 10;
}
