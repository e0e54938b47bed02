namespace SimOpt;

/// <summary>
/// Margins for each trip, from two settings: the price of a late departure, and the deviations of energy to keep in
/// hand.
/// </summary>
internal sealed class TripMarginSearch : IMarginSearch<TimetableCandidate>
{
    private const int ShareDecimals = 4;
    private const int KwhDecimals = 3;

    private readonly Scenario scenario;
    private readonly CandidatePool<TimetableCandidate> pool;
    private readonly CancellationToken stop;
    private readonly PunctualityGoal goal;
    private readonly RunTimeRisk runTime;
    private readonly SlackPricing slack;
    private readonly PullOutSlack pullOuts;
    private readonly ChargeShortfall shortfall;
    private readonly TripCorrections corrections;
    private readonly BracketSearch deviations;
    private readonly BracketSearch logPrice = new(0, Parameters.LogPrice);
    private readonly double costPerMinute;
    private readonly double firstPrice;

    /// <summary>Prices slow the planner down, so they start only once a plan has needed them.</summary>
    private bool pricesSlack;

    /// <summary>The rounds in a row that have found no plan.</summary>
    private int refusals;

    private bool asksForEarlyPullOuts = true;

    /// <param name="index">The scenario.</param>
    /// <param name="pool">The plans so far, of which the deterministic one gives the first margins.</param>
    /// <param name="allowedFailures">The share of days that may fail.</param>
    /// <param name="stop">Ends the search.</param>
    public TripMarginSearch(
        ScenarioIndex index,
        CandidatePool<TimetableCandidate> pool,
        double allowedFailures,
        CancellationToken stop
    )
    {
        scenario = index.Scenario;
        this.pool = pool;
        this.stop = stop;
        goal = new PunctualityGoal(scenario);
        runTime = new RunTimeRisk(scenario);
        var first = pool.Deterministic;
        slack = new SlackPricing(scenario, first.Plan, first.Observations);
        pullOuts = new PullOutSlack(index);
        pullOuts.Learn(first.Plan);
        corrections = new TripCorrections(scenario);
        EnergyMargins =
        [
            .. from type in scenario.VehicleTypes
            where !type.BurnsFuel
            select new EnergyMargin(index, type, first.Plan, allowedFailures),
        ];
        shortfall = new ChargeShortfall(scenario, EnergyMargins);
        shortfall.Learn(first.Plan, first.Observations);

        if (first.Evidence.Failures > 1)
        {
            var electricDuties = first.Plan.Duties.Count(duty => !index.Types[duty.Type].BurnsFuel);
            var failuresPerDuty = allowedFailures / Math.Max(1, electricDuties);
            UsualDeviations = Math.Max(Parameters.LeastFirstDeviations, DutyRisk.DeviationsAt(failuresPerDuty));
        }

        var shortfallFactor = double.Lerp(1, Parameters.ShortfallFactor, shortfall.Degree);
        deviations = new BracketSearch(shortfallFactor * UsualDeviations, Parameters.Deviations);
        var serviceMinutes = scenario.Trips.Count * Math.Max(1, runTime.MeanTripMinutes);
        costPerMinute = Parameters.PeakShare * FleetCost(first.Solution.Cost) / serviceMinutes;
        firstPrice = FirstPrice();
        pricesSlack = LatenessThatSlackPrevents(first) > Parameters.NearlyLate;
    }

    /// <summary>Whether the planner is given minutes to leave free after each trip, in place of prices.</summary>
    public bool SetsRecovery { get; init; }

    /// <summary>The energy margin of each electric type.</summary>
    public IReadOnlyList<EnergyMargin> EnergyMargins { get; }

    /// <summary>The margin at which all duties would share the allowed failures alike.</summary>
    public double UsualDeviations { get; }

    private static TripMarginParameters Parameters => TripMarginParameters.Default;

    private double LatePrice => pricesSlack ? firstPrice * Math.Exp(logPrice.Setting) : 0;

