using SimOpt.Planning.Baselines.Genetic;
using SimOpt.Planning.Baselines.Rosters;
using SimOpt.Planning.Bounds;
using SimOpt.Planning.Designs;
using SimOpt.Planning.Instances;
using SimOpt.Planning.Problem;
using SimOpt.Tests.Blocks;

namespace SimOpt.Tests.Baselines;

public sealed class BaselineTests
{
    public static TheoryData<PlanMethod> Methods => [PlanMethod.ClonalPso, PlanMethod.AdaptiveGa];

    [Fact]
    public void A_roster_keeps_the_rules_and_costs_what_the_model_says()
    {
        for (var seed = 1; seed <= 300; seed++)
            CheckRandomRoster(Towns.Draw(seed) with { Padding = new Padding { RecoveryMinutes = seed % 3 } }, seed);
    }

    [Fact]
    public void A_roster_prices_weather_and_demand_charges_as_the_model_does()
    {
        var cold = Sketch.Steps(("00:00", -5), ("09:00", 4), ("12:00", 15));
        var regression = Study.Load(Repository.Scenario("modular-route")).VehicleTypes[0].Energy;
        for (var seed = 1; seed <= 60; seed++)
        {
            var town = Towns.Draw(seed);
            var scenario = town with
            {
                TemperatureC = cold,
                VehicleTypes = [.. town.VehicleTypes.Select(type => type with { Energy = regression })],
                Sites = [.. town.Sites.Select(site => site with { DemandChargePerKwDay = 0.3 })],
            };
            CheckRandomRoster(scenario, seed);
        }
    }

    [Fact]
    public void A_roster_keeps_the_first_turn_and_prices_sites_and_line_changes_as_the_model_does()
    {
        for (var seed = 1; seed <= 60; seed++)
        {
            var town = Towns.WithSitePrices(Towns.Draw(seed), seed);
            var scenario = town with
            {
                VehicleTypes =
                [
                    .. town.VehicleTypes.Select(type =>
                        type with
                        {
                            Costs = type.Costs with { PerLineChange = 2, PerPlugIn = 1, ServicePerKm = 0.2 },
                        }
                    ),
                ],
                Rules = town.Rules with { FirstTurnMinutes = 4, RepeatsDaily = true },
            };
            CheckRandomRoster(scenario, seed);
        }
    }

    [Theory]
    [MemberData(nameof(Methods))]
    public void A_baseline_names_the_keys_that_it_cannot_honour(PlanMethod method)
    {
        var linked = Sketch.Trip("1", "08:00", "09:00", 10) with { NextTripId = "2" };
        var scenario = Sketch.Scenario(linked, Sketch.Trip("2", "09:00", "10:00", 10)) with
        {
            VehicleTypes = [Sketch.Bus, Sketch.Bus with { Id = "diesel", Fuel = new FuelUse(0.4, 1, 0) }],
            Sites =
            [
                Sketch.Depot with
                {
                    ChangeoverMinutes = 2,
                    MaxVehicles = 3,
                },
                Sketch.Depot with
                {
                    Id = "B",
                    Types = ["bus"],
                },
            ],
            Rules = new Rules { MaxPlugIns = 3 },
        };

        var refusal = Assert.Throws<InputException>(() => Study.Plan(scenario, new PlanOptions { Method = method }));

        string[] keys = ["changeover_minutes", "types", "max_vehicles", "max_plug_ins", "fuel", "next_trip_id"];
        Assert.All(keys, key => Assert.Contains($" {key} of ", refusal.Message, StringComparison.Ordinal));
    }

    [Theory]
    [MemberData(nameof(Methods))]
    public void A_baseline_gives_a_checked_plan_and_no_bound_under_any_rules(PlanMethod method) =>
        Assert.All(Enumerable.Range(1, 8), seed =>
        {
            var scenario = Towns.Draw(seed);

            var result = Study.Plan(
                scenario,
                new PlanOptions
                {
                    Method = method,
                    IterationLimit = 2,
                    Threads = 1,
                }
            );

            Assert.Empty(Study.Check(scenario, result.Plan).Violations);
            Assert.Null(result.LowerBound);
        });

