using System.Text.Json.Nodes;
using SimOpt.Tests.Simulation;
using static SimOpt.Tests.Feedback.Shuttles;

namespace SimOpt.Tests.Feedback;

/// <summary>The margins of a run under pull-outs, links, fuel vehicles and auxiliary loads.</summary>
public class OperatingRuleFeedbackTests
{
    private static readonly VehicleType Diesel = new()
    {
        Id = "diesel",
        Fuel = new FuelUse(PerKm: 0.5, Price: 4, Co2Kg: 2.7),
        Costs = new VehicleCosts { VehiclePerDay = 100 },
    };

    [Theory]
    [InlineData(0.0)]
    [InlineData(30.0)]
    public void A_pull_out_gets_slack_although_the_whole_timetable_is_punctual_without(double waitingPerHour)
    {
        // On the dot after 60 min, the first trip is late on 30% of days, which is 6% of the departures. The lognormal
        // overruns by 7.8 min on a tenth of days, so the bus must be 5 min early.
        var line = Of(2, "06:00", "09:00", "11:00", "13:00", "15:00")
            .Punctual(0.9)
            .WithBus(bus => bus with { Costs = bus.Costs with { WaitingPerHour = waitingPerHour } });
        var scenario = line with
        {
            Trips = [line.Trips[0] with { From = "far" }, .. line.Trips.Skip(1)],
            Deadheads = [new Deadhead(Bench.Depot, "far", 60, 20)],
        };

        var result = Study.Run(scenario, Quick);

        Assert.True(result.Succeeded);
        Assert.True(result.Rounds[0].OnTimeShare.Low > 0.9);
        Assert.Equal([5, 0, 0, 0, 0], result.Estimates!.Trips.Select(trip => trip.PullOutMinutes));
        var arrival = result.Plan.Duties.Single().Activities[0].End;
        Assert.True(waitingPerHour > 0 ? arrival == Bench.At("05:55") : arrival < Bench.At("05:55"));
    }

    [Fact]
    public void A_short_pull_out_is_asked_for_no_slack()
    {
        var line = Of(2, "06:00").Punctual(0.95);
        var scenario = line with
        {
            Trips = [line.Trips[0] with { From = "near" }],
            Deadheads = [new Deadhead(Bench.Depot, "near", 10, 4)],
        };

        Assert.Single(Study.Run(scenario, Quick).Rounds);
    }

    [Fact]
    public void Linked_trips_share_the_room_in_one_battery()
    {
        var scenario = Linked(Of(38, "06:00", "07:00")).Clean(0.95);
        var margin = new EnergyMargin(
            new ScenarioIndex(scenario),
            scenario.VehicleTypes[0],
            Cheapest(scenario).Plan,
            0.04
        );

        var (reserveKwh, shares) = margin.At(3, pooledShare: 0, scenario.Trips.ToDictionary(trip => trip.Id, _ => 0.0));

        Assert.InRange(reserveKwh + 38 * shares.Values.Sum(), 3.9, 4);
        Assert.StartsWith(
            "The limit is the battery's range",
            Limit(Study.Run(scenario, Quick)),
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void Lateness_that_a_link_passes_on_is_bought_off_after_the_chain()
    {
        // The second trip inherits the delay of the first in every plan, so slack after it is worth more for longer.
        var scenario = Linked(Of(5, "06:00", "07:00", "08:14"));
        var tried = OnTrial(scenario.Punctual(0.8), Cheapest(scenario).Search!);
        var linked = new SlackPricing(scenario.Punctual(0.8), tried.Plan, tried.Observations);
        var unlinked = new SlackPricing(Of(5, "06:00", "07:00", "08:14").Punctual(0.8), tried.Plan, tried.Observations);

        Assert.Empty(linked.PricesAfter(scenario.Trips[0], latePrice: 100));
        Assert.True(
            linked.PricesAfter(scenario.Trips[1], latePrice: 100)[^1].UnderMinutes
                > unlinked.PricesAfter(scenario.Trips[1], latePrice: 100)[^1].UnderMinutes + 2
        );
    }

    [Fact]
    public void Links_that_use_up_the_allowance_are_named()
    {
        var result = Study.Run(Linked(Of(5, "06:00", "07:00")).Punctual(0.95), Quick);

        Assert.Equal((false, 1), (result.Succeeded, result.Vehicles));
        Assert.StartsWith("The limit is the links", Limit(result), StringComparison.Ordinal);
    }

    [Fact]
    public void The_electric_bus_of_a_mixed_fleet_gets_a_block_that_holds()
    {
        // It saves most on the trip of 78 km, which would outlast it on 38% of days.
        var line = Of(40, "06:00", "06:00").Clean(0.95);
        var scenario = line with
        {
            Trips = [line.Trips[0], line.Trips[1] with { DistanceKm = 78 }],
            VehicleTypes = [line.VehicleTypes[0] with { MaxCount = 1 }, Diesel],
        };

        var result = Study.Run(scenario, Quick);

        static string ElectricTrip(Plan plan) => plan.Duties.Single(duty => duty.Type == "bus").Trips.Single().TripId!;
        Assert.True(result.Succeeded);
        Assert.Equal(("t2", "t1"), (ElectricTrip(Cheapest(scenario).Plan), ElectricTrip(result.Plan)));
        Assert.Equal(["bus"], result.Estimates!.ReserveKwh.Keys);
    }

    [Fact]
    public void A_fleet_that_only_burns_fuel_gets_slack_and_no_energy_margin()
    {
        var scenario = Of(10, "06:00", "07:05") with
        {
            VehicleTypes = [Diesel],
            Uncertainty = new() { TravelTime = new Spread(0.1, 0), Energy = new Spread(0.3, 0.1) },
            Reliability = new() { OnTimeShare = 0.97, CleanDayShare = 0.95 },
        };

        var result = Study.Run(scenario, Quick);

        Assert.Equal((true, 2), (result.Succeeded, result.Vehicles));
        Assert.Empty(result.Estimates!.ReserveKwh);
        Assert.All(result.Estimates.Trips, trip => Assert.Equal(0, trip.EnergyShare));
    }

    [Fact]
    public void Heating_makes_a_trips_energy_vary_with_its_run_time_and_the_weather()
    {
        // The hill doubles 10 kWh, and an hour's heating at 0 °C adds 20. That grows by 2 kWh if the trip is a tenth
        // slower, and by 4 kWh on a day that is 4 °C colder.
        var line = Of(10, "06:00").WithBus(bus => bus with { AuxiliaryKw = [new(-10, 30), new(20, 0)] });
        var scenario = line with
        {
            Trips = [line.Trips[0] with { EnergyFactor = 2 }],
            TemperatureC = DailyProfile.Constant(0),
            Uncertainty = new() { TravelTime = new Spread(0.1, 0), TemperatureSd = 4 },
        };

        var energy = TripEnergy.Of(new ScenarioIndex(scenario), scenario.Trips[0], scenario.VehicleTypes[0], 100);

        Assert.Equal(40, energy.Kwh, 1e-9);
        Assert.Equal(0.05, energy.Cv, 1e-9);
        Assert.Equal(0.1, energy.DayCv, 1e-9);
    }

    private static Scenario Linked(Scenario scenario) =>
        scenario with
        {
            Trips = [scenario.Trips[0] with { NextTripId = "t2" }, .. scenario.Trips.Skip(1)],
        };

    private static string Limit(Result result) => (string)JsonNode.Parse(result.ToJson())!["feedback"]!["limit"]!;
}