    public Margins? Next()
    {
        var (reserveKwh, energyShares) = EnergyAllowances();
        var latePrice = LatePrice;
        var allowances = new List<TripAllowance>();
        foreach (var trip in scenario.Trips)
        {
            if (stop.IsCancellationRequested)
                return null;
            var allowance = new TripAllowance
            {
                TripId = trip.Id,
                PullOutMinutes = PullOutMinutes(trip, latePrice),
                EnergyShare = RoundDown(energyShares.GetValueOrDefault(trip.Id), ShareDecimals),
                RecoveryMinutes = SetsRecovery ? slack.RecoveryAfter(trip, latePrice, costPerMinute) : 0,
                SlackPrices = SetsRecovery ? [] : slack.PricesAfter(trip, latePrice),
            };
            allowances.Add(allowance);
        }

        var estimates = pool.Deterministic.Margins.Estimates with
        {
            Trips = allowances,
            ReserveKwh = reserveKwh,
            ChargerWaitMinutes = shortfall.WaitMinutes(deviations.Setting),
        };
        return new Margins(estimates, scenario.Padding) { LatePrice = latePrice, Deviations = deviations.Setting };
    }

    public void Learn(TimetableCandidate candidate)
    {
        if (stop.IsCancellationRequested)
            return;
        refusals = 0;
        LearnLateness(candidate);
        LearnFailures(candidate);
    }

    /// <summary>
    /// Prices forbid nothing, so the energy margin is the likely fault. Early pull-outs can be, as they shorten the
    /// night, and so can recovery times.
    /// </summary>
    public void BackOff()
    {
        refusals++;
        if (refusals > 1 || deviations.Setting == 0)
            asksForEarlyPullOuts = false;
        deviations.BackOff();
        if (SetsRecovery && pricesSlack)
            logPrice.BackOff();
    }

    /// <summary>Estimates with no margin but that of the pull-outs, which uniform padding cannot give.</summary>
    public Estimates PullOutsAlone()
    {
        var allowances = scenario.Trips.Select(trip => new TripAllowance
        {
            TripId = trip.Id,
            PullOutMinutes = PullOutMinutes(trip, latePrice: 0),
        });
        return pool.Deterministic.Margins.Estimates with { Trips = [.. allowances] };
    }

    /// <summary>Goes on from the settings of an earlier round.</summary>
    public void ReturnTo(Margins margins)
    {
        deviations.Restart(margins.Deviations);
        pricesSlack = margins.LatePrice > 0;
        if (pricesSlack)
            logPrice.Restart(Math.Log(margins.LatePrice / firstPrice));
    }

    /// <summary>Rounding up could leave a trip no room in the battery.</summary>
    private static double RoundDown(double value, int decimals) => Math.Round(value, decimals, MidpointRounding.ToZero);

    private int PullOutMinutes(Trip trip, double latePrice) =>
        asksForEarlyPullOuts ? pullOuts.MinutesBefore(trip, latePrice) : 0;

    /// <summary>
    /// Each type's reserve, and each trip's share. That is the least among the types that run the trip or, if it goes
    /// by fuel, among those that might.
    /// </summary>
    private (Dictionary<string, double> ReserveKwh, Dictionary<string, double> TripShares) EnergyAllowances()
    {
        var reserveKwh = new Dictionary<string, double>();
        var tripShares = new Dictionary<string, double>();
        var corrected = corrections.Shares();
        bool IsElectric(string tripId) => EnergyMargins.Any(margin => margin.Serves(tripId));
        foreach (var margin in EnergyMargins)
        {
            var ofType = margin.At(deviations.Setting, shortfall.PooledShare, corrected);
            reserveKwh[margin.Type.Id] = RoundDown(ofType.ReserveKwh, KwhDecimals);
            foreach (var (tripId, share) in ofType.TripShares)
            {
                if (margin.Serves(tripId) || !IsElectric(tripId))
                    tripShares[tripId] = Math.Min(share, tripShares.GetValueOrDefault(tripId, share));
            }
        }

        return (reserveKwh, tripShares);
    }