    [Theory]
    [MemberData(nameof(Methods))]
    public void A_baseline_improves_on_its_start_and_comes_near_a_known_optimum(PlanMethod method)
    {
        const double optimum = 301.42;
        var scenario = Study.Load(Repository.Scenario("modular-lines"), "trips=trips-10.csv");
        double Objective(int iterations) =>
            Study.Plan(scenario, new PlanOptions { Method = method, IterationLimit = iterations }).Objective;

        Assert.InRange(Objective(15), optimum - 0.01, Math.Min(1.03 * optimum, Objective(0)));
    }

    [Theory]
    [MemberData(nameof(Methods))]
    public void A_seed_repeats_its_plan_on_any_number_of_threads(PlanMethod method)
    {
        var scenario = Study.Load(Repository.Scenario("modular-lines"), "trips=trips-10.csv");
        IEnumerable<Activity> Rows(int seed, int threads) =>
            Study
                .Plan(
                    scenario,
                    new PlanOptions
                    {
                        Method = method,
                        IterationLimit = 2,
                        Seed = seed,
                        Threads = threads,
                    }
                )
                .Plan.Duties.SelectMany(d => d.Activities);

        Assert.Equal(Rows(7, 1), Rows(7, 3));
        Assert.NotEqual(Rows(7, 1), Rows(8, 1));
    }

    [Theory]
    [MemberData(nameof(Methods))]
    public void A_cancelled_baseline_still_has_a_plan(PlanMethod method)
    {
        var result = Study.Plan(
            Study.Load(Repository.Scenario("modular-route")),
            new PlanOptions { Method = method, Cancellation = new(canceled: true) }
        );

        Assert.Equal(StopReason.Cancelled, result.Stop);
        Assert.Empty(Study.Check(result.Scenario, result.Plan).Violations);
    }

    /// <summary>Table 4 of Li 2020, with the values of its Table 7.</summary>
    [Theory]
    [InlineData(1, 0, 0.85, 0.05)]
    [InlineData(0.4, 0, 0.95, 0.1)]
    [InlineData(1, 1, -0.95 + 2 * 0.85, 0.2 * 0.1 + 0.8 * 0.05)]
    [InlineData(0.4, 1, 0.85, 1.2 * 0.1 - 0.2 * 0.05)]
    public void The_adaptive_rates_are_the_papers(double fitness, double progress, double crossover, double mutation)
    {
        var rates = new AdaptiveRates(MeanFitness: 0.4, progress);

        Assert.Equal(crossover, rates.Crossover(fitness), 12);
        Assert.Equal(mutation, rates.Mutation(fitness), 12);
    }

    /// <summary>Breeds one random individual, whose faults and cost must be those that the checker finds.</summary>
    private static void CheckRandomRoster(Scenario scenario, int seed)
    {
        var timetable = new Timetable(scenario);
        var design = new DesignQueue(timetable, new FlowBound(1, 0, 0)).Next();
        var genome = new Genome(timetable, [new Lazy<Layout>(new Layout(new Instance(timetable, design)))]);
        var random = new Random(seed);
        var decoder = new ChromosomeDecoder(genome);
        var child = genome.Draw(random, 0);
        var father = genome.Draw(random, 0);
        decoder.Decode(child, random);
        decoder.Decode(father, random);
        child.Cross(father, genome.FirstGenes[random.Next(timetable.Trips.Length)]);
        child.Mutate(random, genome);
        decoder.Decode(child);
        var priced = child.Cost;

        var result = Study.Check(scenario, decoder.ScheduleOf(child).ToPlan());

        Assert.Equal(child.Faults > 0, result.Violations.Count > 0);
        var costsTheSame = Math.Abs(priced - result.Objective) < 0.01;
        Assert.True(child.Faults > 0 || costsTheSame, $"Seed {seed}: {priced} against {result.Objective}.");
    }
}
