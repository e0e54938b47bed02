using Google.OrTools.LinearSolver;

namespace SimOpt.Tests.Exact;

/// <summary>A battery starts full, stays in its range and, if the day repeats, ends full.</summary>
internal static class BatteryRules
{
    public static void Add(ExactModel model)
    {
        foreach (var variables in model.Layovers)
            WithinLayover(model, variables);
        foreach (var trip in model.Scenario.Trips)
        {
            foreach (var type in model.Scenario.VehicleTypes)
            {
                var kwh = model.TripKwh(trip, type);
                var onArrival = model.Before(trip, type).Select(layover => layover.DepthAtEnd + kwh * layover.IsUsed);
                var afterwards = model.After(trip, type).Select(layover => layover.DepthAtStart);
                model.Mip.Require(Mip.Sum(onArrival) == Mip.Sum(afterwards));
            }
        }
    }

    private static void WithinLayover(ExactModel model, LayoverVariables variables)
    {
        var (mip, layover, type) = (model.Mip, variables.Layover, variables.Layover.Type);
        var usableKwh = type.BatteryKwh.Max * (type.Soc.Max - type.Soc.Min);
        foreach (var (charge, isMade, kwh) in variables.Charges)
        {
            var mostKw = Math.Min(charge.Site.PowerKw, charge.Site.GridLimitKw ?? double.PositiveInfinity);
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
        var previousKwh = layover.Previous is { } previous ? model.TripKwh(previous, type) : 0;
        var nextKwh = layover.Next is { } next ? model.TripKwh(next, type) : 0;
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
