namespace SimOpt.Planning.Problem;

/// <summary>The parts of a scenario that no design choice changes, numbered and in seconds.</summary>
internal sealed class Timetable
{
    public const int Day = ClockTime.SecondsPerDay,
        Hour = 3600,
        QuarterHour = 900;

    private readonly Dictionary<string, int> placeNumbers = [];
    private readonly List<string> places = [];

    public Timetable(Scenario scenario, Estimates? estimates = null)
    {
        Index = new ScenarioIndex(scenario);
        Estimates = estimates ?? new Estimates();

        // Sites come first, so a site's number is its place's number.
        foreach (var site in scenario.Sites)
            Number(site.Id);
        var allowances = Estimates.Trips.ToLookup(allowance => allowance.TripId);
        Trips =
        [
            .. scenario
                .Trips.OrderBy(t => t.Departure)
                .ThenBy(t => t.Arrival)
                .Select((t, i) => Time(t, i, allowances[t.Id].LastOrDefault())),
        ];
        TripsById = Trips.ToDictionary(trip => trip.Trip.Id);
        Legs =
        [
            .. Index
                .Deadheads.Where(d => placeNumbers.ContainsKey(d.From) && placeNumbers.ContainsKey(d.To))
                .Select(d => new Leg(placeNumbers[d.From], placeNumbers[d.To], d.Seconds, d.DistanceKm)),
        ];
        Depots = [.. Enumerable.Range(0, scenario.Sites.Count).Where(IsDepot)];
        Routes = new RouteMap(places.Count, Legs, Depots);
        Shortcuts = new RouteMap(places.Count, Legs, Enumerable.Range(0, scenario.Sites.Count));

        var rules = scenario.Rules;
        Turn = Seconds(rules.MinTurnMinutes);
        MinCharge = Seconds(rules.MinChargeMinutes);
        MaxWait = rules.MaxWaitMinutes is { } minutes
            ? (int)Math.Min(Math.Floor(minutes * 60 + 1e-6), 100.0 * Day)
            : null;
        Slots = rules.ChargeSlots is { } slots ? (slots.Minutes * 60, slots.EveryMinutes * 60) : null;
        BasePrice = rules.RepeatsDaily
            ? scenario.Weights.Electricity * scenario.Tariff.Steps.Min(step => step.Value)
            : 0;
    }

    public ScenarioIndex Index { get; }

    public Scenario Scenario => Index.Scenario;

    public Estimates Estimates { get; }

    /// <summary>The trips in order of departure.</summary>
    public TimedTrip[] Trips { get; }

    public IReadOnlyDictionary<string, TimedTrip> TripsById { get; }

    public IReadOnlyList<string> Places => places;

    public int[] Depots { get; }

    public Leg[] Legs { get; }

    public RouteMap Routes { get; }

    /// <summary>
    /// Routes that may also pass any charging site. A real vehicle would have to plug in there, so these serve only
    /// bounds.
    /// </summary>
    public RouteMap Shortcuts { get; }

    public int Turn { get; }

    public int MinCharge { get; }

    public int? MaxWait { get; }

    public (int Length, int Every)? Slots { get; }

    public bool Repeats => Scenario.Rules.RepeatsDaily;

    /// <summary>
    /// The weighted price that every kWh used is sure to cost. It is paid as the energy is used, and charging pays only
    /// the excess, so no charge has a negative price and a fuller battery is never worse.
    /// </summary>
    public double BasePrice { get; }

    /// <summary>The seconds that cover some minutes.</summary>
    public static int Seconds(double minutes) => (int)Math.Ceiling(minutes * 60 - 1e-6);

    public bool IsDepot(int place) => place < Scenario.Sites.Count && Scenario.Sites[place].Depot;

    /// <summary>The seconds that a vehicle may stand at a place.</summary>
    public int MostStanding(int place) => IsDepot(place) ? int.MaxValue : MaxWait ?? int.MaxValue;

    /// <summary>The charging slots that lie wholly between two moments; none if the rules have no slots.</summary>
    public IEnumerable<(int From, int To)> SlotsWithin(int from, int to)
    {
        if (Slots is not var (length, every))
            yield break;
        for (var start = (int)Math.Ceiling((double)from / every) * every; start + length <= to; start += every)
            yield return (start, start + length);
    }

    private int Number(string place)
    {
        if (placeNumbers.TryAdd(place, places.Count))
            places.Add(place);
        return placeNumbers[place];
    }

    private TimedTrip Time(Trip trip, int index, TripAllowance? allowance)
    {
        var prices = allowance?.SlackPrices ?? [];
        var releases = prices
            .Select(price => Seconds(price.UnderMinutes))
            .Append(0)
            .Distinct()
            .Order()
            .Select(slack =>
                (slack, prices.Where(p => slack < Seconds(p.UnderMinutes)).Select(p => p.Price).Append(0).Max())
            );
        var recovery = Seconds(Scenario.Padding.RecoveryMinutes + (allowance?.RecoveryMinutes ?? 0));
        return new TimedTrip(
            index,
            trip,
            Number(trip.From),
            Number(trip.To),
            recovery,
            1 + (allowance?.EnergyShare ?? 0),
            [.. releases]
        );
    }
}
