using Google.OrTools.LinearSolver;

namespace SimOpt.Tests.Exact;

/// <summary>
/// A mixed-integer model of a small timetable, written from the manual's rules and sharing no code with the planner.
/// It chooses each trip's platoon, the layovers that chain their seats into duties, a timed route and charge rows for
/// each, the energy of each row, and the number of chargers.
/// </summary>
/// <remarks>
/// <para>
/// Its solution is a real plan, so the true optimum is no dearer. It may be cheaper, since the model leaves out rows
/// that start or end off the <see cref="Grid"/>, more than three deadheads in a layover, and more than an hour of
/// standing on a pull-out or a pull-in. It knows nothing of charging curves, a choice of battery, private cars or
/// padding.
/// </para>
/// <para>
/// A new rule or price for a way between trips belongs in <see cref="RouteFinder"/>, and one for a charge in
/// <see cref="ChargeFinder"/>. A rule that ties choices together is a class like <see cref="SiteRules"/>, called from
/// <see cref="Solve"/>. Then let <see cref="RandomRules"/> draw the new key.
/// </para>
/// </remarks>
internal sealed class ExactModel
{
    private ExactModel(Mip mip, Scenario scenario, PettyPlugIns petty)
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
        Platoons = [.. Platoon.All(scenario).Select(platoon => (platoon, mip.Choice()))];
        PlugIns =
        [
            .. from layover in Layovers
            from site in layover.Charges.Select(charge => charge.Charge.Site).Distinct()
            where
                layover.Layover.Type.Costs.PerPlugIn > 0
                || site.ChangeoverMinutes > 0
                || scenario.Rules.MaxPlugIns is not null
                || petty == PettyPlugIns.Forbidden
            select new PlugIns(mip, scenario.Weights, layover, site),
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

    public IReadOnlyList<(Platoon Platoon, Variable IsChosen)> Platoons { get; }

    /// <summary>Every seat that a vehicle of a type may take.</summary>
    public IEnumerable<(Seat Seat, VehicleType Type)> Seats =>
        Platoons.SelectMany(each => each.Platoon.Seats.Select(seat => (seat, each.Platoon.Type))).Distinct();

    /// <summary>The plug-ins, wherever a fee or a rule makes them differ from their rows.</summary>
    public IReadOnlyList<PlugIns> PlugIns { get; }

    /// <summary>The number of chargers, by site.</summary>
    public IReadOnlyDictionary<string, Variable> Chargers { get; }

    /// <summary>The model's best plan, or null if it finds none.</summary>
    public static Witness? Solve(Scenario scenario, PettyPlugIns petty = PettyPlugIns.Allowed)
    {
        using var mip = new Mip();
        var model = new ExactModel(mip, scenario, petty);
        TripRules.Add(model);
        HomeRules.Add(model);
        BatteryRules.Add(model);
        StayRules.Add(model);
        SiteRules.Add(model);
        PlugInLimit.Add(model);
        if (petty == PettyPlugIns.Forbidden)
            PettyRules.Add(model);
        return mip.Solve() switch
        {
            Solver.ResultStatus.OPTIMAL => Witness.Read(model, isProven: true),
            Solver.ResultStatus.FEASIBLE => Witness.Read(model, isProven: false),
            Solver.ResultStatus.INFEASIBLE or Solver.ResultStatus.NOT_SOLVED => null,
            var status => throw new InvalidOperationException($"The solver ended as {status}."),
        };
    }

    public IEnumerable<LayoverVariables> Before(Seat seat, VehicleType type) =>
        Layovers.Where(variables => variables.Layover.Next == seat && variables.Layover.Type == type);

    public IEnumerable<LayoverVariables> After(Seat seat, VehicleType type) =>
        Layovers.Where(variables => variables.Layover.Previous == seat && variables.Layover.Type == type);

    public LinearExpr CountUsed(Func<Layover, bool> isCounted) =>
        Mip.Sum(Layovers.Where(variables => isCounted(variables.Layover)).Select(variables => variables.IsUsed));

    public IEnumerable<(Platoon Platoon, Variable IsChosen)> PlatoonsWith(Seat seat, VehicleType type) =>
        Platoons.Where(each => each.Platoon.Type == type && each.Platoon.Seats.Contains(seat));

    /// <summary>What a seat takes from a vehicle of a type; 0 unless one takes it.</summary>
    public LinearExpr Kwh(Seat seat, VehicleType type) =>
        Mip.Sum(PlatoonsWith(seat, type).Select(each => each.Platoon.Kwh(Index, seat.Position) * each.IsChosen));

    /// <summary>What a seat takes in the platoon that is kindest to it; 0 for no seat.</summary>
    public double LeastKwh(Seat? seat, VehicleType type) =>
        seat is null ? 0 : PlatoonsWith(seat, type).Min(each => each.Platoon.Kwh(Index, seat.Position));
}
