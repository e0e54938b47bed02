using Google.OrTools.LinearSolver;

namespace SimOpt.Tests.Exact;

/// <summary>
/// A mixed-integer model of a small timetable, written from the manual's rules and sharing no code with the planner.
/// It chooses the layovers that chain the trips into duties, a timed route and charge rows for each, the energy of each
/// row, and the number of chargers.
/// </summary>
/// <remarks>
/// <para>
/// Its solution is a real plan, so the true optimum is no dearer. It may be cheaper, since the model leaves out rows
/// that start or end off the <see cref="Grid"/>, more than three deadheads in a layover, and more than an hour of
/// standing on a pull-out or a pull-in. It knows nothing of platoons, passenger capacities, charging curves, a choice
/// of battery, private cars or padding.
/// </para>
/// <para>
/// A new rule or price for a way between trips belongs in <see cref="RouteFinder"/>, and one for a charge in
/// <see cref="ChargeFinder"/>. A rule that ties choices together is a class like <see cref="SiteRules"/>, called from
/// <see cref="Solve"/>. Then let <see cref="RandomTimetable"/> draw the new key.
/// </para>
/// </remarks>
internal sealed class ExactModel
{
    private ExactModel(Mip mip, Scenario scenario)
    {
        Mip = mip;
        Index = new ScenarioIndex(scenario);
        Layovers =
        [
            .. from layover in Layover.All(scenario)
            let routes = new RouteFinder(Index, layover).Routes()
            where routes.Count > 0
            select new LayoverVariables(mip, scenario, layover, routes),
        ];
        Chargers = scenario.Sites.ToDictionary(
            site => site.Id,
            site => mip.Count(site.Chargers.Min, site.Chargers.Max, scenario.Weights.Chargers * site.ChargerPerDay)
        );
    }

    public Mip Mip { get; }

    public ScenarioIndex Index { get; }

    public Scenario Scenario => Index.Scenario;

    public IReadOnlyList<LayoverVariables> Layovers { get; }

    /// <summary>The number of chargers, by site.</summary>
    public IReadOnlyDictionary<string, Variable> Chargers { get; }

    /// <summary>The model's best plan, or null if it finds none.</summary>
    public static Witness? Solve(Scenario scenario)
    {
        using var mip = new Mip();
        var model = new ExactModel(mip, scenario);
        TripRules.Add(model);
        HomeRules.Add(model);
        BatteryRules.Add(model);
        StayRules.Add(model);
        SiteRules.Add(model);
        return mip.Solve() switch
        {
            Solver.ResultStatus.OPTIMAL => Witness.Read(model, isProven: true),
            Solver.ResultStatus.FEASIBLE => Witness.Read(model, isProven: false),
            Solver.ResultStatus.INFEASIBLE or Solver.ResultStatus.NOT_SOLVED => null,
            var status => throw new InvalidOperationException($"The solver ended as {status}."),
        };
    }

    public IEnumerable<LayoverVariables> Before(Trip trip, VehicleType type) =>
        Layovers.Where(variables => variables.Layover.Next == trip && variables.Layover.Type == type);

    public IEnumerable<LayoverVariables> After(Trip trip, VehicleType type) =>
        Layovers.Where(variables => variables.Layover.Previous == trip && variables.Layover.Type == type);

    public LinearExpr CountUsed(Func<Layover, bool> isCounted) =>
        Mip.Sum(Layovers.Where(variables => isCounted(variables.Layover)).Select(variables => variables.IsUsed));

    public double TripKwh(Trip trip, VehicleType type) => Index.TripKwh(trip, type, type.BatteryKwh.Max, units: 1);
}
