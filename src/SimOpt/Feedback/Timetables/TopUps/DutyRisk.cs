using MathNet.Numerics.Distributions;
using SimOpt.Simulation;

namespace SimOpt;

/// <summary>
/// How near one duty comes to its floor. Its failures are too rare to count, so a normal tail is fitted to its worse
/// days.
/// </summary>
/// <param name="Deviations">How many deviations its lowest level stays above the floor.</param>
/// <param name="DeviationKwh">The size of one.</param>
internal readonly record struct DutyRisk(double Deviations, double DeviationKwh)
{
    /// <summary>The share of days on which it goes below the floor.</summary>
    public double Chance => ChanceAt(Deviations);

    private static TopUpParameters Parameters => TopUpParameters.Default;

    /// <summary>The chance of using up a margin of so many deviations.</summary>
    public static double ChanceAt(double deviations) => Normal.CDF(0, 1, -deviations);

    /// <summary>The margin in deviations that is used up with a given chance.</summary>
    public static double DeviationsAt(double chance) => -Normal.InvCDF(0, 1, chance);

    /// <summary>The risk of each duty of a simulated plan that runs on a battery, in the plan's order.</summary>
    public static List<(Duty Duty, DutyRisk Risk)> OfAll(Plan plan, Observations seen)
    {
        var vehicles = seen.Result.Vehicles.ToDictionary(vehicle => vehicle.Vehicle);
        return
        [
            .. from duty in plan.Duties
            where duty.Activities.Any(row => row.EnergyKwh < 0)
            select (duty, Of(seen.LowestMargins[duty.Vehicle], vehicles[duty.Vehicle])),
        ];
    }

    private static DutyRisk Of(Distribution lowestMargins, SimulatedVehicle vehicle)
    {
        var fitted = Fit(lowestMargins);
        var failedShare = vehicle.BelowFloorShare.Mean;
        var hasHeavierTail =
            failedShare * lowestMargins.Total >= Parameters.TellingFailures
            && failedShare < Parameters.TailQuantile
            && failedShare > fitted.Chance;
        if (!hasHeavierTail)
            return fitted;

        // Broken chargers give such tails. Beyond z deviations, a normal variable goes about 1 / z of one further.
        var deviations = DeviationsAt(failedShare);
        return new DutyRisk(deviations, Math.Max(fitted.DeviationKwh, vehicle.ShortfallKwh.Mean * deviations));
    }

    private static DutyRisk Fit(Distribution lowestMargins)
    {
        var tailKwh = lowestMargins.Quantile(Parameters.TailQuantile);
        var shoulderKwh = lowestMargins.Quantile(Parameters.ShoulderQuantile);
        var tailDeviations = DeviationsAt(Parameters.TailQuantile);
        var deviationsBetween = tailDeviations - DeviationsAt(Parameters.ShoulderQuantile);
        var leastKwh = Parameters.LeastDeviationSteps * lowestMargins.Step;
        var deviationKwh = Math.Max(leastKwh, (shoulderKwh - tailKwh) / deviationsBetween);
        return new DutyRisk(tailDeviations + (tailKwh + Tolerance.Kwh) / deviationKwh, deviationKwh);
    }
}
