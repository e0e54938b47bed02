using SimOpt.Planning;
using SimOpt.Planning.Bounds;
using SimOpt.Planning.Common;
using SimOpt.Planning.Designs;
using SimOpt.Planning.Problem;
using SimOpt.Planning.Search;
using static SimOpt.Tests.Sketch;

namespace SimOpt.Tests.Planning;

/// <summary>Cases in which a relaxation or a dominance rule could cut off the cheapest plan.</summary>
public class ProofTests
{
    private static readonly PlanOptions Options = new() { IterationLimit = 3, Threads = 1 };

    [Fact]
    public void A_bus_may_wait_at_its_depot_and_reach_a_charger_just_in_time()
    {
        // The second trip lacks 28 kWh on arrival at T, which take 5.6 min at 300 kW. Every minute there costs 1.
        var scenario = Scenario(Trip("1", "11:00", "13:00", 70), Trip("2", "14:00", "16:00", 53, "T", "A")) with
        {
            VehicleTypes = [Bus with { Costs = Bus.Costs with { WaitingPerHour = 60, ChargingPerHour = 60 } }],
            Sites =
            [
                Depot with
                {
                    PowerKw = 11,
                },
                new Site
                {
                    Id = "T",
                    Chargers = 1,
                    PowerKw = 300,
                },
            ],
            Deadheads = [new("A", "T", 40, 5)],
            Tariff = DailyProfile.Constant(0.2),
        };
        var optimum = 100 + 128 * 0.2 + 5.6;

        var solution = Planner.Solve(scenario, Options);

        Assert.Equal(optimum, solution.Objective, 1e-3);
        Assert.InRange(solution.LowerBound!.Value, 100, optimum + 1e-6);
    }

    [Fact]
    public void A_route_that_is_slower_and_longer_may_use_less_energy()
    {
        // Energy is a tenth of the km squared: 40 kWh straight to B, and 2 × 12.1 by way of the depot V.
        var squared = new RegressionEnergy
        {
            Intercept = Math.Log(0.1),
            LogKm = 2,
            LogMass = 0,
            LogMinutes = 0,
            PerDegree = 0,
            BestTemperatureC = 20,
            BodyKg = 1,
            BatteryWhPerKg = 100,
            PassengerKg = 0,
            MeanLoadShare = 0,
        };
        var scenario = Scenario(Trip("1", "08:00", "09:00", 10, "B", "B")) with
        {
            VehicleTypes = [Bus with { Energy = squared }],
            Sites = [Depot, new Site { Id = "V", Depot = true }],
            Deadheads = [new("A", "B", 20, 20), new("A", "V", 12, 11), new("V", "B", 12, 11)],
            Tariff = DailyProfile.Constant(1),
            TemperatureC = DailyProfile.Constant(20),
        };
        var optimum = 100 + 10 + 4 * 12.1;

        var solution = Planner.Solve(scenario, Options);

        Assert.Equal(optimum, solution.Objective, 1e-3);
        Assert.Equal(optimum, solution.LowerBound!.Value, 1e-3);
    }

    [Fact]
    public void A_bound_is_not_clipped_to_the_plan_that_disproves_it()
    {
        var timetable = new Timetable(Scenario(Trip("1", "08:00", "09:00", 10)));
        var flow = FlowBound.Of(timetable);
        var queue = new DesignQueue(timetable, flow);
        var incumbent = new Incumbent(timetable);
        using var noProof = new FlowProof(null, 0, incumbent, new PlanOptions { Threads = 1 });
        var explorer = new DesignExplorer(queue, timetable, flow, incumbent, SearchGoal.Best, new Random(1), noProof);
        var design = explorer.Construct(new SearchHistory(), Budget.Unlimited);
        Assert.True(explorer.BoundsHold);

        design.Proof.Raise(101);

        Assert.False(DisprovedBounds.Expecting(() => explorer.BoundsHold));
        Assert.Null(DisprovedBounds.Expecting(() => BoundAudit.Shown(design.Bound, design.Best!.Value)));
        Assert.Contains("above a checked plan", Assert.ThrowsAny<Exception>(() => explorer.BoundsHold).Message);
    }
}