    private void LearnLateness(TimetableCandidate candidate)
    {
        slack.Learn(candidate.Plan, candidate.Observations);
        pullOuts.Learn(candidate.Plan);

        // Delays cut charges short, so no slack is given up until the batteries hold.
        var awaitsBatteries = pool.Incumbent is null && candidate.Evidence is { Lateness: <= 1, Failures: > 1 };
        if (pricesSlack && !awaitsBatteries)
        {
            var aim = pool.Incumbent is null ? Parameters.FirstAimedLateness : Parameters.AimedLateness;
            logPrice.Read(candidate.Evidence.Lateness, aim);
        }

        pricesSlack |= LatenessThatSlackPrevents(candidate) > 1;
    }

    private void LearnFailures(TimetableCandidate candidate)
    {
        shortfall.Learn(candidate.Plan, candidate.Observations);
        if (candidate.ResidualFailures is { } failures)
        {
            var leeway = failures > 1 ? Parameters.FailingLeeway : Parameters.PassingLeeway;
            corrections.Learn(candidate.Plan, candidate.Observations, UsualDeviations - leeway);
        }

        if (ReadingOfEnergyMargin(candidate) is { } excess)
            deviations.Read(excess, Parameters.AimedResidualFailures);
    }

    /// <summary>
    /// What a plan says of its energy margin: above 1 for too small; null for nothing. Failures say when the margin is
    /// too small for top-ups to make good. Where they can, the cost says which way to go.
    /// </summary>
    private double? ReadingOfEnergyMargin(TimetableCandidate candidate)
    {
        var incumbent = pool.Incumbent;
        var isDearer = incumbent is not null && candidate.Objective > incumbent.Objective;
        var hasLessMargin = incumbent is not null && candidate.Margins.Deviations < incumbent.Margins.Deviations;

        if (candidate.ResidualFailures is not { } residual)
            return isDearer && !hasLessMargin ? Parameters.TooLargeReading : null;
        if (residual > 1)
            return Math.Pow(residual, CommonShareOfFailures(candidate));
        if (isDearer && hasLessMargin)
            return Parameters.TooSmallReading;

        // Where charges fall short hardly any duty can be topped up, so all failures count as residual.
        return Math.Max(residual, shortfall.Degree * Math.Min(1, candidate.Evidence.Failures));
    }

    /// <summary>The share of a plan's risk that lies outside its few worst duties; always above 0.</summary>
    private static double CommonShareOfFailures(TimetableCandidate candidate)
    {
        var chances = DutyRisk
            .OfAll(candidate.Plan, candidate.Observations)
            .Select(each => each.Risk.Chance + FeedbackTolerance.Share)
            .DefaultIfEmpty(1)
            .OrderDescending()
            .ToList();
        return chances.Skip((int)(Parameters.CorrectedDutyShare * chances.Count)).Sum() / chances.Sum();
    }

    private double LatenessThatSlackPrevents(TimetableCandidate candidate) =>
        runTime.Exists ? candidate.Evidence.LatenessOfRunningTrips(scenario) : 0;

    /// <summary>
    /// At the optimum, a minute of slack costs as much as the lateness that it prevents. A vehicle's minute costs the
    /// fleet's cost over the minutes in service, and where a share m is late, a minute prevents about 2 m / σ late
    /// departures.
    /// </summary>
    private double FirstPrice()
    {
        var delayMinutes = runTime.TypicalSdMinutes + runTime.MeanUsualDelayMinutes;
        var spreadMinutes = Math.Max(Parameters.LeastShare * Math.Max(1, runTime.MeanTripMinutes), delayMinutes);
        var lateShare = Math.Max(Parameters.LeastShare, goal.LateVehicleShare);
        return costPerMinute * spreadMinutes / (2 * lateShare);
    }

    /// <summary>
    /// What the vehicles cost to own. If they are free, any positive figure of the right size serves.
    /// </summary>
    private double FleetCost(Cost cost)
    {
        var owning = scenario.Weights.Objective(new Cost { Vehicles = cost.Vehicles, Batteries = cost.Batteries });
        if (owning > 0)
            return owning;
        var running = scenario.Weights.Objective(cost with { CarWaiting = 0, CarRevenue = 0 });
        return running > 0 ? running : 1;
    }
}
