namespace SimOpt;

/// <summary>
/// A bus system to plan and simulate. Properties mirror the keys of <c>scenario.yaml</c>; change one with <c>with</c>.
/// </summary>
public sealed record Scenario
{
    /// <summary>The title shown in reports.</summary>
    public string Name { get; init; } = "";

    /// <summary>The label of every money figure.</summary>
    public string Currency { get; init; } = "";

    /// <summary>The timetable. Empty for a corridor.</summary>
    public IReadOnlyList<Trip> Trips { get; init; } = [];

    /// <summary>The empty runs that can be driven. One serves both directions unless the reverse has its own.</summary>
    public IReadOnlyList<Deadhead> Deadheads { get; init; } = [];

    /// <summary>The kinds of vehicle that the planner may use.</summary>
    public IReadOnlyList<VehicleType> VehicleTypes { get; init; } = [];

    /// <summary>The depots and charging sites.</summary>
    public IReadOnlyList<Site> Sites { get; init; } = [];

    /// <summary>The price of a kWh through the day, in the scenario's currency.</summary>
    public DailyProfile Tariff { get; init; } = DailyProfile.Constant(0);

    /// <summary>The CO₂ that each kWh bought from the grid gives off, in kg.</summary>
    public double GridCo2KgPerKwh { get; init; }

    /// <summary>The air temperature through the day, in °C. The regression energy model needs it.</summary>
    public DailyProfile? TemperatureC { get; init; }

    /// <summary>Operating rules that every plan keeps.</summary>
    public Rules Rules { get; init; } = new();

    /// <summary>Uniform margins that only the planner sees.</summary>
    public Padding Padding { get; init; } = new();

    /// <summary>The factor on each cost part in the objective.</summary>
    public Weights Weights { get; init; } = new();

    /// <summary>What varies from day to day in the simulation.</summary>
    public Uncertainty Uncertainty { get; init; } = new();

    /// <summary>The targets that a plan must meet under that uncertainty.</summary>
    public Reliability Reliability { get; init; } = new();

    /// <summary>How the simulated dispatcher treats the plan.</summary>
    public Dispatch Dispatch { get; init; }

    /// <summary>A line to design, in place of a timetable.</summary>
    public Corridor? Corridor { get; init; }

    /// <summary>The files that this scenario was read from; null if it was built in code.</summary>
    internal ScenarioSource? Source { get; init; }

    /// <summary>Names its parts in messages, with their rows if it was read from files.</summary>
    internal SourceRows Rows => Source?.Rows ?? SourceRows.None;
}
