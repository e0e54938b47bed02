using SimOpt.Tests.Simulation;
using static SimOpt.Tests.Feedback.Shuttles;

namespace SimOpt.Tests.Feedback;

public class CarFeedbackTests
{
    /// <summary>
    /// The formula sells a busy charger's every hour: 2 h × 30 kW = 60. With no place to queue, Erlang's loss formula
    /// at a load of 1 keeps it busy only half the time. The window is worth 40 to the buses, as the second bus that a
    /// midday charge saves.
    /// </summary>
    [Fact]
    public void SimulatedCarFiguresChangeTheChoiceOfWindows()
    {
        CarWindow Window(string from, string to, double perHour, WindowUse use) =>
            new()
            {
                From = Bench.At(from),
                To = Bench.At(to),
                PerHour = perHour,
                KwhMean = 5,
                KwhVariance = 1,
                Use = use,
            };
        var cars = new CarDemand
        {
            PowerKw = 30,
            QueuePlaces = 0,
            FeePerKwh = 1,
            Windows = [Window("11:00", "13:00", 6, WindowUse.Choose)],
        };
        var scenario = Of(70, "10:00", "13:00")
            .WithBus(bus => bus with { Costs = new VehicleCosts { VehiclePerDay = 40 } }) with
        {
            Sites = [Bench.Charger with { Cars = cars }],
            Tariff = DailyProfile.Constant(0),
        };

        var byFormula = Study.Plan(scenario, new() { IterationLimit = 0 });
        var simulated = Study.Run(scenario, Quick with { Days = 10 });

        Assert.Equal((2, 1), (byFormula.Vehicles, byFormula.Plan.Design.CarWindows[Bench.Depot].Count));
        Assert.Equal((1, 0), (simulated.Vehicles, simulated.Plan.Design.CarWindows[Bench.Depot].Count));
        Assert.InRange(simulated.Estimates!.CarWindows.Single().Revenue, 27, 31);
    }

    /// <summary>
    /// At a load a, Erlang's loss formula keeps one charger busy for a share a / (1 + a) of the time. That is a half at
    /// a load of 1, and 0.425 on average if the load is lognormal with a cv of 1.
    /// </summary>
    [Fact]
    public void BusyAndQuietDaysLowerTheRevenueThatThePlannerCountsOn()
    {
        var window = new CarWindow
        {
            From = Bench.At("09:00"),
            To = Bench.At("21:00"),
            PerHour = 6,
            KwhMean = 5,
        };
        var cars = new CarDemand
        {
            PowerKw = 30,
            QueuePlaces = 0,
            FeePerKwh = 1,
            Windows = [window],
        };
        var scenario = Of(10, "06:00") with
        {
            Sites = [Bench.Charger with { Cars = cars }],
            Uncertainty = new() { CarsDayCv = 1 },
            Reliability = new() { OnTimeShare = 0.95 },
        };

        var result = Study.Run(scenario, Quick with { Days = 10 });

        Assert.Equal(0.425, result.Estimates!.CarWindows.Single().Revenue / (12 * 30), 0.02);
        Assert.Empty(result.Rounds);
    }

    /// <summary>
    /// At an elasticity of 0.5, four times the fee halves the load of 1, and so keeps the charger busy for a third of
    /// the time.
    /// </summary>
    [Fact]
    public void A_higher_fee_keeps_cars_away_in_the_figures_that_the_planner_counts_on()
    {
        var window = new CarWindow
        {
            From = Bench.At("09:00"),
            To = Bench.At("21:00"),
            PerHour = 6,
            KwhMean = 5,
        };
        var cars = new CarDemand
        {
            PowerKw = 30,
            QueuePlaces = 0,
            FeePerKwh = 4,
            FeeResponse = new FeeResponse(ReferenceFee: 1, Elasticity: 0.5),
            Windows = [window],
        };
        var scenario = Of(10, "06:00") with { Sites = [Bench.Charger with { Cars = cars }] };

        var result = Study.Run(scenario, Quick with { Days = 10 });

        Assert.Equal(1 / 3.0, result.Estimates!.CarWindows.Single().Revenue / (4 * 12 * 30), 0.015);
    }
}
