using MathNet.Numerics.Distributions;

namespace SimOpt;

/// <summary>Margins for each trip, from two settings: the price of a late departure, and the deviations of energy to keep in hand.</summary>
internal sealed class TripMarginSearch : IMarginSearch
{
    private const double MostDeviations = 12;

    /// <summary>The logarithm of the price may move this far from the first guess.</summary>
    private const double PriceRange = 9;

    /// <summary>A shorter mean wait for a charger is not worth planning for.</summary>
    private const double LeastWaitMinutes = 1;

    private readonly Scenario scenario;
    private readonly Estimates cars;
    private readonly Jury jury;
    private readonly SlackPricing slack;
    private readonly Dial? logPrice;
    private readonly Dial deviations;
    private readonly Dictionary<string, double> waits = [];

    public TripMarginSearch(ScenarioIndex index, Candidate deterministic, Jury jury)
    {
        (scenario, cars, this.jury) = (index.Scenario, deterministic.Margins.Estimates, jury);
        var plan = deterministic.Plan;
        slack = new SlackPricing(scenario, plan);
        Fleets = [.. scenario.VehicleTypes.Select(type => new FleetMargin(index, type, plan, jury.AllowedFailures))];

        // Each vehicle may take its part of the failures. Energy that does not vary gets its margin from FleetMargin's least deviation.
        FirstDeviations = jury.Failures(deterministic.Evidence) <= 1 ? 0
            : Math.Max(1, -Normal.InvCDF(0, 1, Math.Min(0.5, jury.AllowedFailures / plan.Duties.Count)));
        deviations = new Dial(FirstDeviations, 0, MostDeviations, slope: 2.5, longestStep: 1.5);
        if (scenario.Reliability.OnTimeShare is > 0 and var target && scenario.Uncertainty.TravelTime != default)
        {
            var guess = Math.Log(FirstPrice(deterministic.Solution.Cost, 1 - target));
            logPrice = new Dial(guess, guess - PriceRange, guess + PriceRange, slope: 0.2, longestStep: 2);
        }
    }

    public IReadOnlyList<FleetMargin> Fleets { get; }

    public double FirstDeviations { get; }

    public Margins Next()
    {
        var price = logPrice is null ? 0 : Math.Exp(logPrice.Setting);
        var energy = Fleets.ToDictionary(fleet => fleet.Type.Id, fleet => fleet.At(deviations.Setting, 0));
        var shares = energy.Values.SelectMany(margin => margin.Shares).ToLookup(trip => trip.TripId, trip => trip.Share);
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
            ReserveKwh = energy.ToDictionary(type => type.Key, type => Math.Round(type.Value.ReserveKwh, 3, MidpointRounding.ToZero)),
            ChargerWaitMinutes = waits.Where(site => site.Value >= LeastWaitMinutes).ToDictionary(site => site.Key, site => Math.Round(site.Value, 1)),
        };
        return new Margins(estimates, scenario.Padding) { LatePrice = price, Deviations = deviations.Setting };
    }

    public void Learn(Candidate candidate, bool isUrgent)
    {
        slack.Learn(candidate.Plan, candidate.Trial);
        foreach (var site in candidate.Trial.Result.Sites.Where(site => double.IsFinite(site.ChargerWaitMinutes.Mean)))
            waits[site.Site] = (waits.GetValueOrDefault(site.Site) + site.ChargerWaitMinutes.Mean) / 2;
        logPrice?.Read(jury.Lateness(candidate.Evidence)!.Value, isUrgent ? 0.9 : 0.97);
        deviations.Read(jury.Failures(candidate.Evidence), isUrgent ? 0.75 : 0.9);
    }

    /// <summary>Prices forbid nothing, so only the energy margin and the waits can be at fault.</summary>
    public void BackOff()
    {
        deviations.BackOff();
        waits.Clear();
    }

    /// <summary>Goes on from the settings of an earlier round.</summary>
    public void ReturnTo(Margins margins)
    {
        deviations.Restart(margins.Deviations);
        logPrice?.Restart(Math.Log(margins.LatePrice));
    }

    /// <summary>
    /// At the optimum, a minute of slack costs as much as the lateness that it prevents. A vehicle's minute costs the fleet's cost over the
    /// minutes in service, and where a share m is late, a minute prevents about 2 m / σ late departures.
    /// </summary>
    private double FirstPrice(Cost cost, double lateShare)
    {
        // Outside the peaks slack is free, so the price that matters is lower.
        const double PeakShare = 0.25;
        var fleet = scenario.Weights.Objective(new Cost { Vehicles = cost.Vehicles, Batteries = cost.Batteries });
        var buses = scenario.Weights.Objective(cost with { CarWaiting = 0, CarRevenue = 0 });
        var perTrip = (fleet > 0 ? fleet : buses > 0 ? buses : 1) / scenario.Trips.Count;
        return PeakShare * perTrip * new RunTimeRisk(scenario.Uncertainty.TravelTime).Sigma / (2 * Math.Max(lateShare, 1e-3));
    }
}
