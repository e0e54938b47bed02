using SimOpt.Simulation.Charging;
using SimOpt.Simulation.Engine;

namespace SimOpt.Simulation.Schedules;

/// <summary>A scenario and a plan, made ready to be simulated. It does not change, so the threads share it.</summary>
internal sealed class Schedule
{
    private const int MostSpares = 10_000;

    public Schedule(Scenario scenario, Plan plan, SimulationOptions options)
    {
        var index = new ScenarioIndex(scenario);
        options = options with { Stress = StressCheck.Resolve(options.Stress, index, plan) };
        (Scenario, Plan, Options) = (scenario, plan, options);
        Consumption = new Consumption(index, options.Stress);
        Trips = [.. scenario.Trips.Select((trip, place) => new PlannedTrip(trip, place))];
        var compiler = new DutyCompiler(index, plan, Trips.ToDictionary(trip => trip.Trip.Id), options, Consumption);
        var duties = plan.Duties.Where(duty => duty.Activities.Count > 0).Select(compiler.Compile).ToList();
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
        var charges = plan.Charges();
        OtherDays = [.. scenario.Sites.Select(site => new OtherDaysLoad(charges[site.Id]))];
        AllOtherDays = new OtherDaysLoad(charges.SelectMany(site => site));
    }

    public Scenario Scenario { get; }

    public Plan Plan { get; }

    /// <summary>The options, with an outage's site and time filled in.</summary>
    public SimulationOptions Options { get; }

    public Consumption Consumption { get; }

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

    public double TurnSeconds => 60 * Scenario.Rules.MinTurnMinutes;

    /// <inheritdoc cref="LateAfter"/>
    public double LateAfterSeconds => LateAfter(Scenario);

    /// <summary>Whether anything random bears on the buses.</summary>
    public bool BusesVary => Scenario.Uncertainty.BusesVary();

    /// <summary>The greatest delay of a departure that is on time, in seconds.</summary>
    public static double LateAfter(Scenario scenario) => 60 * scenario.Reliability.LateAfterMinutes + Clock.Instant;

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
