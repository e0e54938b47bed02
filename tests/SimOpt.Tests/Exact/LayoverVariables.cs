using Google.OrTools.LinearSolver;

namespace SimOpt.Tests.Exact;

/// <summary>Whether a vehicle has a layover, which route it takes there, and how it charges.</summary>
internal sealed class LayoverVariables
{
    public LayoverVariables(Mip mip, Scenario scenario, Layover layover, List<Route> routes)
    {
        Layover = layover;
        IsUsed = mip.Choice(CostOfUse(scenario.Weights, layover));
        Routes = [.. routes.Select(route => (route, mip.Choice(route.Cost)))];
        Charges =
        [
            .. new ChargeFinder(scenario, layover)
                .Charges(routes)
                .Select(charge => (charge, mip.Choice(charge.Cost), mip.Amount(cost: charge.CostPerKwh))),
        ];
        DepthAtStart = mip.Amount();
        DepthAtEnd = mip.Amount();
        mip.Require(Mip.Sum(Routes.Select(route => route.IsTaken)) == IsUsed);
    }

    public Layover Layover { get; }

    public Variable IsUsed { get; }

    public IReadOnlyList<(Route Route, Variable IsTaken)> Routes { get; }

    public IReadOnlyList<(Charge Charge, Variable IsMade, Variable Kwh)> Charges { get; }

    /// <summary>The kWh that the battery lacks of being full; 0 if the layover is not used.</summary>
    public Variable DepthAtStart { get; }

    /// <inheritdoc cref="DepthAtStart"/>
    public Variable DepthAtEnd { get; }

    /// <summary>1 if the route taken has such a stay, and otherwise 0.</summary>
    public LinearExpr HasStay(Func<Route.Stay, bool> isSuch) =>
        Mip.Sum(Routes.Where(route => route.Route.Stays.Any(isSuch)).Select(route => route.IsTaken));

    public LinearExpr CountCharges(Func<Charge, bool> isCounted) =>
        Mip.Sum(Charges.Where(charge => isCounted(charge.Charge)).Select(charge => charge.IsMade));

    /// <summary>A pull-out pays for the vehicle, and each layover for the trip that follows it.</summary>
    private static double CostOfUse(Weights weights, Layover layover)
    {
        var rates = layover.Type.Costs;
        var battery = rates.BatteryPerKwhDay * layover.Type.BatteryKwh.Max;
        var ownership = weights.Vehicles * rates.VehiclePerDay + weights.Batteries * battery;
        var km = layover.Next?.Trip.DistanceKm ?? 0;
        var service =
            weights.Time * rates.ServicePerHour * (layover.Next?.Trip.Duration.TotalHours ?? 0)
            + weights.ServiceDistance * rates.ServicePerKm * km
            + weights.Fuel * layover.FuelCostPerKm * km;
        var lineChange = layover.ChangesLine ? weights.LineChanges * rates.PerLineChange : 0;
        return service + lineChange + (layover.IsPullOut ? ownership : 0);
    }
}
