using SimOpt.Simulation.Charging;
using SimOpt.Simulation.Engine;

namespace SimOpt.Simulation.Schedules;

/// <summary>A scenario and a plan, made ready to be simulated. It does not change, so the threads share it.</summary>
internal sealed class Schedule
{
    private const int MostSpares = 10_000;

    /// <summary>The days on which a repeating plan's rows can meet today's.</summary>
    private static readonly int[] NeighbouringDays = [-2, -1, 1, 2];

    public Schedule(Scenario scenario, Plan plan, SimulationOptions options, AdjacentDays? adjacent = null)
    {
        var index = new ScenarioIndex(scenario);
        options = options with { Stress = StressCheck.Resolve(options.Stress, index, plan) };
        (Scenario, Plan, Options) = (scenario, plan, options);
        Consumption = new Consumption(options.Stress);
        Turns = new Turns(scenario.Rules);
        LateAfterSeconds = LateAfter(scenario);
        Trips = InOrderOfDuties(scenario.Trips, plan);
        var tripsById = Trips.ToDictionary(trip => trip.Trip.Id);
        Links.Join(tripsById);
        var compiler = new DutyCompiler(index, plan, tripsById, options, Consumption);
        var duties = plan
            .Duties.Where(duty => duty.Activities.Count > 0)
            .Select((duty, place) => compiler.Compile(duty, place, adjacent?.NextStarts?[place]))
            .ToList();
        var rows = duties
            .SelectMany(duty => duty.Rows.Select((row, place) => (Duty: duty, Place: place, Row: row)))
            .ToList();
        foreach (var unit in rows.Where(unit => unit.Row.Trip is not null).OrderBy(unit => unit.Row.Activity.Position))
            unit.Row.Trip!.Units.Add((unit.Duty, unit.Place));
        Duties = [.. duties, .. Spares(duties)];

        var windows = scenario.Sites.SelectMany(site => site.Cars?.Windows ?? []).ToList();
        Start = rows.Select(row => row.Row.Start)
            .Concat(windows.Select(window => (double)window.From.Seconds))
            .Append(0)
            .Min();
        End = rows.Select(row => row.Row.End)
            .Concat(duties.Select(duty => duty.NextStart))
            .Concat(windows.Select(window => (double)window.To.Seconds))
            .Append(ClockTime.SecondsPerDay)
            .Max();
        var plugIns = OtherDaysPlugIns(adjacent?.Charges).ToLookup(plugIn => plugIn.Site.Id);
        OtherDays = [.. scenario.Sites.Select(site => new OtherDaysLoad(plugIns[site.Id], site.ChangeoverSeconds))];
        AllOtherDays = new OtherDaysLoad(plugIns.SelectMany(site => site));
    }

    public Scenario Scenario { get; }

    public Plan Plan { get; }

    /// <summary>The options, with an outage's site and time filled in.</summary>
    public SimulationOptions Options { get; }

    public Consumption Consumption { get; }

    /// <summary>
    /// Duty by duty, so that what a vehicle reads next lies near in memory. Unserved trips come last.
    /// </summary>
    public PlannedTrip[] Trips { get; }

    /// <summary>The plan's duties, then the spares'.</summary>
    public PlannedDuty[] Duties { get; }

    /// <summary>By site.</summary>
    public OtherDaysLoad[] OtherDays { get; }

    public OtherDaysLoad AllOtherDays { get; }

    /// <summary>A moment, in seconds, before which nothing happens.</summary>
    public double Start { get; }

    /// <summary>A moment after which nothing charges.</summary>
    public double End { get; }

    public int LargestPlatoon => Trips.Select(trip => trip.Units.Count).DefaultIfEmpty().Max();

    public Turns Turns { get; }

    /// <inheritdoc cref="LateAfter"/>
    public double LateAfterSeconds { get; }

    /// <summary>Whether anything random bears on the buses.</summary>
    public bool BusesVary => Scenario.Uncertainty.BusesVary();

    /// <summary>The greatest delay of a departure that is on time, in seconds.</summary>
    public static double LateAfter(Scenario scenario) => 60 * scenario.Reliability.LateAfterMinutes + Clock.Instant;

    private static PlannedTrip[] InOrderOfDuties(IReadOnlyList<Trip> timetable, Plan plan)
    {
        var ranks = new Dictionary<string, int>();
        foreach (var row in plan.Duties.SelectMany(duty => duty.Trips))
            ranks.TryAdd(row.TripId ?? "", ranks.Count);
        var ordered = timetable.Index().OrderBy(trip => ranks.GetValueOrDefault(trip.Item.Id, int.MaxValue));
        return [.. ordered.Select((trip, index) => new PlannedTrip(trip.Item, index, trip.Index))];
    }

    /// <summary>Those among the given charges, or else the plan's own on the neighbouring days.</summary>
    private IEnumerable<(Site Site, ChargerStay Stay, int Shift)> OtherDaysPlugIns(IReadOnlyList<Activity>? given)
    {
        if (given is not null)
        {
            var bySite = given.ToLookup(charge => charge.From);
            return from site in Scenario.Sites from stay in ChargerStay.Among(bySite[site.Id]) select (site, stay, 0);
        }

        var own = Plan.PlugIns();
        return from site in Scenario.Sites
            from stay in own[site.Id]
            from days in NeighbouringDays
            select (site, stay, days * ClockTime.SecondsPerDay);
    }

    /// <summary>Each spare joins the depot and type that has the most duties for each spare so far.</summary>
    private IEnumerable<PlannedDuty> Spares(List<PlannedDuty> duties)
    {
        var spares = Options.Spares;
        OptionsCheck.Require(
            spares is >= 0 and <= MostSpares,
            Invariant($"The number of spares is {spares}."),
            Invariant($"Give 0 to {MostSpares:N0}.")
        );
        OptionsCheck.Require(
            spares == 0 || Scenario.Dispatch == Dispatch.Responsive,
            "Only responsive dispatch uses spares.",
            "Set dispatch to responsive."
        );
        var candidates =
            from pool in duties.GroupBy(duty => (duty.Home, duty.Type.Id))
            let earliest = pool.MinBy(duty => duty.NextStart)!
            from nth in Enumerable.Range(1, spares)
            let dutiesPerSpare = pool.Count() / (double)nth
            orderby dutiesPerSpare descending
            select earliest;
        return candidates.Take(spares).Select((like, i) => like.AsSpare(duties.Count + i, number: i + 1));
    }
}
