namespace SimOpt.Reports;

/// <summary>
/// A plan with all that is known about it, in the shapes that the report and the tables need. The plan may break rules.
/// </summary>
internal sealed class PlanView
{
    private readonly Lazy<ChargerRoster> roster;

    /// <summary>Derives the figures of each trip and duty.</summary>
    /// <param name="scenario">The scenario whose timetable the plan's rows belong to.</param>
    /// <param name="plan">The plan.</param>
    public PlanView(Scenario scenario, Plan plan)
    {
        (Index, Plan) = (new ScenarioIndex(scenario), plan);
        var drawable = plan.Duties.Where(duty => Index.Types.ContainsKey(duty.Type) && duty.Activities.Count > 0);
        Duties = [.. drawable.Select(duty => new DutyView(Index, plan.Design, duty))];
        ElectricDuties = [.. Duties.Where(duty => duty.HasBattery)];
        var platoons = plan.Platoons();
        Trips = [.. scenario.Trips.Select(trip => TripView.Of(Index, trip, platoons[trip.Id]))];
        Operating = plan.Design.Corridor is null ? OperatingFigures.Of(Index, plan, Duties) : null;
        roster = new(() => new ChargerRoster(Duties, plan.Design));
    }

    public required Cost Cost { get; init; }

    public required double Objective { get; init; }

    public IReadOnlyList<Violation> Violations { get; init; } = [];

    /// <summary>The search that found the plan; null if the plan was given.</summary>
    public Solution? Search { get; init; }

    /// <summary>
    /// Whether that search kept allowances from simulation, so that its bound holds only among plans that keep them
    /// too.
    /// </summary>
    public bool KeepsAllowances { get; init; }

    public SimulationResult? Simulation { get; init; }

    /// <summary>Whether the simulation was stopped before all the days asked for.</summary>
    public bool IsCutShort { get; init; }

    /// <summary>What <see cref="Cost"/> is the cost of.</summary>
    public string CostPeriod { get; init; } = "a day";

    public ScenarioIndex Index { get; }

    public Scenario Scenario => Index.Scenario;

    public Plan Plan { get; }

    public IReadOnlyList<DutyView> Duties { get; }

    public IReadOnlyList<DutyView> ElectricDuties { get; }

    /// <summary>In timetable order.</summary>
    public IReadOnlyList<TripView> Trips { get; }

    /// <summary>Null for a corridor, whose buses keep to one line and charge as they call at stops.</summary>
    public OperatingFigures? Operating { get; }

    public ChargerRoster Roster => roster.Value;

    /// <summary>The vehicle types that the plan uses.</summary>
    public IEnumerable<VehicleType> Types => Duties.Select(duty => duty.Type).DistinctBy(type => type.Id);

    public bool HasPlatoons => Duties.Any(duty => duty.Type.Coupling != Coupling.None);

    /// <summary>Whether the objective differs from the total cost.</summary>
    public bool IsWeighted => Math.Abs(Objective - Cost.Total) >= 0.005;

    /// <summary>
    /// Passenger-km over seat-km, with each trip's load on its fullest section; null without loads and capacities.
    /// </summary>
    public double? SeatUse =>
        Trips.Where(t => t.Seats > 0).ToList() is var seated
        && seated.Sum(t => t.Trip.Passengers * t.Trip.DistanceKm) is > 0 and var carried
            ? carried / seated.Sum(t => t.Seats!.Value * t.Trip.DistanceKm)
            : null;

    /// <summary>From the first row of any duty to the last.</summary>
    public Axis WholeDay =>
        Duties.Count == 0
            ? Axis.Clock(0, 24)
            : Axis.Clock(
                Math.Floor(Duties.Min(d => d.Rows[0].Start.Hours)),
                Math.Ceiling(Duties.Max(d => d.Rows[^1].End.Hours))
            );

    public string Money(double amount) => Show.Money(amount, Scenario.Currency);

    /// <summary>
    /// The hours in which a site's chargers are the cars', within 0 to 24 and on the days before and after.
    /// </summary>
    public IEnumerable<(double From, double To)> CarHours(string site, Axis within) =>
        from span in Plan.Design.CarWindowsAt(site)
        from day in Enumerable.Range(-2, 5)
        let hours = (
            From: Math.Max(span.From.Hours + 24 * day, within.Min ?? 0),
            To: Math.Min(span.To.Hours + 24 * day, within.Max ?? 24)
        )
        where hours.From < hours.To
        select hours;
}
