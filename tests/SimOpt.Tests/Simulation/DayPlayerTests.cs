using SimOpt.Simulation;
using SimOpt.Simulation.Charging;
using SimOpt.Simulation.Schedules;

namespace SimOpt.Tests.Simulation;

public class DayPlayerTests
{
    private const double Hour = 3600;

    /// <summary>It uses 60 kWh, and gets them back from 23:30 to 0:30 at 75 kW from the grid.</summary>
    private static Bench Evening(VehicleType? type = null) =>
        new Bench
        {
            Type = type ?? Bench.Bus,
            Site = Bench.Charger with { Efficiency = 0.8 },
            Basis = new() { TemperatureC = DailyProfile.Constant(20) },
        }
            .Vehicle("1")
            .Trip("a", "20:30", "22:30", 60)
            .Charge("23:30", "24:30", 60);

    private static DayPlayer Player(Bench bench, AdjacentDays? adjacent = null) =>
        new(bench.Scenario, bench.Plan, new SimulationOptions(), adjacent);

    [Fact]
    public void A_day_starts_from_the_given_batteries_and_its_load_runs_past_midnight()
    {
        var day = Player(Evening()).Play(1, [30]);

        var vehicle = day.Vehicles[0];
        Assert.False(day.IsClean);
        Assert.Equal((0.1, -10, 90, 0), (vehicle.LowestSoc, vehicle.MarginKwh, vehicle.DeepestKwh, vehicle.MissingKwh));
        Assert.Equal((23.5 * Hour, 25 * Hour), (day.Loads[0][0].From, day.Loads[0][^1].To));
        Assert.All(day.Loads[0], draw => Assert.Equal(75, draw.Kw, 1e-9));
        Assert.Equal(90 / 0.8, day.BoughtKwh, 1e-9);
    }

    [Fact]
    public void A_run_feels_the_mean_of_the_given_hours()
    {
        var heated = Bench.Bus with { AuxiliaryKw = [new(0, 10), new(20, 0)] };
        var hourly = new double[23];
        (hourly[20], hourly[21], hourly[22]) = (16, 8, 0);
        var player = Player(Evening(heated));

        // Half an hour at 16 °C, an hour at 8 and half an hour at 0 have a mean of 8 °C, which takes 6 kW.
        Assert.Equal(60 + 2 * 6, player.Play(1, [], hourly).UsedKwh, 1e-9);
        Assert.Equal(60, player.Play(1, []).UsedKwh, 1e-9);
    }

    [Fact]
    public void An_earlier_start_tomorrow_cuts_the_night_short()
    {
        var day = Player(Evening(), new AdjacentDays(NextStarts: [24.25 * Hour])).Play(1, []);

        Assert.Equal(15, day.Vehicles[0].MissingKwh, 1e-9);
    }

    [Fact]
    public void Another_days_charge_keeps_its_charger()
    {
        var tomorrow = new Bench().Vehicle("2").Charge("24:00", "26:00", 10).Plan.Duties[0].Activities;

        var day = Player(Evening(), new AdjacentDays(Charges: tomorrow)).Play(1, []);

        Assert.Equal(
            [new GridDraw(23.5 * Hour, 24 * Hour, 75), new GridDraw(26 * Hour, 26.5 * Hour, 75)],
            day.Loads[0]
        );
    }

    [Fact]
    public void A_played_day_is_the_simulated_day_of_the_same_number()
    {
        var (scenario, plan) = RandomPlans.Make(seed: 5);
        scenario = scenario with
        {
            Uncertainty = new() { TravelTime = new Spread(0.3, 0.2), Energy = new Spread(0.2, 0.2) },
        };
        var options = new SimulationOptions { Seed = 3 };
        var player = new DayPlayer(scenario, plan, options).Copy();

        Assert.All([9, 2, 7], number =>
        {
            var (played, metrics) = (
                player.Play(number, []),
                Simulator.Replay(scenario, plan, options, number).Metrics
            );
            Assert.Equal(metrics[Metric.EnergyKwh], played.UsedKwh, 1e-9);
            Assert.Equal(metrics[Metric.ElectricityCost], played.ElectricityCost, 1e-9);
            Assert.Equal(metrics[Metric.OnTimeShare], (double)played.OnTimeTrips / played.Trips);
            Assert.Equal(metrics[Metric.CleanDayShare] == 1, played.IsClean);
        });
    }
}
