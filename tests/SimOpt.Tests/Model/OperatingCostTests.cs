namespace SimOpt.Tests.Model;

/// <summary>The costs of the <see cref="MixedDepot"/>'s plan, worked by hand.</summary>
public sealed class OperatingCostTests : IDisposable
{
    private const double Rounding = 1e-9;

    /// <summary>The first bus takes 54.3 kWh from 20:45 to 21:45, at an efficiency of 0.8.</summary>
    private const double FirstBusKw = 54.3 / 0.8;

    /// <summary>The second takes 17 kWh in the 20 minutes from 21:50.</summary>
    private const double SecondBusKw = 17 / 0.8 * 3;

    private readonly MixedDepot depot = new();

    public void Dispose() => depot.Dispose();

    [Fact]
    public void Each_part_is_priced()
    {
        var cost = depot.Check().Cost;

        Assert.Equal(2 * 100 + 80, cost.Vehicles);
        Assert.Equal(4 + 10, cost.Chargers);
        Assert.Equal(3 * 2 + 2 * 1, cost.Charges);
        Assert.Equal(2 * 3, cost.LineChanges);
        Assert.Equal(60 * 0.5, cost.ServiceDistance);
        Assert.Equal(40 * 0.4 * 1.5, cost.Fuel, Rounding);
        Assert.Equal(30 * -0.1 + 54.3 / 0.8 * 0.3 + 17 / 0.8 * (0.3 + 0.1) / 2, cost.Electricity, Rounding);
        Assert.Equal(0.1 * FirstBusKw + 0.5 * FirstBusKw / 2, cost.DemandCharge, Rounding);
        Assert.Equal(407.36875, cost.Total, Rounding);
    }

    [Fact]
    public void Line_changes_and_fuel_have_weights() =>
        Assert.Equal(407.36875 + 6 - 24, depot.Check("weights={line_changes: 2, fuel: 0}").Objective, Rounding);

    [Fact]
    public void A_trip_with_no_line_is_no_change_of_line()
    {
        depot.Edit("trips.csv", "2,Y,", "2,,");
        Assert.Equal(0, depot.Check().Cost.LineChanges);
    }

    [Theory]
    [InlineData("16:00", "21:00", 0, FirstBusKw)]
    [InlineData("16:00", "20:45", 0, 0)]
    [InlineData("16:00", "20:35", 30, FirstBusKw / 2)]
    [InlineData("16:00", "21:00", 60, FirstBusKw / 4)]
    [InlineData("22:00", "06:00", 0, SecondBusKw)]
    [InlineData("22:00", "30:00", 15, SecondBusKw * 2 / 3)]
    [InlineData("23:00", "20:50", 0, FirstBusKw)]
    [InlineData("03:00", "03:00", 60, FirstBusKw * 3 / 4 + SecondBusKw / 6)]
    public void A_timed_peak_is_the_highest_reading_that_meets_its_hours(string from, string to, int window, double kw)
    {
        var result = depot.Check(
            "sites.D.demand_charge_per_kw_day=0",
            $"sites.D.demand_charges=[{{from: '{from}', to: '{to}', per_kw_day: 1}}]",
            $"sites.D.demand_window_minutes={window}"
        );

        Assert.Equal(kw, result.Cost.DemandCharge, 1e-6);
    }

    [Fact]
    public void The_tally_counts_what_a_depot_would()
    {
        var result = depot.Check();
        var tally = PlanTally.Of(new ScenarioIndex(result.Scenario), result.Plan);

        Assert.Equal((2, 3), (tally.LineChanges, tally.PlugIns));
        Assert.Equal(20 / 110.0, tally.EmptyShare, Rounding);
        Assert.Equal(30 + (54.3 + 17) / 0.8, tally.BoughtKwh, Rounding);
        Assert.Equal(16 * 2.5 + 0.4 * tally.BoughtKwh, tally.Co2Kg, Rounding);
    }

    [Theory]
    [InlineData(-30, 12)]
    [InlineData(5, 7)]
    [InlineData(10, 2)]
    [InlineData(25, 5)]
    [InlineData(45, 6)]
    public void Each_unit_draws_its_auxiliary_load_beside_the_scaled_model(double celsius, double kw)
    {
        var type = Sketch.Bus with { AuxiliaryKw = [new(0, 12), new(10, 2), new(30, 6)] };
        var drive = new Drive(Km: 10, Minutes: 30, celsius, BatteryKwh: 100, Units: 2);

        Assert.Equal(2 * (10 * 1.5 + kw / 2), type.Kwh(drive, energyFactor: 1.5), Rounding);
    }

    [Fact]
    public void A_type_that_is_given_fuel_reads_as_one_without_a_battery()
    {
        var type = Sketch.Bus with { AuxiliaryKw = [new(0, 12)], Fuel = new FuelUse(0.4) };

        Assert.Equal(0, type.BatteryKwh.Max);
        Assert.Equal(0, type.Kwh(new Drive(Km: 10, Minutes: 30, Celsius: 0, BatteryKwh: 0)));
        Assert.Equal(100, (type with { Fuel = null }).BatteryKwh.Max);
    }
}
