using MathNet.Numerics.Distributions;

namespace SimOpt;

/// <summary>
/// Margins for each trip, from two settings: the price of a late departure, and the deviations of energy to keep in
/// hand.
/// </summary>
internal sealed class TripMarginSearch : IMarginSearch
{
    private const double MostDeviations = 12;

    /// <summary>
    /// The first margin, over the usual one, where charges are squeezed and few duties can be topped up.
    /// </summary>
    private const double SqueezedFactor = 1.15;

    /// <summary>The part of the allowed failures to leave to duties that cannot be topped up.</summary>
    private const double StuckAim = 0.65;

    /// <summary>
    /// How many deviations a duty may fall short of the usual margin uncorrected, in a plan that fails and in one that
    /// passes.
    /// </summary>
    private const double FailingLeeway = 0.3,
        PassingLeeway = 1.5;

    /// <summary>
    /// The part of a failure that the common margin answers for. The corrections of single trips make up the rest.
    /// </summary>
    private const double CommonMarginShare = 0.5;

    /// <summary>Readings that stand for a margin which was too small or too large to pay.</summary>
    private const double TooBold = 1.5,
        TooCautious = 0.2;

    /// <summary>
    /// The parts of the allowed lateness to aim for, before and after a plan holds, and at which slack gets a price.
    /// </summary>
    private const double UrgentAim = 0.9,
        LateAim = 0.97,
        NearlyLate = 0.85;

    /// <summary>The logarithm of the price may move this far from the first guess.</summary>
    private const double PriceRange = 9;

    private readonly Scenario scenario;
    private readonly Estimates cars;
    private readonly PlanEvaluator evaluator;
    private readonly SlackPricing slack;
    private readonly BracketSearch logPrice;
    private readonly BracketSearch deviations;
    private readonly ChargeShortfall shortfall;
    private readonly TripCorrections corrections;

    /// <summary>Prices slow the planner down, so they start only once a plan has needed them.</summary>
    private bool pricesSlack;

    public TripMarginSearch(ScenarioIndex index, Candidate deterministic, PlanEvaluator evaluator)
    {
        (scenario, cars, this.evaluator) = (index.Scenario, deterministic.Margins.Estimates, evaluator);
        var plan = deterministic.Plan;
        (slack, corrections) = (new SlackPricing(scenario, plan), new TripCorrections(scenario));
        Fleets =
        [
            .. scenario.VehicleTypes.Select(type => new EnergyMargin(index, type, plan, evaluator.AllowedFailures)),
        ];

        // Each vehicle may take its part of the failures.
        UsualDeviations =
            evaluator.Failures(deterministic.Evidence) <= 1
                ? 0
                : Math.Max(1, -Normal.InvCDF(0, 1, Math.Min(0.5, evaluator.AllowedFailures / plan.Duties.Count)));
        shortfall = new ChargeShortfall(scenario, Fleets);
        shortfall.Learn(deterministic.Plan, deterministic.Trial);
        deviations = new BracketSearch(
            double.Lerp(1, SqueezedFactor, shortfall.Degree) * UsualDeviations,
            new BracketParameters(0, MostDeviations, Slope: 2, LongestStep: 1.2)
        );

        var guess = Math.Log(FirstPrice(deterministic.Solution.Cost, 1 - scenario.Reliability.OnTimeShare ?? 1));
        logPrice = new BracketSearch(
            guess,
            new BracketParameters(guess - PriceRange, guess + PriceRange, Slope: 0.2, LongestStep: 2)
        );
        pricesSlack = IsLate(deterministic, NearlyLate);
    }

    public IReadOnlyList<EnergyMargin> Fleets { get; }

    /// <summary>The margin at which all duties would share the allowed failures alike.</summary>
    public double UsualDeviations { get; }

