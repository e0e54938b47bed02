using SimOpt.Planning.Charging;
using SimOpt.Simulation;

namespace SimOpt;

/// <summary>
/// Shares the failures that the target allows among one plan's duties. Each is topped up, or let down again, to one
/// common risk. One that does not respond charges all that it can, and if that is not enough it is stuck, and leaves
/// less of the allowance for the rest.
/// </summary>
internal sealed class RiskAllocation(Recharger recharger, int vehicles)
{
    private const double SafestDeviations = 4,
        BoldestDeviations = 0.5,
        StepDeviations = 0.02;

    /// <summary>
    /// A duty does not respond if it was asked for at least this many deviations more, and gained less than this part
    /// of them.
    /// </summary>
    private const double TellingRaise = 0.15,
        LeastResponse = 0.4;

    /// <summary>To keep this part of its battery in hand, a vehicle charges about all that is of any use.</summary>
    private const double MostKeptShare = 0.6;

    private readonly ReserveRequest[] wishes =
    [
        .. Enumerable.Range(0, vehicles).Select(vehicle => new ReserveRequest(vehicle, 0, Banks: false)),
    ];
    private readonly double[] askedDeviations = new double[vehicles];
    private DutyRisk[] before = [],
        risks = [];

    /// <summary>
    /// The days that fail for each failure that the fitted tails expect. Below 1 where duties fail together.
    /// </summary>
    private double daysPerFailure = 1;

    /// <summary>
    /// The share of days that the duties at their utmost spoil, which only other duties or a larger fleet could save.
    /// </summary>
    public double ResidualFailures =>
        daysPerFailure * risks.Where((_, vehicle) => IsAtUtmost(vehicle)).Sum(risk => risk.Chance);

    /// <summary>Takes in the days of the first plan, or of the last that <see cref="Next"/> gave.</summary>
    public void Read(Observations seen)
    {
        (before, risks) = (
            risks,
            [.. seen.Result.Vehicles.Select(vehicle => DutyRisk.Of(seen.LowestMargins[vehicle.Vehicle], vehicle))]
        );

        // When most days fail, their share says little about how failures coincide in a plan that holds.
        var failed = 1 - seen.Result.Metrics[Metric.CleanDayShare].Mean;
        daysPerFailure = failed is > 0 and < 0.25
            ? Math.Clamp(failed / Math.Max(1e-9, risks.Sum(risk => risk.Chance)), 0.2, 3)
            : 0.8;
    }

    /// <summary>The plan that should fail on a given share of days, or as few as it can.</summary>
    public Plan Next(double failures)
    {
        var common = BoldestDeviations;
        double Chance(DutyRisk risk, int vehicle) =>
            DutyRisk.ChanceAt(
                IsAtUtmost(vehicle) ? Math.Min(common, risk.Deviations)
                : wishes[vehicle].KeepKwh > 0 ? common
                : Math.Max(common, risk.Deviations)
            );
        while (common < SafestDeviations && daysPerFailure * risks.Select(Chance).Sum() > failures)
            common += StepDeviations;

        for (var vehicle = 0; vehicle < vehicles; vehicle++)
        {
            wishes[vehicle] = Revised(wishes[vehicle], common - risks[vehicle].Deviations);
            askedDeviations[vehicle] = common - risks[vehicle].Deviations;
        }

        return recharger.Raise([.. wishes.Where(wish => wish.KeepKwh > 0).OrderByDescending(wish => wish.KeepKwh)]);
    }

    private double MostKwh(int vehicle) => MostKeptShare * recharger.UsableKwh(vehicle);

    private bool IsAtUtmost(int vehicle) => wishes[vehicle].Banks && wishes[vehicle].KeepKwh >= MostKwh(vehicle);

    private ReserveRequest Revised(ReserveRequest wish, double deviations)
    {
        var (vehicle, risk, asked) = (wish.Vehicle, risks[wish.Vehicle], askedDeviations[wish.Vehicle]);
        if (
            deviations > 0
            && asked >= TellingRaise
            && risk.Deviations - before[vehicle].Deviations < LeastResponse * asked
        )
            return wish with { KeepKwh = MostKwh(vehicle), Banks = true };
        var spareKwh = wish.Banks ? 0 : recharger.SpareKwh(vehicle);
        var kwh = Math.Max(spareKwh, wish.KeepKwh) + deviations * risk.DeviationKwh;

        // The lower a duty that banks is let down, the more its lowest level varies, so it goes by halves at most.
        return wish with
        {
            KeepKwh =
                wish.Banks ? Math.Clamp(kwh, wish.KeepKwh / 2, MostKwh(vehicle))
                : kwh > spareKwh ? kwh
                : 0,
        };
    }
}
