using SimOpt.Simulation.Engine;
using SimOpt.Simulation.Schedules;

namespace SimOpt.Simulation.Corridors;

/// <summary>A corridor's plan in the shape that a day needs. The threads share it.</summary>
internal sealed class LineSchedule
{
    /// <exception cref="InputException">The plan has no line, or the options do not apply to one.</exception>
    public LineSchedule(Scenario scenario, Plan plan, SimulationOptions options)
    {
        (Scenario, Corridor) = (scenario, scenario.RequireCorridor());
        if (plan.Design.Corridor is not { BatteryKwh: > 0 } design || !CorridorCheck.IsWellFormed(Corridor, design))
        {
            const string cause = "The plan's design does not describe this corridor's line.";
            throw new InputException(null, null, cause, "Run check to see what is amiss.");
        }

        Design = design;
        OptionsCheck.Require(
            scenario.Dispatch == Dispatch.AsPlanned && options.Spares == 0,
            "A corridor has no responsive dispatch and no spare buses.",
            "Leave them out, and give the line recovery time with padding.recovery_minutes."
        );
        Timetable = new CorridorTimetable(Corridor, Design);
        var index = new ScenarioIndex(CorridorTimetable.Expand(scenario, Design));
        Options = options with { Stress = StressCheck.Resolve(AimOnRoute(options.Stress), index, plan) };
        Stops =
        [
            .. Enumerable
                .Range(0, Corridor.Directions)
                .Select(direction => RouteStop.Along(Corridor, Design, direction)),
        ];
        Runs =
        [
            .. from roundTrip in Enumerable.Range(0, Timetable.RoundTrips)
            from direction in Enumerable.Range(0, Corridor.Directions)
            select new LineRun(
                roundTrip * Corridor.Directions + direction,
                direction,
                index.Trips[CorridorTimetable.TripId(roundTrip, direction, 0)],
                RandomStream.Entity(CorridorTimetable.Way(direction), roundTrip),
                Timetable.Departure(roundTrip, direction + 1).Seconds
            ),
        ];

        var unserved = Runs.ToDictionary(run => run.FirstLeg.Id);
        LineRun? Take(Activity trip) => unserved.Remove(trip.TripId ?? "", out var run) ? run : null;
        Duties = [.. plan.Duties.Select(duty => (duty.Vehicle, duty.Trips.Select(Take).OfType<LineRun>().ToArray()))];
        CapacityKwh = Design.BatteryKwh * (1 - Stress.LevelOf(Options.Stress, StressKind.AgedBatteries));
        KwhPerKm = Corridor.KwhPerKm * ColdSnap.Factor(Options.Stress);
    }

    public Scenario Scenario { get; }

    public Corridor Corridor { get; }

    public CorridorDesign Design { get; }

    public CorridorTimetable Timetable { get; }

    public SimulationOptions Options { get; }

    /// <summary>By direction, in the order driven.</summary>
    public RouteStop[][] Stops { get; }

    public LineRun[] Runs { get; }

    /// <summary>Each bus takes the runs whose first leg the plan gives it.</summary>
    public (string Vehicle, LineRun[] Runs)[] Duties { get; }

    /// <summary>What a battery holds when full.</summary>
    public double CapacityKwh { get; }

    /// <summary>The mean use, which a cold snap raises as it does for any energy model without temperature.</summary>
    public double KwhPerKm { get; }

    public double HeadwaySeconds => Design.HeadwayMinutes * 60;

    /// <summary>The least time at a terminal: a dwell to alight, the scenario's layover and a dwell to board.</summary>
    public double TurnSeconds => Math.Max(1, (2 * Corridor.DwellHours + Corridor.TerminalHours) * 3600);

    /// <summary>Whether anything random bears on the buses. Passengers do if boarding takes time.</summary>
    public bool BusesVary =>
        Corridor.BoardingSeconds > 0
        || (Scenario.Uncertainty with { Passengers = default, TemperatureSd = 0 }).BusesVary();

    /// <summary>
    /// Terminals never fail, so an outage strikes a charger on the way: by default the first, at mid-service.
    /// </summary>
    private Stress? AimOnRoute(Stress? stress)
    {
        if (stress is not { IsOutage: true })
            return stress;
        var onRoute = Design.StopsKm.Where(Design.ChargesAt).Select(CorridorTimetable.Place).ToList();
        OptionsCheck.Require(
            onRoute.Count > 0,
            "The line has no charger on the way that could be out.",
            "Choose another stress."
        );
        OptionsCheck.Require(
            stress.Site is null || onRoute.Contains(stress.Site),
            $"The line has no charger on the way at {Wording.Quote(stress.Site)}.",
            $"Use one of: {Wording.List(onRoute)}."
        );
        return stress with
        {
            Site = stress.Site ?? onRoute[0],
            From = stress.From ?? Corridor.Service.From + Corridor.Service.Duration / 2,
        };
    }
}
