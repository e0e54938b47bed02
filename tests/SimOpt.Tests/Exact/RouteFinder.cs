namespace SimOpt.Tests.Exact;

/// <summary>
/// Lists the routes through a layover: each chain of deadheads, with each way to spread the spare time.
/// </summary>
internal sealed class RouteFinder(ScenarioIndex index, Layover layover)
{
    private const int MostDeadheads = 3;

    /// <summary>The most steps that a pull-out or a pull-in spends standing on its way.</summary>
    private const int MostSpareSteps = 2;

    private readonly Scenario scenario = index.Scenario;

    /// <summary>How long the vehicle stands after its last deadhead or charge.</summary>
    private int TurnSteps =>
        layover.IsPullIn
            ? 0
            : Grid.Steps(layover.IsPullOut ? scenario.Rules.FirstTurnMinutes : scenario.Rules.MinTurnMinutes);

    private bool HasNegativePrice =>
        scenario.Sites.Any(site => (site.Tariff ?? scenario.Tariff).Steps.Any(step => step.Value < 0));

    public List<Route> Routes()
    {
        var routes = new List<Route>();
        foreach (var chain in Chains(layover.From, MostDeadheads))
        {
            var kept = new List<Route>();
            foreach (var route in Timings(chain).Where(route => route.Stays.All(IsPossible)))
            {
                if (kept.Any(rival => Dominates(rival, route)))
                    continue;
                kept.RemoveAll(rival => Dominates(route, rival));
                kept.Add(route);
            }

            routes.AddRange(kept);
        }

        return routes;
    }

    private IEnumerable<Deadhead[]> Chains(string from, int mostDeadheads)
    {
        if (from == layover.To)
            yield return [];
        if (mostDeadheads == 0)
            yield break;
        foreach (var first in index.Deadheads.Where(deadhead => deadhead.From == from))
        {
            foreach (var rest in Chains(first.To, mostDeadheads - 1))
                yield return [first, .. rest];
        }
    }

    private IEnumerable<Route> Timings(Deadhead[] chain)
    {
        var driving = chain.Sum(deadhead => Grid.Steps(deadhead.Minutes));
        var needsNoTurn = chain.Length == 0 && (layover.IsLink || layover.IsPullOut);
        var turn = needsNoTurn ? 0 : TurnSteps;
        var start = layover.Previous is { } previous
            ? Grid.Step(previous.Trip.Arrival)
            : Grid.Step(layover.Next!.Trip.Departure) - turn - driving - MostSpareSteps;
        var spare = layover.Next is { } next ? Grid.Step(next.Trip.Departure) - start - driving : MostSpareSteps;
        return Splits(spare, chain.Length + 1)
            .Where(standing => standing[^1] >= turn)
            .Select(standing => Timed(chain, start, standing));
    }

    /// <summary>Each way to write a total as a sum of so many parts, none of them negative.</summary>
    private static IEnumerable<int[]> Splits(int total, int parts) =>
        parts == 1
            ?
            [
                [total],
            ]
            : Enumerable
                .Range(0, Math.Max(0, total + 1))
                .SelectMany(first => Splits(total - first, parts - 1).Select(rest => (int[])[first, .. rest]));

    private Route Timed(Deadhead[] chain, int start, int[] standing)
    {
        var stays = new List<Route.Stay>();
        var legs = new List<Route.Leg>();
        var now = start;
        foreach (var (i, deadhead) in chain.Index())
        {
            var stay = new Period(now, now + standing[i]);
            var drive = new Period(stay.To, stay.To + Grid.Steps(deadhead.Minutes));
            var joinsDeadheads = i > 0 && !index.IsDepot(deadhead.From);
            stays.Add(new Route.Stay(deadhead.From, stay, Chargeable: stay, MustCharge: joinsDeadheads));
            legs.Add(new Route.Leg(deadhead, drive, Kwh(deadhead, drive)));
            now = drive.To;
        }

        var last = new Period(now, layover.IsPullIn ? NightEnd(now) : now + standing[^1]);
        var beforeTurn = last with { To = Math.Max(last.From, last.To - TurnSteps) };
        stays.Add(new Route.Stay(layover.To, last, beforeTurn, MustCharge: false));

        // The day begins when the vehicle leaves its depot, with a full battery.
        if (layover.IsPullOut)
            stays[0] = stays[0] with { Chargeable = default };
        return new Route(stays, legs, legs.Sum(DrivingCost) + stays.Sum(StandingCost));
    }

    /// <summary>
    /// No vehicle that ran the last trip can charge later than this; see also <see cref="HomeRules"/>. If the day does
    /// not repeat, only a negative price makes the night worth a charge.
    /// </summary>
    private int NightEnd(int arrival) =>
        scenario.Rules.RepeatsDaily || HasNegativePrice
            ? Grid.Step(layover.Previous!.Trip.Departure) + Grid.StepsPerDay
            : arrival;

    private double Kwh(Deadhead deadhead, Period drive) =>
        index.DeadheadKwh(
            deadhead.DistanceKm,
            drive.Start.Seconds,
            drive.End.Seconds,
            layover.Type,
            layover.Type.BatteryKwh.Max
        );

    private double DrivingCost(Route.Leg leg) =>
        scenario.Weights.Time * layover.Type.Costs.DeadheadPerHour * leg.Period.Hours
        + scenario.Weights.DeadheadDistance * layover.Type.Costs.DeadheadPerKm * leg.Deadhead.DistanceKm
        + scenario.Weights.Fuel * layover.FuelCostPerKm * leg.Deadhead.DistanceKm;

    private double StandingCost(Route.Stay stay) =>
        index.IsDepot(stay.Place) ? 0 : scenario.Weights.Time * layover.Type.Costs.WaitingPerHour * stay.Period.Hours;

    private bool HasChargers(Route.Stay stay) =>
        index.Sites.TryGetValue(stay.Place, out var site) && layover.MayChargeAt(site);

    private bool IsTooLongToStand(Route.Stay stay) =>
        !index.IsDepot(stay.Place) && stay.Period.Length * Grid.StepMinutes > scenario.Rules.MaxWaitMinutes;

    private bool IsPossible(Route.Stay stay)
    {
        var needsCharge = stay.MustCharge || IsTooLongToStand(stay);
        return !needsCharge || (HasChargers(stay) && stay.Chargeable.Length > 0);
    }

    /// <summary>Whether one timing of a chain can replace another in any plan, with the same charges.</summary>
    private bool Dominates(Route route, Route other) =>
        route.Cost <= other.Cost
        && (!layover.IsPullOut || route.Leaves >= other.Leaves)
        && route.Legs.Zip(other.Legs).All(legs => legs.First.Kwh <= legs.Second.Kwh)
        && route.Stays.Zip(other.Stays).All(stays => AllowsSameCharges(stays.First, stays.Second));

    private bool AllowsSameCharges(Route.Stay stay, Route.Stay other) =>
        !HasChargers(stay) || stay == other || (stay.Chargeable.Covers(other.Chargeable) && !IsTooLongToStand(stay));
}
