namespace SimOpt.Tests.Simulation;

public class DispatcherTests
{
    private static readonly Scenario Responsive = new()
    {
        Dispatch = Dispatch.Responsive,
        Rules = new Rules { RepeatsDaily = false },
    };
    private static readonly Site NoCharger = Bench.Charger with { Chargers = 0 };

    [Fact]
    public void A_plan_that_works_is_left_alone()
    {
        var result = new Bench { Basis = new() { Dispatch = Dispatch.Responsive } }
            .Vehicle("1")
            .Trip("a", "5:00", "6:00", 80)
            .Charge("6:30", "7:30", 60)
            .Trip("b", "8:00", "9:00", 60)
            .Charge("23:00", "25:00", 80)
            .Vehicle("2")
            .Trip("c", "15:00", "16:00", 40)
            .Charge("25:00", "26:00", 40)
            .Simulate();

        Assert.Equal((0, 1), (result.Mean(Metric.Interventions), result.Mean(Metric.CleanDayShare)));
    }

    [Fact]
    public void A_fuller_unit_takes_the_lead()
    {
        var result = new Bench
        {
            Basis = Responsive,
            Site = NoCharger,
            Type = Bench.Bus with { Coupling = Coupling.LeadPowered },
        }
            .Vehicle("1")
            .Trip("a", "6:00", "7:00", 70)
            .Trip("b", "8:00", "9:00", 10, 1, 20)
            .Vehicle("2")
            .Trip("b", "8:00", "9:00", 10, 2, 0)
            .Simulate();

        Assert.Equal(1, result.Mean(Metric.CleanDayShare));
        Assert.Equal([20, 70], result.Vehicles.Select(vehicle => vehicle.EnergyKwh.Mean).Order());
    }

    [Fact]
    public void An_idle_vehicle_takes_a_late_ones_trip_and_hands_over_its_own()
    {
        var bench = new Bench { Basis = Responsive, Site = NoCharger }
            .Vehicle("1")
            .Trip("a", "6:00", "8:00", 10)
            .Trip("b", "8:00", "8:10", 10)
            .Vehicle("2")
            .Trip("c", "9:00", "9:10", 10);

        var trips = bench.Events(DayEventKind.Trip, new() { Stress = new Stress(StressKind.Congestion, 0.1) });

        Assert.Equal(["1 06:00–08:12", "2 08:00–08:11", "1 09:00–09:11"], trips);
    }

    [Fact]
    public void A_spare_saves_a_duty_that_is_too_long()
    {
        var bench = new Bench { Basis = Responsive, Site = NoCharger }
            .Vehicle("1")
            .Trip("a", "6:00", "7:00", 70)
            .Trip("b", "8:00", "9:00", 70);

        Assert.Equal(1, bench.Simulate().Mean(Metric.CancelledTrips));
        Assert.Equal(["1 06:00–07:00", "spare 1 08:00–09:00"], bench.Events(DayEventKind.Trip, new() { Spares = 1 }));
    }

    [Fact]
    public void A_vehicle_that_has_finished_takes_a_stranded_ones_trips()
    {
        var bench = new Bench { Basis = Responsive, Site = NoCharger }
            .Vehicle("1")
            .Trip("a", "6:00", "7:00", 120)
            .Trip("b", "8:00", "9:00", 10)
            .Trip("c", "9:00", "10:00", 10)
            .Vehicle("2")
            .Trip("d", "5:00", "7:30", 10);

        Assert.Equal(["a 06:00–07:00"], bench.Events(DayEventKind.Cancelled));
    }

    [Fact]
    public void An_added_charge_fills_a_gap_and_yields_to_a_planned_one()
    {
        var bench = new Bench { Basis = Responsive, Type = Bench.Bus }
            .Vehicle("1")
            .Trip("a", "6:00", "7:00", 70)
            .Trip("b", "9:00", "10:00", 40)
            .Vehicle("2")
            .Trip("c", "5:00", "7:10", 70)
            .Charge("7:10", "7:30", 20)
            .Trip("d", "7:30", "11:00", 30);

        Assert.Equal(["1 07:00–07:10", "2 07:10–07:30", "1 07:30–07:50"], bench.Events(DayEventKind.Charge));
        Assert.Equal(1, bench.Simulate().Mean(Metric.CleanDayShare));
    }
}
