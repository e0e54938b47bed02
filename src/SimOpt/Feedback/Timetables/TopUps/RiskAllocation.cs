using SimOpt.Planning.Charging;

namespace SimOpt;

/// <summary>
/// Shares the failures that the target allows among one plan's duties. Each is topped up, or let down again, to one
/// common risk. One that does not respond charges all that it can, and if that is not enough it keeps its risk, and
/// leaves less of the allowance for the rest.
/// </summary>
internal sealed class RiskAllocation
{
    private readonly Recharger recharger;

    /// <summary>One for each vehicle with a battery. Here, a vehicle's number is its place among these.</summary>
    private readonly ReserveRequest[] requests;

    /// <summary>By vehicle, the deviations that the last requests were meant to add.</summary>
    private readonly double[] askedDeviations;

    private DutyRisk[] risks = [];
    private DutyRisk[] previousRisks = [];

    /// <summary>
    /// The days that fail for each failure that the fitted tails expect. Below 1 where duties fail together.
    /// </summary>
    private double daysPerFailure;

    /// <param name="recharger">What tops up the plan.</param>
    /// <param name="planned">The plan and its trial days before any top-up.</param>
    public RiskAllocation(Recharger recharger, TimetableCandidate planned)
    {
        this.recharger = recharger;
        Read(planned);
        var places = planned.Plan.Duties.Index().ToDictionary(duty => duty.Item.Vehicle, duty => duty.Index);
        requests =
        [
            .. DutyRisk
                .OfAll(planned.Plan, planned.Observations)
                .Select(each => new ReserveRequest(places[each.Duty.Vehicle], 0, Banks: false)),
        ];
        askedDeviations = new double[risks.Length];
    }

    /// <summary>
    /// The share of days spoilt by duties that charge all they can, which only other duties or more vehicles could
    /// save.
    /// </summary>
    public double ResidualFailures =>
        daysPerFailure * Vehicles.Where(ChargesAllItCan).Sum(vehicle => risks[vehicle].Chance);

    private static TopUpParameters Parameters => TopUpParameters.Default;

    private IEnumerable<int> Vehicles => Enumerable.Range(0, risks.Length);

    /// <summary>Takes in the trial days of the last plan that <see cref="Next"/> gave.</summary>
    public void Read(TimetableCandidate tried)
    {
        var seen = tried.Observations;
        previousRisks = risks;
        risks = [.. DutyRisk.OfAll(tried.Plan, seen).Select(each => each.Risk)];

        var failedShare = 1 - seen.Result.Metrics[Metric.CleanDayShare].Mean;
        var expectedFailures = Math.Max(FeedbackTolerance.Share, risks.Sum(risk => risk.Chance));
        var isTelling = failedShare > 0 && failedShare < Parameters.MostTellingFailedShare;
        daysPerFailure = isTelling
            ? Math.Clamp(failedShare / expectedFailures, Parameters.LeastDaysPerFailure, Parameters.MostDaysPerFailure)
            : Parameters.UsualDaysPerFailure;
    }

    /// <summary>The plan that should fail on a given share of days, or on as few as it can.</summary>
    public Plan Next(double failedShare)
    {
        var common = Parameters.LeastDeviations;
        while (common < Parameters.MostDeviations && FailedShareAt(common) > failedShare)
            common += Parameters.StepDeviations;

        foreach (var vehicle in Vehicles)
        {
            var lacking = common - risks[vehicle].Deviations;
            requests[vehicle] = Revised(vehicle, lacking);
            askedDeviations[vehicle] = lacking;
        }

        var largestFirst = requests.Where(request => request.KeepKwh > 0).OrderByDescending(request => request.KeepKwh);
        return recharger.Raise([.. largestFirst]);
    }

    /// <summary>The share of days that would fail if the duties were brought to a common margin.</summary>
    private double FailedShareAt(double common)
    {
        double ReachedDeviations(int vehicle)
        {
            if (ChargesAllItCan(vehicle))
                return Math.Min(common, risks[vehicle].Deviations);
            var canBeLetDown = requests[vehicle].KeepKwh > 0;
            return canBeLetDown ? common : Math.Max(common, risks[vehicle].Deviations);
        }

        return daysPerFailure * Vehicles.Sum(vehicle => DutyRisk.ChanceAt(ReachedDeviations(vehicle)));
    }

    private double MostKwh(int vehicle) => Parameters.MostKeptShare * recharger.UsableKwh(requests[vehicle].Vehicle);

    private bool ChargesAllItCan(int vehicle) =>
        requests[vehicle].Banks && requests[vehicle].KeepKwh >= MostKwh(vehicle);

    private bool DidNotRespond(int vehicle)
    {
        var asked = askedDeviations[vehicle];
        if (asked < Parameters.TellingRaise)
            return false;
        var gained = risks[vehicle].Deviations - previousRisks[vehicle].Deviations;
        return gained < Parameters.LeastResponse * asked;
    }

    private ReserveRequest Revised(int vehicle, double lackingDeviations)
    {
        var request = requests[vehicle];
        if (lackingDeviations > 0 && DidNotRespond(vehicle))
            return request with { KeepKwh = MostKwh(vehicle), Banks = true };

        var lackingKwh = lackingDeviations * risks[vehicle].DeviationKwh;
        if (request.Banks)
        {
            // The lower such a duty is let down, the more its lowest level varies, so it goes by halves at most.
            var keepKwh = Math.Clamp(request.KeepKwh + lackingKwh, request.KeepKwh / 2, MostKwh(vehicle));
            return request with { KeepKwh = keepKwh };
        }

        var spareKwh = recharger.SpareKwh(request.Vehicle);
        var wantedKwh = Math.Max(spareKwh, request.KeepKwh) + lackingKwh;
        return request with { KeepKwh = wantedKwh > spareKwh ? wantedKwh : 0 };
    }
}
