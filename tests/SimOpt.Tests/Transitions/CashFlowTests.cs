namespace SimOpt.Tests.Transitions;

public sealed class CashFlowTests
{
    private static readonly UnitPrice Diesel = new(300, LifeYears: 10);

    [Fact]
    public void The_present_value_is_that_worked_by_hand()
    {
        // Two diesels are renewed for 60 a year and run for 100. In 2028 one makes way for a bus of 400 that lasts 4
        // years, with a battery of 100 that lasts 2.
        var fuelOnly = new TransitionStage
        {
            Assets = [new(AssetKind.FuelVehicles, "diesel", 2, Diesel)],
            OtherCost = 100,
        };
        Asset[] bought =
        [
            new(AssetKind.ElectricVehicles, "bus", 1, new(400, LifeYears: 4)),
            new(AssetKind.Batteries, "bus", 200, new(0.5, LifeYears: 2)),
        ];
        var mixed = new TransitionStage
        {
            Assets = [new(AssetKind.FuelVehicles, "diesel", 1, Diesel), .. bought],
            Purchases = bought,
            OtherCost = 60,
            ElectricityBill = new Figure(10, 9, 11),
        };

        var flow = new CashFlow([(2027, fuelOnly), (2028, mixed)], fuelOnly, discountRate: 0.25, horizonYears: 4);

        // After 2030 the bus has a quarter of its life left, and the second battery half.
        Assert.Equal([2027, 2028, 2029, 2030, 2031], flow.Years.Select(year => year.Year));
        Assert.Equal([160, 600, 100, 200, -150], flow.Years.Select(year => year.Total.Mean));
        Assert.Equal(160 + 480 + 64 + 102.4 - 61.44, flow.PresentValue.Mean, 1e-9);
        Assert.Equal(0.8 + 0.64 + 0.512, flow.PresentValue.High - flow.PresentValue.Mean, 1e-9);
        Assert.Equal(160 + 128 + 102.4 + 81.92, flow.FuelOnlyPresentValue.Mean, 1e-9);
    }

    [Theory]
    [InlineData(0, 90)]
    [InlineData(0.25, 100)] // 100 now and 100 in a year are worth 180.
    public void The_yearly_payments_over_a_life_are_worth_the_price(double rate, double payment)
    {
        Assert.Equal(payment, new UnitPrice(180, LifeYears: 2).PerYear(rate), 1e-9);
        Assert.Equal(180, UnitPrice.FromDailyCost(payment / 365, lifeYears: 2, rate).Price, 1e-9);
    }
}
