using SimOpt.Planning.Bounds;
using SimOpt.Planning.Causes;
using SimOpt.Planning.Common;
using SimOpt.Planning.Designs;
using SimOpt.Planning.Problem;
using static SimOpt.Tests.Sketch;

namespace SimOpt.Tests.Planning;

/// <summary>The quick bounds and the certain causes, set against optima worked by hand for awkward models.</summary>
public class QuickBoundTests
{
    private const double Rounding = 1e-4;

    /// <summary>Uses 1000 × km / (units × (100 + battery)) kWh, so more mass takes less energy.</summary>
    private static readonly VehicleType Thrifty = Bus with { Energy = Regression(1000, logMass: -1, bodyKg: 100) };

    [Fact]
    public void A_larger_platoon_may_use_less_energy()
    {
        // One unit uses 50 kWh, and two use 25 together.
        var free = Thrifty with { Coupling = Coupling.SelfPowered, MaxPlatoon = 2, Costs = new VehicleCosts() };

        Assert.Equal(25, Queue(Priced(free, Trip("1", "08:00", "09:00", 10))).RestBound, Rounding);
    }

    [Fact]
    public void Chargers_are_not_blamed_for_energy_that_a_larger_platoon_saves()
    {
        // The charger gives 36 kWh a day.
        var scenario = Priced(Thrifty, Trip("1", "08:00", "09:00", 10)) with
        {
            Sites = [Depot with { PowerKw = 1.5 }],
        };
        var coupled = scenario with
        {
            VehicleTypes = [Thrifty with { Coupling = Coupling.SelfPowered, MaxPlatoon = 2 }],
        };
        var heavier = scenario with { VehicleTypes = [Thrifty with { BatteryKwh = Choice.Between(100, 300) }] };

        Assert.Contains("the trips need 50 kWh", CertainCause(scenario));
        Assert.Null(CertainCause(coupled));
        Assert.Null(CertainCause(heavier));
    }

    [Fact]
    public void A_larger_battery_may_use_less_on_deadheads()
    {
        // With 300 kWh, each of the two deadheads takes 25 kWh.
        var bus = Thrifty with { BatteryKwh = Choice.Between(100, 300) };
        var scenario = Priced(bus, Trip("1", "08:00", "09:00", 0, "B", "B")) with
        {
            Deadheads = [new("A", "B", 10, 10)],
        };

        Assert.Equal(100 + 50, Queue(scenario).RestBound, Rounding);
    }

    [Fact]
    public void The_batteries_that_a_sample_omits_may_use_less_than_the_smallest()
    {
        // The cost is 100 + battery / 100 + 10000 / (100 + battery), which is least at 900 kWh.
        var costs = Bus.Costs with { BatteryPerKwhDay = 0.01 };
        var bus = Thrifty with { BatteryKwh = Choice.Between(100, 20_000), Costs = costs };
        var queue = Queue(Priced(bus, Trip("1", "08:00", "09:00", 10)));

        while (double.IsFinite(queue.NextBound))
            Assert.NotEqual(900, queue.Next().Batteries[0]);

        Assert.InRange(queue.RestBound, 100, 119);
    }

    [Theory]
    [InlineData(0.999_999, null)]
    [InlineData(1.2, "no battery of 1 to 1000000 kWh is enough")]
    public void A_trip_is_beyond_every_battery_only_if_no_size_between_the_samples_lasts(double factor, string? cause)
    {
        // The trip takes factor × (5003 + battery)² / (4 × 5003) kWh, which with a factor of 1 only 5003 kWh covers.
        var energy = Regression(factor / (4 * 5003), logMass: 2, bodyKg: 5003);
        var bus = Bus with { BatteryKwh = Choice.Between(1, 1_000_000), Energy = energy };
        var scenario = Priced(bus, Trip("1", "08:00", "09:00", 1)) with { Rules = new Rules { RepeatsDaily = false } };

        if (cause is null)
            Assert.Null(CertainCause(scenario));
        else
            Assert.Contains(cause, CertainCause(scenario));
    }

    [Theory]
    [InlineData("a deadhead of no time")]
    [InlineData("a trip of no length")]
    [InlineData("a place behind the lead")]
    public void A_depot_needs_no_chargers_if_the_way_home_takes_no_energy(string wayHome)
    {
        var scenario = Scenario(Trip("out", "06:00", "07:00", 10, "A", "B"), Trip("in", "10:00", "11:00", 10, "B")) with
        {
            Sites = [Depot with { Chargers = 0 }, Depot with { Id = "B", Depot = false }],
        };
        var eased = wayHome switch
        {
            "a deadhead of no time" => scenario with
            {
                VehicleTypes = [Bus with { Energy = new PerMinuteEnergy(0.5) }],
                Deadheads = [new("A", "B", 0, 0.1)],
            },
            "a trip of no length" => scenario with
            {
                Trips = [scenario.Trips[0], scenario.Trips[1] with { DistanceKm = 0 }],
            },
            _ => scenario with { VehicleTypes = [Bus with { Coupling = Coupling.LeadPowered }] },
        };

        Assert.Contains("No depot has chargers", CertainCause(scenario));
        Assert.Null(CertainCause(eased));
    }

    [Fact]
    public void Trips_that_take_no_time_need_one_vehicle_between_them()
    {
        var flow = FlowBound.Of(
            new Timetable(Scenario(Trip("1", "08:00", "08:00", 0), Trip("2", "08:00", "08:00", 0)))
        );

        Assert.Equal((1, 100), (flow.Vehicles, flow.Cost));
    }

    [Fact]
    public void Without_time_the_flow_counts_only_the_peak()
    {
        // The deadhead is too slow for one vehicle to run both trips.
        var scenario = Scenario(Trip("1", "08:00", "09:00", 1, "A", "B"), Trip("2", "09:10", "10:00", 1)) with
        {
            Deadheads = [new("A", "B", 30, 1)],
        };
        var timetable = new Timetable(scenario);

        Assert.Equal(2, FlowBound.Of(timetable).Vehicles);
        Assert.Equal(1, FlowBound.Of(timetable, budget: new Budget(TimeSpan.Zero)).Vehicles);
    }

    /// <summary>kWh = factor × km × kg^logMass, where each kWh of battery weighs 1 kg.</summary>
    private static RegressionEnergy Regression(double factor, double logMass, double bodyKg) =>
        new()
        {
            Intercept = Math.Log(factor),
            LogKm = 1,
            LogMass = logMass,
            LogMinutes = 0,
            PerDegree = 0,
            BestTemperatureC = 20,
            BodyKg = bodyKg,
            BatteryWhPerKg = 1000,
            PassengerKg = 0,
            MeanLoadShare = 0,
        };

    private static Scenario Priced(VehicleType type, Trip trip) =>
        Scenario(trip) with
        {
            VehicleTypes = [type],
            Tariff = DailyProfile.Constant(1),
            TemperatureC = DailyProfile.Constant(20),
        };

    private static DesignQueue Queue(Scenario scenario)
    {
        var timetable = new Timetable(scenario);
        return new DesignQueue(timetable, FlowBound.Of(timetable));
    }

    private static string? CertainCause(Scenario scenario) =>
        Record.Exception(() => Infeasibility.RequireNone(new Timetable(scenario)))?.Message;
}
