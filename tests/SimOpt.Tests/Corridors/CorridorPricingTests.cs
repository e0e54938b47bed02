namespace SimOpt.Tests.Corridors;

public class CorridorPricingTests
{
    private static readonly Corridor Line10 = Lines.Line10.Corridor!;

    [Fact]
    public void Todays_line_has_the_reference_cost_and_battery()
    {
        var today = CorridorPricing.Today(Line10);
        var cost = CorridorPricing.Of(Line10, today);

        Assert.Equal(26.83, today.BatteryKwh, 0.005);
        Assert.Equal(17_382.59, cost.PassengerTime, 0.005);
        Assert.Equal(20_193.95, cost.Total - cost.PassengerTime, 0.005);
        Assert.Equal(37_576.54, CorridorPricing.TodayObjective(Lines.Line10), 0.005);
    }

    [Fact]
    public void The_best_known_design_has_the_reference_cost_and_battery()
    {
        var cost = CorridorPricing.Of(Line10, Lines.BestKnown);

        Assert.Equal(8.08, CorridorBattery.SmallestKwh(Line10, Lines.BestKnown), 0.005);
        Assert.Equal(14_406.08, cost.PassengerTime, 0.005);
        Assert.Equal(10_286.79, cost.Total - cost.PassengerTime, 0.005);
    }

    [Fact]
    public void Both_directions_need_the_same_battery()
    {
        var random = new Random(1);
        for (var i = 0; i < 200; i++)
        {
            var design = Lines.BestKnown with
            {
                ChargersKm = [.. Lines.BestKnown.StopsKm.Skip(1).SkipLast(1).Where(_ => random.Next(5) == 0)],
            };
            var back = CorridorBattery.Depths(Line10, design, design.StopsKm.Reverse()).Max(stop => stop.Arriving);
            Assert.Equal(back, CorridorBattery.DeepestKwh(Line10, design), 1e-9);
        }
    }

    [Fact]
    public void Nobody_sits_through_a_stop_near_which_every_journey_ends()
    {
        var corridor = Line10 with { Stops = [new("A", 0, 0, 0), new("B", 2, 100, 100), new("C", 4, 0, 0)] };
        var design = new CorridorDesign
        {
            StopsKm = [0, 2, 4],
            HeadwayMinutes = 6,
            BatteryKwh = 10,
        };

        var hours = PassengerHours.Of(corridor, new CorridorDemand(corridor), design);

        Assert.Equal(0, hours.Riding);
        Assert.Equal(2 * 200 * 0.5 / 2, hours.Walking, 1e-9);
    }
}
