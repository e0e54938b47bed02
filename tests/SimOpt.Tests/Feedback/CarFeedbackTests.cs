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
}
