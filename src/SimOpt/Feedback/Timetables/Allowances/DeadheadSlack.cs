namespace SimOpt;

/// <summary>
/// How much sooner a vehicle should leave on the deadheads to a trip. No slack before them makes up for a slow one.
/// </summary>
internal sealed class DeadheadSlack(ScenarioIndex index)
{
    /// <summary>A chance of lateness that is not worth an earlier start, even if waiting is free.</summary>
    public const double NegligibleChance = 1e-3;

    private readonly RunTimeRisk runTime = new(index.Scenario);

    /// <summary>The whole minutes that bring the chance of a late departure down to a given one.</summary>
    /// <param name="drivenMinutes">The planned time of the deadheads.</param>
    /// <param name="harmlessMinutes">The overrun that makes no departure late as it is.</param>
    /// <param name="chance">That chance.</param>
    public int MinutesFor(double drivenMinutes, double harmlessMinutes, double chance)
    {
        var overrunMinutes = runTime.OverrunAt(drivenMinutes, Math.Max(NegligibleChance, chance));
        return (int)Math.Max(0, Math.Ceiling(overrunMinutes - harmlessMinutes));
    }

    /// <summary>The whole minutes at which the waiting and the price of lateness together are least.</summary>
    /// <param name="drivenMinutes">The planned time of the deadheads.</param>
    /// <param name="harmlessMinutes">The overrun that makes no departure late as it is.</param>
    /// <param name="costPerMinute">What each minute costs.</param>
    /// <param name="latePrice">What a late departure costs.</param>
    public int CheapestMinutes(double drivenMinutes, double harmlessMinutes, double costPerMinute, double latePrice)
    {
        var mostMinutes = MinutesFor(drivenMinutes, harmlessMinutes, NegligibleChance);
        if (costPerMinute <= 0)
            return mostMinutes;

        double CostOf(int minutes) =>
            costPerMinute * minutes + latePrice * runTime.OfOverrun(drivenMinutes, harmlessMinutes + minutes);
        return Enumerable.Range(0, mostMinutes + 1).MinBy(CostOf);
    }

    /// <summary>The weighted cost of a minute's standing at a place.</summary>
    public double WaitingPerMinute(VehicleType type, string place) =>
        index.IsDepot(place) ? 0 : type.Costs.WaitingPerHour * index.Scenario.Weights.Time / 60;
}
