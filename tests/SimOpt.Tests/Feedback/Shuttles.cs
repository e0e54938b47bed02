using SimOpt.Tests.Simulation;

namespace SimOpt.Tests.Feedback;

/// <summary>Small timetables of hour-long round trips from one depot, whose risks can be worked out by hand.</summary>
internal static class Shuttles
{
    public static RunOptions Quick { get; } = new() { IterationLimit = 0, Days = 2000 };

    /// <summary>
    /// Buses of 100 a day with 80 usable kWh, and ample chargers. A kWh costs 0.2 by night and 1 by day.
    /// </summary>
    public static Scenario Of(double km, params string[] departures) =>
        new()
        {
            Trips =
            [
                .. departures
                    .Select(Bench.At)
                    .Select(
                        (at, i) =>
                            new Trip
                            {
                                Id = $"t{i + 1}",
                                From = Bench.Depot,
                                To = Bench.Depot,
                                Departure = at,
                                Arrival = new ClockTime(at.Seconds + 3600),
                                DistanceKm = km,
                            }
                    ),
            ],
            VehicleTypes = [Bench.Bus with { Costs = new VehicleCosts { VehiclePerDay = 100 } }],
            Sites = [Bench.Charger with { Chargers = 4 }],
            Tariff = new DailyProfile([new(Bench.At("05:00"), 1), new(Bench.At("23:00"), 0.2)]),
        };

    public static Scenario Punctual(this Scenario scenario, double share) =>
        scenario with
        {
            Uncertainty = new() { TravelTime = new Spread(0.1, 0) },
            Reliability = new() { OnTimeShare = share },
        };

    public static Scenario Clean(this Scenario scenario, double share) =>
        scenario with
        {
            Uncertainty = new() { Energy = new Spread(0.1, 0) },
            Reliability = new() { CleanDayShare = share },
        };

    public static Scenario Lagged(this Scenario scenario, params double[] quantiles) =>
        scenario with
        {
            Uncertainty = scenario.Uncertainty with { DepartureLagMinutes = quantiles },
        };

    public static Result Cheapest(Scenario scenario) => Study.Plan(scenario, new() { IterationLimit = 0 });

    /// <summary>A plan without margins, on the trial days of a quick run.</summary>
    public static TimetableCandidate OnTrial(Scenario scenario, Solution solution)
    {
        using var clock = new RunClock(Quick, new LoopParameters(), scenario.Trips.Count);
        var noMargins = new Margins(new Estimates(), scenario.Padding);
        var evaluator = new PlanEvaluator(scenario, Quick, clock);
        return evaluator.Try(RoundKind.Deterministic, new Proposal(noMargins, solution), new(clock.Parameters));
    }

    public static Scenario WithBus(this Scenario scenario, Func<VehicleType, VehicleType> change) =>
        scenario with
        {
            VehicleTypes = [change(scenario.VehicleTypes[0])],
        };

    /// <summary>A result's plan on many days that its run never saw.</summary>
    public static SimulationResult Again(this Result result) =>
        Study
            .Simulate(
                result.Scenario,
                result.Plan,
                new()
                {
                    Days = 10_000,
                    Seed = 777,
                    Traces = false,
                    Cars = false,
                }
            )
            .Simulation!;
}
