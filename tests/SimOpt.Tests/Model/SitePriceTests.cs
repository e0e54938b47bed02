using SimOpt.Tests.Files;

namespace SimOpt.Tests.Model;

/// <summary>
/// From a user's files to the cost: one bus of 100 kWh and one charger of 100 kW, for trips of 80 km.
/// </summary>
public sealed class SitePriceTests : IDisposable
{
    private const string Yaml = """
        trips: trips.csv
        vehicle_types:
          - {id: bus, battery_kwh: 100, soc: {min: 0.1, max: 1}, energy: {model: per-km, kwh: 1}}
        sites:
          - {id: D, depot: true, chargers: 1, power_kw: 100}
        tariff: 0.2
        """;

    private const string OneTrip = Scratch.Header + "a,D,D,6:00,9:00,80\n";

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("sites.D.efficiency=0.9", 80 / 0.9 * 0.2)]
    [InlineData(
        "tariff=[{from: '0:00', price: 0.09}, {from: '12:00', price: -0.02}, {from: '15:00', price: 0.12}]",
        -1.6
    )]
    [InlineData("tariff=prices.csv", 1.6)]
    public void The_plan_buys_its_losses_at_the_lowest_price(string setting, double cost)
    {
        scratch.Write("prices.csv", "time,price\n00:00,0.09\n12:00,0.02\n15:00,0.12\n");

        var result = Study.Plan(scratch.Read(Yaml, OneTrip, setting), new PlanOptions { IterationLimit = 3 });

        Assert.Equal(cost, result.Cost.Electricity, 1e-3);
        Assert.Equal(cost, result.LowerBound!.Value, 1e-3);
    }

    /// <summary>Each bus needs 70 kWh, which takes 42 of the 85 minutes between their trips.</summary>
    [Theory]
    [InlineData(0, true)]
    [InlineData(2, false)]
    public void Two_blocks_that_swap_at_a_charger_need_its_changeover(int minutes, bool works)
    {
        var trips =
            Scratch.Header + "a,D,D,6:00,8:00,80\nb,D,D,6:00,8:00,80\nc,D,D,9:25,11:00,80\nd,D,D,9:25,11:00,80\n";
        var scenario = scratch.Read(Yaml, trips, $"sites.D.changeover_minutes={minutes}");
        var blocks = scratch.Write("blocks.csv", "vehicle,trip_id\n1,a\n1,c\n2,b\n2,d\n");

        var result = Study.Check(scenario, Study.LoadPlan(scenario, blocks));

        Assert.Equal(works, result.Violations.Count == 0);
    }
}
