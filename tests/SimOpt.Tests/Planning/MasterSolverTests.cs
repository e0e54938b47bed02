using Google.OrTools.LinearSolver;
using SimOpt.Planning.Common;
using SimOpt.Planning.Connections;
using SimOpt.Planning.Duties;
using SimOpt.Planning.Instances;
using SimOpt.Planning.Master;
using SimOpt.Planning.Sites;

namespace SimOpt.Tests.Planning;

/// <summary>Both master solvers and the Lagrangian bound, against linear programs that are worked out apart.</summary>
public class MasterSolverTests
{
    private const int Hour = 3600;

    /// <summary>The proximal master only converges towards the answer.</summary>
    private const double Tolerance = 0.01;

    [Theory]
    [InlineData(true, 0, 180, 60, 0)]
    [InlineData(false, 0, 180, 60, 0)]
    [InlineData(true, 2, 220, 20, 80)]
    [InlineData(false, 2, 220, 20, 80)]
    public void Three_trips_are_covered_by_pairs(
        bool simplex,
        int fewest,
        double value,
        double perTrip,
        double perVehicle
    )
    {
        // Half of each pair covers all with 1.5 vehicles. Two vehicles are a pair and a single, and then the duals
        // solve perVehicle + 2 perTrip = 120 and perVehicle + perTrip = 100.
        var instance = HourlyTrips(3);
        var master = new MasterProblem(instance, new Decisions { Vehicles = (fewest, 10) }, relaxed: false);

        var solution = Solve(simplex, master, SinglesAndPairs(instance));

        Assert.Equal(value, solution.Value, Tolerance);
        Assert.Equal(0, solution.Missed, Tolerance);
        Assert.Equal(Math.Max(1.5, fewest), solution.Vehicles, Tolerance);
        Assert.Equal(perVehicle, solution.Duals[Instance.VehiclesRow], Tolerance);
        Assert.All(master.OpenSeats(), seat => Assert.Equal(perTrip, solution.Duals[seat.Row], Tolerance));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_scarce_charger_goes_to_the_duty_that_saves_most(bool simplex)
    {
        // Each trip can take 0.8 of the charger's hour, which saves the first 30 and the second 50. The second gets it,
        // and the first a quarter of it, so the hour is worth 30 / 0.8.
        var instance = HourlyTrips(2);
        var charge = new Charge(0, instance.Sites[0], 7 * Hour, 7 * Hour + 48 * 60, 10);
        Column[] columns =
        [
            Duty(instance, 100, [0], charge),
            Duty(instance, 130, [0]),
            Duty(instance, 100, [1], charge),
            Duty(instance, 150, [1]),
        ];

        var solution = Solve(simplex, new MasterProblem(instance, new Decisions(), relaxed: false), columns);

        var hour = instance.Sites[0].Cut(charge.From, charge.To).Single().Period;
        Assert.Equal(222.5, solution.Value, Tolerance);
        Assert.Equal(-37.5, solution.Duals[hour.ChargerRow], Tolerance);
        Assert.Equal(0.25, solution.Columns.Single(used => used.Column == columns[0]).Share, Tolerance);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_branch_tells_apart_duties_that_differ_only_in_their_deadheads(bool simplex)
    {
        var instance = HourlyTrips(1);
        var seat = instance.Seats[0][0];
        Column ByWayOf(int place)
        {
            var end = seat.Trip.Arrival;
            Step[] steps =
            [
                Step.Of(seat),
                new(end, end + 60, 0, place, null, 1),
                new(end + 60, end + 120, place, 0, null, 1),
            ];
            return Column.Of(new Itinerary(seat.Fleet, steps), 100, Array.Empty<Charge>());
        }

        var decisions = new Decisions { Branches = [new Branch(new Deadheading(0, 1), 0, 0)] };

        var solution = Solve(simplex, new MasterProblem(instance, decisions, relaxed: false), [ByWayOf(1), ByWayOf(2)]);

        Assert.Equal(100, solution.Value, Tolerance);
    }

    [Theory]
    [InlineData(60, 0, 180)]
    [InlineData(50, 0, 150)]
    [InlineData(70, -20, 175)]
    public void Any_duals_give_a_bound(double perTrip, double leastReducedCost, double bound)
    {
        // At 70 a trip, n vehicles cost at least 210 - 20 n and at least 100 n, which meet at n = 1.75.
        var master = new MasterProblem(HourlyTrips(3), new Decisions(), relaxed: true);
        var duals = new double[master.Lower.Length];
        foreach (var seat in master.OpenSeats())
            duals[seat.Row] = perTrip;

        Assert.Equal(bound, LagrangianBound.Of(master, duals, leastReducedCost), 1e-9);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Random_problems_agree_with_a_program_built_apart(bool simplex)
    {
        for (var seed = 0; seed < 15; seed++)
        {
            var random = new Random(seed);
            var problem = new RandomProblem(random);
            var optimum = problem.Optimum();
            var master = new MasterProblem(problem.Instance, new Decisions(), relaxed: false);
            var columns = problem.Columns();
            double BoundFrom(double[] duals)
            {
                var least = columns.Select(column => master.ReducedCost(column, duals)).Append(0).Min();
                return LagrangianBound.Of(master, duals, least);
            }

            var solution = Solve(simplex, master, columns);

            var tolerance = optimum * (simplex ? 1e-8 : 1e-3);
            Assert.Equal(optimum, solution.Value, tolerance);
            Assert.InRange(BoundFrom(solution.Duals), optimum - tolerance, optimum + 1e-6);
            for (var attempt = 0; attempt < 20; attempt++)
            {
                var disturbed = master.Project([.. solution.Duals.Select(dual => dual + 10 * random.NextDouble() - 5)]);
                Assert.True(BoundFrom(disturbed) <= optimum + 1e-6);
            }
        }
    }

    private static MasterSolution Solve(bool simplex, MasterProblem master, Column[] columns)
    {
        if (simplex)
        {
            using var exact = new SimplexMaster(master, []);
            Assert.All(columns, column => Assert.True(exact.Add(column)));
            Assert.False(exact.Add(columns[0]));
            return exact.Solve(Budget.Unlimited)!;
        }

        var rough = new ProximalMaster(master, new WarmStart([], Step: 20, []).With(columns));
        Assert.False(rough.Add(columns[0]));
        for (var round = 0; round < 500; round++)
            rough.Solve(Budget.Unlimited);
        return rough.Solve(Budget.Unlimited)!;
    }

    /// <summary>Trips of an hour at 06:00, 08:00 and so on, which cost nothing in themselves.</summary>
    private static Instance HourlyTrips(int count, Site? depot = null)
    {
        var trips = Enumerable
            .Range(0, count)
            .Select(i => Sketch.Trip($"t{i}", $"{6 + 2 * i:00}:00", $"{7 + 2 * i:00}:00", 10));
        return PlannerInstances.Of(Sketch.Scenario([.. trips]) with { Sites = [depot ?? Sketch.Depot] });
    }

    private static Column Duty(Instance instance, double cost, int[] trips, params Charge[] charges)
    {
        var steps = Array.ConvertAll(trips, trip => Step.Of(instance.Seats[trip][0]));
        return Column.Of(new Itinerary(instance.Fleets[0], steps), cost, charges);
    }

    private static Column[] SinglesAndPairs(Instance instance) =>
        [
            .. Enumerable.Range(0, 3).Select(trip => Duty(instance, 100, [trip])),
            Duty(instance, 120, [0, 1]),
            Duty(instance, 120, [0, 2]),
            Duty(instance, 120, [1, 2]),
        ];

    /// <summary>
    /// Random duties that each charge for an hour, at a depot that pays for its chargers and its peak.
    /// </summary>
    private sealed class RandomProblem
    {
        private const int Trips = 6;
        private const int MostChargers = 4;
        private const double PerCharger = 25;
        private const double PerPeakKw = 0.4;

        private static readonly int[] ChargingHours = [7, 9];

        private readonly List<(int[] Trips, double Cost, int Hour, double Kwh)> duties = [];

        public RandomProblem(Random random)
        {
            for (var i = 0; i < 30; i++)
            {
                int[] trips = i < Trips ? [i] : [.. random.GetItems([0, 1, 2, 3, 4, 5], 3).Distinct().Order()];
                var hour = ChargingHours[i % ChargingHours.Length];
                duties.Add((trips, 100 + 50 * random.NextDouble(), hour, Kwh: random.Next(10, 60)));
            }
        }

        public Instance Instance { get; } =
            HourlyTrips(
                Trips,
                Sketch.Depot with
                {
                    Chargers = Choice.Between(1, MostChargers),
                    ChargerPerDay = PerCharger,
                    DemandChargePerKwDay = PerPeakKw,
                }
            );

        public Column[] Columns() =>
            [
                .. duties.Select(duty =>
                {
                    var charge = new Charge(0, Instance.Sites[0], duty.Hour * Hour, (duty.Hour + 1) * Hour, duty.Kwh);
                    return Duty(Instance, duty.Cost, duty.Trips, charge);
                }),
            ];

        public double Optimum()
        {
            using var solver = Solver.CreateSolver("GLOP");
            var chargers = solver.MakeNumVar(1, MostChargers, "chargers");
            var peakKw = solver.MakeNumVar(0, double.PositiveInfinity, "peak");
            var shares = solver.MakeNumVarArray(duties.Count, 0, double.PositiveInfinity);
            LinearExpr Total(Func<int, double> weight) =>
                shares.Select((share, i) => weight(i) * share).ToArray().Sum();
            for (var trip = 0; trip < Trips; trip++)
                solver.Add(Total(i => duties[i].Trips.Count(served => served == trip)) == 1);
            foreach (var hour in ChargingHours)
            {
                solver.Add(Total(i => duties[i].Hour == hour ? 1 : 0) <= chargers);
                solver.Add(Total(i => duties[i].Hour == hour ? duties[i].Kwh : 0) <= peakKw);
            }

            solver.Minimize(Total(i => duties[i].Cost) + PerCharger * chargers + PerPeakKw * peakKw);
            Assert.Equal(Solver.ResultStatus.OPTIMAL, solver.Solve());
            return solver.Objective().Value();
        }
    }
}
