using SimOpt.Planning.Instances;

namespace SimOpt.Planning.Master;

/// <summary>The lower bound that any duals prove for a master problem, however they were found.</summary>
internal static class LagrangianBound
{
    /// <summary>The least that an answer can cost; negative infinity if pricing did not finish.</summary>
    /// <param name="master">The problem.</param>
    /// <param name="duals">Duals with the signs that their rows allow.</param>
    /// <param name="leastReducedCost">At most 0, and at most the reduced cost of every duty under the duals.</param>
    public static double Of(MasterProblem master, double[] duals, double leastReducedCost)
    {
        if (double.IsInfinity(leastReducedCost))
            return double.NegativeInfinity;

        var dualValue = DualValue(master, duals);
        if (leastReducedCost == 0)
            return dualValue;

        // With n vehicles an answer costs at least dualValue + n · leastReducedCost, which falls with n, and also
        // CostFloor + n · perVehicle, which rises. The larger of the two is least where they meet.
        var instance = master.Instance;
        var perVehicle = instance.Fleets.Min(fleet => fleet.PerDay);
        var meeting = (dualValue - master.CostFloor) / (perVehicle - leastReducedCost);
        var mostVehicles = Math.Min(instance.MostVehicles, master.Upper[Instance.VehiclesRow]);
        return dualValue + leastReducedCost * Math.Clamp(meeting, 0, mostVehicles);
    }

    /// <summary>
    /// The Lagrangian without the duties: the rows at their prices, and each side variable at its best.
    /// </summary>
    private static double DualValue(MasterProblem master, double[] duals)
    {
        var value = master.FixedCost;
        for (var row = 0; row < master.Lower.Length; row++)
        {
            if (duals[row] != 0)
                value += duals[row] * master.PricedLimit(row, duals[row]);
        }

        foreach (var side in master.SideVariables)
        {
            var reducedCost = side.Coefficients.Reduce(side.Cost, duals);
            value += reducedCost * (reducedCost >= 0 ? side.Lower : side.Upper);
        }

        return value;
    }
}
