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
    private const double BadDay = 0.025,
        PoorDay = 0.25;

    /// <summary>
    /// So many failures are no accident, and show a heavier tail than the fitted one, as broken chargers give.
    /// </summary>
    private const int TellingFailures = 8;

    /// <summary>The share of days on which it goes below the floor.</summary>
    public double Chance => ChanceAt(Deviations);

    public static double ChanceAt(double deviations) => Normal.CDF(0, 1, -deviations);

    public static DutyRisk Of(Distribution lowestMargins, SimulatedVehicle vehicle)
    {
        var bad = lowestMargins.Quantile(BadDay);
        var kwh = Math.Max(
            lowestMargins.Step / 10,
            (lowestMargins.Quantile(PoorDay) - bad) / (Beyond(BadDay) - Beyond(PoorDay))
        );
        var fitted = new DutyRisk(Beyond(BadDay) + (bad + Tolerance.Kwh) / kwh, kwh);
        var failed = vehicle.BelowFloorShare.Mean;
        if (failed * lowestMargins.Total < TellingFailures || failed >= BadDay || failed <= fitted.Chance)
            return fitted;

        // Beyond z deviations, a normal variable goes about 1 / z of one further.
        return new DutyRisk(Beyond(failed), Math.Max(kwh, vehicle.ShortfallKwh.Mean * Beyond(failed)));
    }

    private static double Beyond(double chance) => -Normal.InvCDF(0, 1, chance);
}
