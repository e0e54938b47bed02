using SimOpt.Simulation;

namespace SimOpt.Tests.Simulation;

public class VehicleTests
{
    private static readonly Scenario NoNight = new() { Rules = new Rules { RepeatsDaily = false } };
    private static readonly VehicleType Unit = Bench.Bus with { Coupling = Coupling.LeadPowered, Capacity = 10 };

    private static SimulationOptions Slower(double share) =>
        new() { Days = 1, Stress = new Stress(StressKind.Congestion, share) };

    [Fact]
    public void A_five_minute_layover_after_an_hour_is_late_as_often_as_the_lognormal_says()
    {
        var result = new Bench { Basis = NoNight with { Uncertainty = new() { TravelTime = new Spread(0.1, 0) } } }
            .Vehicle("1")
            .Trip("a", "8:00", "9:00", 10)
            .Trip("b", "9:05", "10:05", 10)
            .Simulate(new() { Days = 100_000, Traces = false });

        FigureAssert.Near(1 - 0.0960, result.Trips[1].OnTimeShare);
        FigureAssert.Near(1 - 0.0960 / 2, result.Metrics[Metric.OnTimeShare]);
        var cause = Assert.Single(result.Causes);
        Assert.Equal("trip a to trip b", cause.Subject);
        FigureAssert.Near(0.0960, cause.PerDay);
    }

    [Fact]
    public void The_days_factor_and_the_trips_factor_multiply()
    {
        var result = new Bench { Basis = NoNight with { Uncertainty = new() { Energy = new Spread(0.2, 0.1) } } }
            .Vehicle("1")
            .Trip("a", "8:00", "9:00", 10)
            .Simulate(new() { Days = 50_000, Traces = false });

        FigureAssert.Near(10, result.Trips[0].EnergyKwh);
        Assert.Equal(10 * Math.Sqrt(1.04 * 1.01 - 1), result.Trips[0].EnergySdKwh, 0.04);
    }

    [Fact]
    public void One_late_platoon_delays_two_later_ones()
    {
        // Trip a takes 72 min. With 2 min to turn, its units are ready at 9:14, and the units that waited for them
        // leave only then.
        var bench = new Bench
        {
            Type = Unit,
            Basis = new()
            {
                Rules = new Rules { RepeatsDaily = false, MinTurnMinutes = 2 },
            },
        }
            .Vehicle("1")
            .Trip("a", "8:00", "9:00", 5, 1, 10)
            .Trip("b", "9:05", "9:15", 5, 2, 0)
            .Vehicle("2")
            .Trip("a", "8:00", "9:00", 5, 2, 0)
            .Trip("c", "9:10", "9:20", 5, 2, 0)
            .Vehicle("3")
            .Trip("b", "9:05", "9:15", 5, 1, 10)
            .Trip("d", "9:20", "9:30", 5)
            .Vehicle("4")
            .Trip("c", "9:10", "9:20", 5, 1, 10);

        var result = bench.Simulate(Slower(0.2));

        Assert.Equal([0, 9, 4, 8], result.Trips.Select(trip => Math.Round(trip.DelayMinutes.Mean, 6)));
        Assert.Equal(
            [("trip a to trip b", 2.0), ("trip a to trip c", 1.0)],
            result.Causes.Select(cause => (cause.Subject, cause.PerDay.Mean))
        );
    }

    [Fact]
    public void A_vehicle_that_is_early_waits_and_its_first_trip_needs_no_turn()
    {
        var bench = new Bench
        {
            Basis = new()
            {
                Rules = new Rules { RepeatsDaily = false, MinTurnMinutes = 5 },
            },
        }
            .Vehicle("1")
            .Deadhead(Bench.Depot, "far", "-1:50", "0:10", 3)
            .Trip("a", "0:10", "1:00", 10, at: "far")
            .Trip("b", "2:00", "3:00", 10, at: "far");

        Assert.Equal(["1 -01:50–00:10"], bench.Events(DayEventKind.Deadhead));
        Assert.Equal(["1 00:10–01:00", "1 02:00–03:00"], bench.Events(DayEventKind.Trip));
    }

    [Fact]
    public void A_duty_that_cannot_work_says_where_and_by_how_much()
    {
        var bench = new Bench { Basis = NoNight }
            .Vehicle("1")
            .Trip("a", "6:00", "7:00", 45)
            .Trip("b", "7:00", "8:00", 45)
            .Trip("c", "8:00", "9:00", 40, passengers: 7)
            .Trip("d", "9:00", "10:00", 40);

        var result = bench.Simulate();

        var vehicle = result.Vehicles[0];
        Assert.Equal(
            ("trip b", 1.0, 90.0),
            (vehicle.FailsOn, vehicle.StrandedShare.Mean, Math.Round(vehicle.ShortfallKwh.Mean, 6))
        );
        Assert.Equal(["1 08:15–08:15"], bench.Events(DayEventKind.Stranded));
        Assert.Equal(
            [2, 0.5, 0, 0, 100, 7],
            new[]
            {
                Metric.CancelledTrips,
                Metric.OnTimeShare,
                Metric.CleanDayShare,
                Metric.LowestSoc,
                Metric.EnergyKwh,
                Metric.PassengersLeft,
            }.Select(result.Mean)
        );
    }

