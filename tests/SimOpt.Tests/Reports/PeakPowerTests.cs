using SimOpt.Tests.Simulation;

namespace SimOpt.Tests.Reports;

public sealed class PeakPowerTests
{
    /// <summary>It plans to take 30 kWh in an hour, at 2 for each kW.</summary>
    private static Result Simulated(Uncertainty uncertainty)
    {
        var bench = new Bench
        {
            Site = Bench.Charger with { DemandChargePerKwDay = 2 },
            Basis = new() { Uncertainty = uncertainty },
        }
            .Vehicle("1")
            .Trip("a", "6:00", "7:00", 30)
            .Charge("7:00", "8:00", 30);
        return Study.Simulate(bench.Scenario, bench.Plan, new() { Days = 2 });
    }

    [Fact]
    public void A_bus_that_catches_up_pays_for_a_higher_peak_and_the_report_shows_both()
    {
        // It comes 15 minutes late, and takes its 30 kWh in the 45 that are left.
        var result = Simulated(new() { TravelTimeMean = 1.25 });

        Assert.Equal(60, result.Cost.DemandCharge, 1e-9);
        Assert.Equal(80, result.Simulation!.Mean(Metric.DemandCharge), 1e-6);
        Assert.Contains(
            "That cost includes 60.00 for the planned peak power. "
                + "The simulated days draw more, and pay 80 for it.",
            result.Verdict().Points
        );
        Assert.Matches(">depot<.*>30<.*>40<.*>40<.*>60<.*>80<", result.ToHtml());
    }

    [Fact]
    public void With_nothing_random_the_planned_charge_is_paid()
    {
        var result = Simulated(new());

        Assert.Equal(60, result.Simulation!.Mean(Metric.DemandCharge), 1e-6);
        Assert.DoesNotContain("peak power", result.ToString(), StringComparison.Ordinal);
    }
}
