namespace SimOpt.Reports;

/// <summary>A line's design beside today's line, with what simulation found if it was simulated.</summary>
internal sealed class CorridorView(Scenario scenario, Plan plan, CorridorDesign design, SimulationResult? simulation)
{
    public Scenario Scenario => scenario;

    public Corridor Corridor { get; } = scenario.RequireCorridor();

    public CorridorDemand Demand { get; } = new(scenario.RequireCorridor());

    public Plan Plan => plan;

    public CorridorDesign Design => design;

    public CorridorDesign Today { get; } = CorridorPricing.Today(scenario.RequireCorridor());

    public SimulationResult? Simulation => simulation;

    public string PerHour => scenario.Currency.Length > 0 ? $"{scenario.Currency} an hour" : "per hour";

    public Axis Line => Axis.Number("Position on the line (km)") with { Min = Corridor.StartKm, Max = Corridor.EndKm };

    /// <summary>The simulated stops of one direction, in the order driven; none if there was no simulation.</summary>
    public IReadOnlyList<SimulatedStop> SimulatedStops(int direction) =>
        [.. simulation?.Stops.Where(stop => stop.Direction == CorridorTimetable.Way(direction)) ?? []];

    public IReadOnlyList<double> StopsKm(int direction) =>
        direction == 0 ? design.StopsKm : [.. design.StopsKm.Reverse()];

    public Cost CostOf(CorridorDesign line) => CorridorPricing.Of(Corridor, Demand, line);

    public double ObjectiveOf(CorridorDesign line) => scenario.Weights.Objective(CostOf(line));

    /// <summary>The mean minutes of one passenger, by the formulas.</summary>
    public (double Walk, double Wait, double Ride) MinutesOf(CorridorDesign line)
    {
        var hours = PassengerHours.Of(Corridor, Demand, line);
        var scale = 60 / (Corridor.Directions * Demand.Boardings.Total);
        return (hours.Walking * scale, hours.Waiting * scale, hours.Riding * scale);
    }
}
