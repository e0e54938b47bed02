using SimOpt.Planning.Common;

namespace SimOpt.Planning.Problem;

/// <summary>The parts of a scenario that no design choice changes, numbered and in seconds.</summary>
internal sealed class Timetable
{
    public const int Day = ClockTime.SecondsPerDay;
    public const int Hour = 3600;
    public const int QuarterHour = 900;
    public const int Minute = 60;

    private readonly Dictionary<string, int> placeNumbers = [];
    private readonly List<string> places = [];
    private readonly Dictionary<string, int> lineNumbers = [];

    /// <param name="scenario">The scenario.</param>
    /// <param name="estimates">The margins that a simulation has asked for.</param>
    /// <param name="riders">By trip, the units that are to ride along beyond those that its load needs.</param>
    public Timetable(Scenario scenario, Estimates? estimates = null, IReadOnlyDictionary<string, int>? riders = null)
    {
        Index = new ScenarioIndex(scenario);
        Estimates = estimates ?? new Estimates();

        // Sites come first, so a site's number is its place's number.
        foreach (var site in scenario.Sites)
            Number(site.Id);
        Depots = [.. Enumerable.Range(0, scenario.Sites.Count).Where(IsDepot)];
        LimitedDepots = Array.FindAll(Depots, depot => MostBased(depot) < int.MaxValue);

        var allowances = Estimates.Trips.ToLookup(allowance => allowance.TripId);
        var timed = Links
            .InOrder(Index)
            .Select(
                (trip, index) =>
                    Time(trip, index, allowances[trip.Id].LastOrDefault(), riders?.GetValueOrDefault(trip.Id) ?? 0)
            );
        Trips = Links.Join([.. timed], Index);
        HasLinks = Array.Exists(Trips, trip => trip.Next != TimedTrip.None);
        TripsById = Trips.ToDictionary(trip => trip.Trip.Id);

        Legs =
        [
            .. from deadhead in Index.Deadheads
            where placeNumbers.ContainsKey(deadhead.From) && placeNumbers.ContainsKey(deadhead.To)
            select new Leg(
                placeNumbers[deadhead.From],
                placeNumbers[deadhead.To],
                deadhead.Seconds,
                deadhead.DistanceKm
            ),
        ];
        Routes = RoutesThrough(Depots);
        Shortcuts = RoutesThrough(Enumerable.Range(0, scenario.Sites.Count));

        var (cheapest, dearest) = EnergyPrices.Range(Index);
        BasePrice = Repeats ? cheapest : Math.Min(0, cheapest);
        PriceScale = Math.Max(dearest, 0) - Math.Min(cheapest, 0);
    }

    public ScenarioIndex Index { get; }

    public Scenario Scenario => Index.Scenario;

    public Estimates Estimates { get; }

    /// <summary>The trips in order of departure.</summary>
    public TimedTrip[] Trips { get; }

    public IReadOnlyDictionary<string, TimedTrip> TripsById { get; }

    public IReadOnlyList<string> Places => places;

    /// <summary>Whether any trip has a <c>next_trip_id</c>.</summary>
    public bool HasLinks { get; }

    public int[] Depots { get; }

    /// <summary>The depots that have a <c>max_vehicles</c>, in order.</summary>
    public int[] LimitedDepots { get; }

    public Leg[] Legs { get; }

    /// <summary>The routes that a vehicle may drive without a stop. Their deadheads meet only at depots.</summary>
    public RouteMap Routes { get; }

    /// <summary>
    /// Routes that may also pass any charging site. A real vehicle would have to plug in there, so these serve only
    /// bounds.
    /// </summary>
    public RouteMap Shortcuts { get; }

    /// <summary>
    /// Whether each energy model is one of SimOpt's own. A user's may do anything, so that no bound or cause that
    /// leans on its shape is proven.
    /// </summary>
    public bool HasKnownEnergy => Scenario.VehicleTypes.All(type => type.Energy.HasKnownShape);

    public bool Repeats => Scenario.Rules.RepeatsDaily;