    public Margins Next()
    {
        var price = pricesSlack ? Math.Exp(logPrice.Setting) : 0;
        var corrected = corrections.Shares();
        var energy = Fleets.ToDictionary(
            fleet => fleet.Type.Id,
            fleet => fleet.At(deviations.Setting, shortfall.PooledShare, corrected)
        );
        var shares = energy
            .Values.SelectMany(margin => margin.TripShares)
            .ToLookup(trip => trip.Key, trip => trip.Value);
        var estimates = cars with
        {
            Trips =
            [
                .. scenario.Trips.Select(trip => new TripAllowance
                {
                    TripId = trip.Id,
                    EnergyShare = Math.Round(shares[trip.Id].DefaultIfEmpty().Min(), 4, MidpointRounding.ToZero),
                    SlackPrices = slack.PricesAfter(trip, price),
                }),
            ],
            ReserveKwh = energy.ToDictionary(
                type => type.Key,
                type => Math.Round(type.Value.ReserveKwh, 3, MidpointRounding.ToZero)
            ),
            ChargerWaitMinutes = shortfall.WaitMinutes(deviations.Setting),
        };
        return new Margins(estimates, scenario.Padding) { LatePrice = price, Deviations = deviations.Setting };
    }

    public void Learn(Candidate candidate, Candidate? incumbent)
    {
        slack.Learn(candidate.Plan, candidate.Trial);
        shortfall.Learn(candidate.Plan, candidate.Trial);
        if (candidate.ResidualFailures is { } failures)
            corrections.Learn(
                candidate.Plan,
                candidate.Trial,
                UsualDeviations - (failures > 1 ? FailingLeeway : PassingLeeway)
            );
        if (pricesSlack)
            logPrice.Read(evaluator.Lateness(candidate.Evidence)!.Value, incumbent is null ? UrgentAim : LateAim);
        pricesSlack |= IsLate(candidate, 1);

        // Failures say when the margin is too small to mend. Where plans can be repaired, their cost says which way to
        // go. Under a squeeze hardly any duty can be topped up, so all failures count as stuck.
        var isDearer = candidate.Objective > incumbent?.Objective;
        var isBolder = candidate.Margins.Deviations < incumbent?.Margins.Deviations;
        double? reading = candidate.ResidualFailures switch
        {
            > 1 and var stuck => Math.Pow(stuck, CommonMarginShare),
            not null when isDearer && isBolder => TooBold,
            { } stuck => Math.Max(stuck, shortfall.Degree * Math.Min(1, evaluator.Failures(candidate.Evidence))),
            null => isDearer && !isBolder ? TooCautious : null,
        };
        if (reading is { } excess)
            deviations.Read(excess, StuckAim);
    }

    /// <summary>Prices forbid nothing, so only the energy margin can be at fault.</summary>
    public void BackOff() => deviations.BackOff();

    /// <summary>Goes on from the settings of an earlier round.</summary>
    public void ReturnTo(Margins margins)
    {
        deviations.Restart(margins.Deviations);
        pricesSlack = margins.LatePrice > 0;
        if (pricesSlack)
            logPrice.Restart(Math.Log(margins.LatePrice));
    }

    /// <summary>Cancelled trips are not on time either, but no slack prevents them.</summary>
    private bool IsLate(Candidate candidate, double share)
    {
        var days = candidate.Evidence;
        var (missed, cancelled) = (
            1 - days.Metrics[Metric.OnTimeShare].Mean,
            days.Metrics[Metric.CancelledTrips].Mean / scenario.Trips.Count
        );
        return scenario.Uncertainty.TravelTime != default
            && missed > 0
            && evaluator.Lateness(days) * (1 - cancelled / missed) > share;
    }

    /// <summary>
    /// At the optimum, a minute of slack costs as much as the lateness that it prevents. A vehicle's minute costs the
    /// fleet's cost over the minutes in service, and where a share m is late, a minute prevents about 2 m / σ late
    /// departures.
    /// </summary>
    private double FirstPrice(Cost cost, double lateShare)
    {
        // Outside the peaks slack is free, so the price that matters is lower.
        const double PeakShare = 0.25;
        var fleet = scenario.Weights.Objective(new Cost { Vehicles = cost.Vehicles, Batteries = cost.Batteries });
        var buses = scenario.Weights.Objective(cost with { CarWaiting = 0, CarRevenue = 0 });
        var perTrip =
            (
                fleet > 0 ? fleet
                : buses > 0 ? buses
                : 1
            ) / scenario.Trips.Count;
        return PeakShare * perTrip * Math.Max(1e-3, new RunTimeRisk(scenario).Sigma) / (2 * Math.Max(lateShare, 1e-3));
    }
}
