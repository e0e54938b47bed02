using Google.OrTools.LinearSolver;

namespace SimOpt.Tests.Exact;

/// <summary>A battery starts full, stays in its range and, if the day repeats, ends full.</summary>
internal static class BatteryRules
{
    public static void Add(ExactModel model)
    {
        foreach (var variables in model.Layovers)
            WithinLayover(model, variables);
        foreach (var (seat, type) in model.Seats)
        {
            var before = Mip.Sum(model.Before(seat, type).Select(layover => layover.DepthAtEnd));
            var after = Mip.Sum(model.After(seat, type).Select(layover => layover.DepthAtStart));
            model.Mip.Require(before + model.Kwh(seat, type) == after);
        }
    }

    private static void WithinLayover(ExactModel model, LayoverVariables variables)
    {
        var (mip, layover, type) = (model.Mip, variables.Layover, variables.Layover.Type);
        var usableKwh = type.BatteryKwh.Max * (type.Soc.Max - type.Soc.Min);
        foreach (var (charge, isMade, kwh) in variables.Charges)
        {
            var site = charge.Site;
            var mostKw = Math.Min(site.PowerKw, site.GridLimitKw * site.Efficiency ?? double.PositiveInfinity);
            mip.Require(kwh <= Math.Min(usableKwh, mostKw * charge.Period.Hours) * isMade);
        }

        // The battery is fullest as a deadhead starts, and emptiest as one ends.
        var drives = variables.Routes.SelectMany(route => route.Route.Legs).Select(leg => leg.Period).ToList();
        foreach (var step in drives.Select(drive => drive.From).Distinct())
            mip.Require(DepthAt(variables, step) >= 0);
        foreach (var step in drives.Select(drive => drive.To).Distinct())
            mip.Require(DepthAt(variables, step) <= usableKwh * variables.IsUsed);
        mip.Require(DepthAt(variables, int.MaxValue) == variables.DepthAtEnd);

        // Allowing for the trips on either side cuts off no plan, and shortens the search.
        var previousKwh = model.LeastKwh(layover.Previous, type);
        var nextKwh = model.LeastKwh(layover.Next, type);
        var endsFull = layover.IsPullIn && model.Scenario.Rules.RepeatsDaily;
        mip.Require(variables.DepthAtStart >= previousKwh * variables.IsUsed);
        mip.Require(variables.DepthAtStart <= (layover.IsPullOut ? 0 : usableKwh) * variables.IsUsed);
        mip.Require(variables.DepthAtEnd <= (endsFull ? 0 : usableKwh - nextKwh) * variables.IsUsed);
    }

    /// <summary>The depth of discharge after the deadheads and charges that have ended by a step.</summary>
    private static LinearExpr DepthAt(LayoverVariables variables, int step)
    {
        var driven = variables.Routes.Select(route =>
            route.Route.Legs.Where(leg => leg.Period.To <= step).Sum(leg => leg.Kwh) * route.IsTaken
        );
        var charged = variables.Charges.Where(charge => charge.Charge.Period.To <= step).Select(charge => charge.Kwh);
        return variables.DepthAtStart + Mip.Sum(driven) - Mip.Sum(charged);
    }
}
