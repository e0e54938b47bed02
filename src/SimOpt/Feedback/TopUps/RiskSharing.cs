using SimOpt.Planning;
using SimOpt.Simulation;

namespace SimOpt;

/// <summary>
/// Shares the failures that the target allows among one plan's duties. Those that have no time or room to charge more keep their risk,
/// and the rest are topped up, or let down again, to one common risk that makes up the allowance.
/// </summary>
internal sealed class RiskSharing(Recharger recharger, int vehicles)
{
    private const double SafestDeviations = 4.5, BoldestDeviations = 0.5, StepDeviations = 0.02;

    /// <summary>A duty is stuck if it was asked for at least this many deviations more, and gained less than this part of them.</summary>
    private const double TellingRaise = 0.2, LeastResponse = 0.4;

    private readonly double[] keptKwh = new double[vehicles];
    private readonly double[] askedDeviations = new double[vehicles];
    private readonly bool[] isStuck = new bool[vehicles];
    private DutyRisk[] risks = [];

    /// <summary>The days that fail for each failure that the fitted tails expect. Duties fail together on a hard day, so it is mostly below 1.</summary>
    private double daysPerFailure = 1;

    /// <summary>The share of days that the stuck duties spoil, which only other duties or a larger fleet could save.</summary>
    public double StuckFailures => daysPerFailure * risks.Where((_, vehicle) => isStuck[vehicle]).Sum(risk => risk.Chance);

    /// <summary>Takes in the days of the first plan, or of the last that <see cref="Next"/> gave.</summary>
    public void Read(Observations seen)
    {
        var before = risks;
        risks = [.. seen.Result.Vehicles.Select(vehicle => DutyRisk.Of(seen.LowestMargins[vehicle.Vehicle], vehicle))];
        for (var vehicle = 0; vehicle < before.Length; vehicle++)
        {
            var gained = risks[vehicle].Deviations - before[vehicle].Deviations;
            isStuck[vehicle] |= askedDeviations[vehicle] >= TellingRaise && gained < LeastResponse * askedDeviations[vehicle];
        }

        // When most days fail, their share says little about how failures coincide in a plan that holds.
        var failed = 1 - seen.Result.Metrics[Metric.CleanDayShare].Mean;
        daysPerFailure = failed is > 0 and < 0.25 ? Math.Clamp(failed / Math.Max(1e-9, risks.Sum(risk => risk.Chance)), 0.2, 3) : 0.8;
    }

    /// <summary>The plan that should fail on a given share of days, or as few as it can.</summary>
    public Plan Next(double failures)
    {
        var common = BoldestDeviations;
        double Chance(DutyRisk risk, int vehicle) => isStuck[vehicle] ? risk.Chance
            : DutyRisk.ChanceAt(keptKwh[vehicle] > 0 ? common : Math.Max(common, risk.Deviations));
        while (common < SafestDeviations && daysPerFailure * risks.Select(Chance).Sum() > failures)
            common += StepDeviations;

        foreach (var (vehicle, risk) in risks.Index())
        {
            // A duty that is stuck at its worst moment may still gain at others.
            var asked = askedDeviations[vehicle] = isStuck[vehicle] ? Math.Max(0, common - risk.Deviations) : common - risk.Deviations;
            var spareKwh = recharger.SpareKwh(vehicle);
            keptKwh[vehicle] = Math.Max(spareKwh, keptKwh[vehicle]) + asked * risk.DeviationKwh is var kwh && kwh > spareKwh ? kwh : 0;
        }

        return recharger.Raise([.. keptKwh.Index().Where(wish => wish.Item > 0).OrderByDescending(wish => wish.Item)]);
    }
}