    [Fact]
    public void A_platoon_goes_on_without_a_stranded_unit_and_leaves_passengers()
    {
        var result = new Bench { Type = Unit, Basis = NoNight }
            .Vehicle("1")
            .Trip("a", "6:00", "7:00", 120)
            .Trip("b", "8:00", "9:00", 10, 1, 20, passengers: 17)
            .Vehicle("2")
            .Trip("b", "8:00", "9:00", 10, 2, 0)
            .Simulate();

        var trip = result.Trips[1];
        Assert.Equal(
            (1, 1, 7, 10),
            (trip.OnTimeShare.Mean, trip.ShortShare.Mean, trip.PassengersLeft.Mean, result.Vehicles[1].EnergyKwh.Mean)
        );
    }

    [Fact]
    public void The_next_unit_leads_from_where_the_lead_runs_empty()
    {
        // Two units use 2 kWh a km, so the lead lasts for 50 of the 60 km.
        var result = new Bench { Type = Unit, Basis = NoNight }
            .Vehicle("1")
            .Trip("a", "6:00", "7:00", 60, 1, 120)
            .Vehicle("2")
            .Trip("a", "6:00", "7:00", 60, 2, 0)
            .Simulate();

        Assert.Equal([100, 10], result.Vehicles.Select(vehicle => Math.Round(vehicle.EnergyKwh.Mean, 6)));
        Assert.Equal(0, result.Mean(Metric.CancelledTrips));
    }

    [Fact]
    public void Poisson_passengers_beyond_the_capacity_are_left()
    {
        var expected = Enumerable
            .Range(11, 60)
            .Sum(load => (load - 10) * MathNet.Numerics.Distributions.Poisson.PMF(9, load));

        var result = new Bench
        {
            Type = Unit,
            Basis = NoNight with { Uncertainty = new() { Passengers = PassengerModel.Poisson } },
        }
            .Vehicle("1")
            .Trip("a", "6:00", "7:00", 10, passengers: 9)
            .Simulate(new() { Days = 20_000, Traces = false });

        FigureAssert.Near(expected, result.Metrics[Metric.PassengersLeft]);
    }

    [Fact]
    public void Temperature_moves_the_regression_model()
    {
        var model = new RegressionEnergy
        {
            Intercept = 0,
            LogKm = 1,
            LogMass = 0,
            LogMinutes = 0,
            PerDegree = 0.02,
            BestTemperatureC = 40,
            BodyKg = 1000,
            BatteryWhPerKg = 100,
            PassengerKg = 60,
            MeanLoadShare = 0.5,
        };
        var basis = NoNight with
        {
            TemperatureC = DailyProfile.Constant(0),
            Uncertainty = new() { TemperatureSd = 8 },
        };

        var result = new Bench { Type = Bench.Bus with { Energy = model }, Basis = basis }
            .Vehicle("1")
            .Trip("a", "6:00", "7:00", 10)
            .Simulate(new() { Days = 20_000, Traces = false });

        FigureAssert.Near(10 * Math.Exp(0.02 * 40 + 0.16 * 0.16 / 2), result.Metrics[Metric.EnergyKwh]);
    }

    [Fact]
    public void Two_plans_meet_the_same_trips()
    {
        var basis = NoNight with { Uncertainty = new() { Energy = new Spread(0.2, 0.1) } };
        var options = new SimulationOptions { Days = 5 };

        var one = new Bench { Basis = basis }
            .Vehicle("1")
            .Trip("a", "6:00", "7:00", 10)
            .Trip("b", "8:00", "9:00", 10)
            .Simulate(options);
        var two = new Bench { Basis = basis }
            .Vehicle("x")
            .Trip("b", "8:00", "9:00", 10)
            .Vehicle("y")
            .Trip("a", "6:00", "7:00", 10)
            .Simulate(options);

        Assert.Equal(one.Trips.Select(trip => trip.EnergyKwh), two.Trips.Reverse().Select(trip => trip.EnergyKwh));
    }

    [Fact]
    public void A_trip_that_the_plan_leaves_out_is_cancelled_and_one_that_it_invents_is_refused()
    {
        var bench = new Bench { Basis = NoNight }
            .Vehicle("1")
            .Trip("a", "6:00", "7:00", 10)
            .Vehicle("2")
            .Trip("b", "6:00", "7:00", 10);
        var options = new SimulationOptions { Days = 1 };

        Assert.Equal(
            1,
            Simulator
                .Simulate(bench.Scenario, bench.Plan with { Duties = [bench.Plan.Duties[0]] }, options)
                .Mean(Metric.CancelledTrips)
        );
        var error = Assert.Throws<InputException>(() =>
            Simulator.Simulate(bench.Scenario with { Trips = [bench.Scenario.Trips[0]] }, bench.Plan, options)
        );
        Assert.Contains("trip 'b'", error.Message, StringComparison.Ordinal);
    }
}
