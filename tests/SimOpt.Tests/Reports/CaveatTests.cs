using SimOpt.Tests.Files;
using SimOpt.Tests.Simulation;

namespace SimOpt.Tests.Reports;

public sealed class CaveatTests
{
    private const string Marked = """
        format: 1
        name: "Line # 5"                  # published; the rest is assumed
        trips: trips.csv
        vehicle_types:
          - id: bus
            battery_kwh: 100              # Assumed
            soc: {min: 0.2, max: 1}
            energy: {model: per-km, kwh: 1}
        sites:
          - id: A
            depot: true
            chargers: 1
            power_kw: 60                  # proposed
        uncertainty:                      # assumed, for want of measurements
          travel_time: {cv: 0.06}
          energy: {cv: 0.08}
        """;

    private static string Points(double[] lagMinutes, double? target = null)
    {
        var basis = new Scenario
        {
            Uncertainty = new() { DepartureLagMinutes = lagMinutes },
            Reliability = new() { OnTimeShare = target },
        };
        var bench = new Bench { Basis = basis }
            .Vehicle("1")
            .Trip("a", "6:00", "7:00", 10)
            .Charge("8:00", "9:00", 10);
        return string.Join(' ', Study.Simulate(bench.Scenario, bench.Plan, new() { Days = 20 }).Verdict().Points);
    }

    [Fact]
    public void With_no_lag_the_verdict_warns_that_real_punctuality_will_be_lower()
    {
        Assert.Contains("knock-on delay only, and real figures will be lower", Points([]), StringComparison.Ordinal);
        Assert.Contains("cover sampling alone", Points([]), StringComparison.Ordinal);
        Assert.DoesNotContain("knock-on delay only", Points([0, 1, 9]), StringComparison.Ordinal);
    }

    [Fact]
    public void A_target_is_called_out_of_reach_only_if_the_lag_alone_misses_it()
    {
        Assert.Contains(
            "the lag alone leaves 62.5% on time",
            Points([0, 1, 9], target: 0.63),
            StringComparison.Ordinal
        );
        Assert.DoesNotContain("No plan can reach", Points([0, 1, 9], target: 0.62), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("name=x", "vehicle_types[].battery_kwh, sites[].power_kw and uncertainty")]
    [InlineData("vehicle_types.bus.battery_kwh=90", "sites[].power_kw and uncertainty")]
    [InlineData(
        "uncertainty.energy.cv=0.1",
        "vehicle_types[].battery_kwh, sites[].power_kw and uncertainty.travel_time"
    )]
    public void The_keys_marked_as_assumed_are_named_until_they_are_replaced(string setting, string named)
    {
        using var scratch = new Scratch();
        File.WriteAllText(scratch["scenario.yaml"], Marked);
        File.WriteAllText(scratch["trips.csv"], "trip_id,from,to,departure,arrival,distance_km\na,A,A,6:00,7:00,10\n");

        var sentence = SimOpt.Reports.Caveats.Intervals(Study.Load(scratch.Folder, setting));

        Assert.EndsWith($"The scenario marks as assumed: {named}.", sentence, StringComparison.Ordinal);
    }
}
