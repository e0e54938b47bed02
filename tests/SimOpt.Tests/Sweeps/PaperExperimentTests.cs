using SimOpt.Tests.Files;

namespace SimOpt.Tests.Sweeps;

public sealed class PaperExperimentTests
{
    [Fact]
    public void Route_203_without_sharing_costs_what_Ji_found()
    {
        var alone = Study.LoadExample("shared-chargers", "sites.hailong-lake.cars=null");

        var result = Study.Plan(alone, new PlanOptions { IterationLimit = 20 });

        Assert.Equal(1002.85, result.Objective, 2);
    }

    [Fact]
    public void A_charge_that_spans_two_bands_is_shared_between_them()
    {
        using var scratch = new Scratch();
        var scenario = scratch.Read(
            trips: Scratch.Header + "1,A,A,08:00,09:30,60\n",
            overrides: ["tariff=[{from: '06:00', price: 0.3}, {from: '23:00', price: 0.1}]", "sites.A.efficiency=0.8"]
        );
        static Activity Row(ActivityKind kind, string start, string end, double kwh) =>
            new()
            {
                Kind = kind,
                Start = ClockTime.Parse(start),
                End = ClockTime.Parse(end),
                From = "A",
                To = "A",
                EnergyKwh = kwh,
            };
        Activity[] day =
        [
            Row(ActivityKind.Trip, "8:00", "9:30", -60) with
            {
                TripId = "1",
                Position = 1,
            },
            Row(ActivityKind.Charge, "22:00", "25:00", 60),
        ];
        var design = new Design
        {
            BatteryKwh = new Dictionary<string, double> { ["bus"] = 100 },
            Chargers = new Dictionary<string, int> { ["A"] = 2 },
        };

        var use = new PlanUse(Result.Of(scenario, new Plan([new Duty("1", "bus", day)], design)));

        Assert.Equal(25, use.KwhByPrice[0.3], 9);
        Assert.Equal(50, use.KwhByPrice[0.1], 9);
        Assert.Equal((90, 90), (use.DrivingMinutes.Single(), use.MinutesPerCharger));
    }
}
