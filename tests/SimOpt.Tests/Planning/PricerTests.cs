using SimOpt.Planning.Common;
using SimOpt.Planning.Instances;
using SimOpt.Planning.Master;
using SimOpt.Planning.Networks;
using SimOpt.Planning.Pricing;

namespace SimOpt.Tests.Planning;

/// <summary>
/// Pricing against <see cref="EnumeratedDuties"/>, under random duals and prices that change through the day.
/// </summary>
public class PricerTests
{
    private const int Cases = 60;

    /// <summary>A network for plans puts a token cost on each deadhead.</summary>
    private const double Tolerance = 1e-3;

    private static readonly PricingEffort Exact = new(PricingEffort.AllClasses, Columns: 8, Blur: 0, Threads: 1);

    [Theory]
    [InlineData(true, true)]
    [InlineData(true, false)]
    [InlineData(false, true)]
    [InlineData(false, false)]
    public void Exact_pricing_finds_the_least_reduced_cost_of_all_duties(bool repeats, bool relaxed)
    {
        var casesThatSave = 0;
        for (var seed = 0; seed < Cases; seed++)
        {
            var problem = new Case(seed, repeats, relaxed);
            var expected = problem.Enumerate();

            // Until its classes are split, pricing grants some duties too long a night, which may only lower the cost.
            PricingResult result;
            do
            {
                result = problem.Price(Exact, Budget.Unlimited);
                Assert.True(result.IsExact);
                Assert.True(result.ReducedCost <= expected + Tolerance, $"Seed {seed} misses a duty.");
            } while (result.SplitAClass);

            var ofColumns = result.Columns.ConvertAll(problem.ReducedCost);
            Assert.Equal(expected, result.ReducedCost, Tolerance);
            Assert.Equal(expected, ofColumns.Append(0).Min(), Tolerance);
            Assert.All(ofColumns, cost => Assert.True(cost < 0));
            casesThatSave += expected < 0 ? 1 : 0;
        }

        Assert.InRange(casesThatSave, Cases / 2, Cases - 1);
    }

    [Fact]
    public void Blurred_pricing_finds_only_real_duties_and_claims_no_bound()
    {
        var columns = 0;
        for (var seed = 0; seed < Cases; seed++)
        {
            var problem = new Case(seed, repeats: true, relaxed: false);

            var result = problem.Price(Exact with { Blur = 0.5 }, Budget.Unlimited);

            var least = problem.Enumerate();
            Assert.False(result.IsExact);
            Assert.All(result.Columns, column => Assert.True(problem.ReducedCost(column) >= least - Tolerance));
            columns += result.Columns.Count;
        }

        Assert.True(columns >= Cases);
    }

    [Fact]
    public void Pricing_that_is_stopped_proves_no_bound()
    {
        var problem = new Case(seed: 1, repeats: true, relaxed: true);

        var result = problem.Price(Exact, new Budget(TimeSpan.Zero));

        Assert.Empty(result.Columns);
        Assert.Equal(double.NegativeInfinity, LagrangianBound.Of(problem.Master, problem.Duals, result.ReducedCost));
    }

    [Fact]
    public void A_bound_covers_the_trips_that_an_earlier_solve_left_out()
    {
        // One bus runs both trips. Without the second in its networks, pricing would let that trip's dual rise freely.
        var instance = PlannerInstances.Of(
            Sketch.Scenario(Sketch.Trip("a", "08:00", "09:00", 10), Sketch.Trip("b", "10:00", "11:00", 10))
        );
        var generation = new ColumnGeneration(instance, NetworkShape.ForBounds, WarmStart.Guess(instance, 1));
        var effort = new Effort(Rounds: 20, Tolerance: 1e-3)
        {
            ProofEvery = 5,
            ExactRounds = 50,
            ExactTolerance = 1e-6,
        };
        generation.Solve(
            new Decisions { Scope = new HashSet<int> { 0 } },
            effort,
            double.PositiveInfinity,
            Budget.Unlimited
        );

        var whole = generation.Solve(new Decisions(), effort, double.PositiveInfinity, Budget.Unlimited);

        Assert.Equal(100, whole.Bound, Tolerance);
    }

    /// <summary>A random timetable with random duals on its vehicles, trips, chargers and power.</summary>
    private sealed class Case
    {
        private readonly EnumeratedDuties duties;
        private readonly Instance instance;
        private readonly PricingRound pricing;

        public Case(int seed, bool repeats, bool relaxed)
        {
            var random = new Random(seed);
            duties = new EnumeratedDuties(random, repeats);
            instance = PlannerInstances.Of(duties.Scenario);
            Master = new MasterProblem(instance, new Decisions { Vehicles = (1, 5) }, relaxed);
            pricing = new PricingRound(instance, [.. Master.OpenSeats()], new NetworkShape(relaxed, Detailed: true));

            Duals = new double[instance.Rows];
            Duals[Instance.VehiclesRow] = 10 * random.NextDouble() - 5;
            foreach (var seat in Master.OpenSeats())
                Duals[seat.Row] = 40 * random.NextDouble() - 5;
            for (var row = instance.FirstSiteRow; row < instance.Rows; row++)
                Duals[row] = random.Next(3) == 0 ? -5 * random.NextDouble() : 0;
        }

        public MasterProblem Master { get; }

        public double[] Duals { get; }

        public PricingResult Price(PricingEffort effort, Budget budget) => pricing.Run(Master, Duals, effort, budget);

        public double ReducedCost(Column column) => Master.ReducedCost(column, Duals);

        public double Enumerate() => duties.LeastReducedCost(Duals[Instance.VehiclesRow], TripDual, Surcharge);

        private double TripDual(string id) => Duals[instance.Seats[instance.Timetable.TripsById[id].Index][0].Row];

        /// <summary>Both of a period's rows count 1 for a charger that works at full power throughout it.</summary>
        private double Surcharge(int second)
        {
            var period = instance.Sites[0].Cut(second, second + EnumeratedDuties.Tick).Single().Period;
            var kwhInPeriod = EnumeratedDuties.ChargerKw * period.Seconds / 3600;
            return -(Duals[period.ChargerRow] + Duals[period.PowerRows.Single().Row]) / kwhInPeriod;
        }
    }
}