    /// <summary>
    /// The weighted price that every kWh used is sure to cost. It is paid as the energy is used, and charging pays only
    /// the excess, so no charge has a negative price and a fuller battery is never worse.
    /// </summary>
    /// <remarks>
    /// It is the lowest price at any site, which may be negative. Without a next day a vehicle need not buy back what
    /// it uses, so it is then at most 0, and a battery that ends the day unfilled forgoes it for each kWh.
    /// </remarks>
    public double BasePrice { get; }

    /// <summary>The most by which one kWh can change the weighted cost.</summary>
    public double PriceScale { get; }

    /// <summary>Whether a vehicle has reason to charge once it is home: for the next day, or to be paid.</summary>
    public bool ChargesAtNight => Repeats || BasePrice < 0;

    /// <inheritdoc cref="EnergyPrices.MostGainFromWaste"/>
    public double MostGainFromWaste => EnergyPrices.MostGainFromWaste(this);

    /// <summary>The whole seconds that cover some minutes.</summary>
    public static int Seconds(double minutes) => (int)Math.Ceiling(minutes * Minute - Epsilon.Whole);

    /// <summary>The last multiple of a step that is not after a moment.</summary>
    public static int RoundDown(int moment, int step) => (int)Math.Floor((double)moment / step) * step;

    /// <summary>The first multiple of a step that is not before a moment.</summary>
    public static int RoundUp(int moment, int step) => (int)Math.Ceiling((double)moment / step) * step;

    /// <inheritdoc cref="EnergyPrices.At"/>
    public DailyProfile PricePerKwh(Site site) => EnergyPrices.At(Index, site);

    public bool IsDepot(int place) => place < Scenario.Sites.Count && Scenario.Sites[place].Depot;

    /// <summary>The most vehicles that may start their day at a depot.</summary>
    public int MostBased(int depot) => (IsDepot(depot) ? Scenario.Sites[depot].MaxVehicles : null) ?? int.MaxValue;

    /// <summary>The same problem with no margins but the scenario's padding.</summary>
    public Timetable WithoutEstimates() =>
        new(Scenario, riders: Trips.ToDictionary(trip => trip.Trip.Id, trip => trip.Riders));

    /// <summary>The same problem with more riders on some trips, by their indexes.</summary>
    public Timetable WithMoreRiders(IReadOnlyDictionary<int, int> more) =>
        new(
            Scenario,
            Estimates,
            Trips.ToDictionary(trip => trip.Trip.Id, trip => trip.Riders + more.GetValueOrDefault(trip.Index))
        );

    /// <summary>The routes whose deadheads may follow one another at some places.</summary>
    public RouteMap RoutesThrough(IEnumerable<int> waypoints) =>
        new(places.Count, Legs, waypoints, Scenario.VehicleTypes);

    private static SlackTier[] Tiers(IReadOnlyList<SlackPrice> prices)
    {
        double PriceOf(int slack) =>
            prices.Where(price => slack < Seconds(price.UnderMinutes)).Select(price => price.Price).Append(0).Max();

        var edges = prices.Select(price => Seconds(price.UnderMinutes)).Append(0).Distinct().Order();
        return [.. edges.Select(slack => new SlackTier(slack, PriceOf(slack)))];
    }

    private int Number(string place)
    {
        if (placeNumbers.TryAdd(place, places.Count))
            places.Add(place);
        return placeNumbers[place];
    }

    private int LineNumber(string? line)
    {
        if (string.IsNullOrEmpty(line))
            return TimedTrip.None;
        lineNumbers.TryAdd(line, lineNumbers.Count);
        return lineNumbers[line];
    }

    private TimedTrip Time(Trip trip, int index, TripAllowance? allowance, int riders) =>
        new(index, trip, Number(trip.From), Number(trip.To))
        {
            Line = LineNumber(trip.Line),
            Turn = Seconds(Scenario.Rules.MinTurnMinutes),
            FirstTurn = Seconds(Scenario.Rules.FirstTurnMinutes),
            PullOutSlack = Seconds(allowance?.PullOutMinutes ?? 0),
            Recovery = Seconds(Scenario.Padding.RecoveryMinutes + (allowance?.RecoveryMinutes ?? 0)),
            EnergyFactor = 1 + (allowance?.EnergyShare ?? 0),
            SlackTiers = Tiers(allowance?.SlackPrices ?? []),
            Riders = riders,
        };
}
