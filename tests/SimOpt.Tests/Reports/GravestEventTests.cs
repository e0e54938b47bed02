using SimOpt.Reports;
using SimOpt.Tests.Simulation;

namespace SimOpt.Tests.Reports;

public sealed class GravestEventTests
{
    private static List<DayEvent> Gravest(Bench bench) =>
        [
            .. ReplaySection.Gravest(
                Study.Simulate(bench.Scenario, bench.Plan, new() { Days = 1 }).Simulation!.Replay!.Events
            ),
        ];

    [Fact]
    public void The_longest_delays_are_listed_though_they_come_last()
    {
        // Each trip takes 33 minutes of its 30, so each leaves 3 minutes later than the one before.
        var bench = new Bench { Basis = new() { Uncertainty = new() { TravelTimeMean = 1.1 } } }.Vehicle("1");
        for (var i = 0; i < 30; i++)
            bench.Trip($"t{i}", $"{new ClockTime(1800 * (10 + i))}", $"{new ClockTime(1800 * (11 + i))}", 1);

        Assert.Equal(
            Enumerable.Range(15, 15).Reverse().Select(i => $"t{i}"),
            Gravest(bench).Select(entry => entry.TripId)
        );
    }

    [Fact]
    public void A_battery_is_ranked_by_its_deepest_shortfall_and_not_its_first()
    {
        var bench = new Bench()
            .Vehicle("early")
            .Trip("a", "6:00", "7:00", 85)
            .Vehicle("deep")
            .Trip("b", "8:00", "9:00", 81)
            .Trip("c", "9:00", "10:00", 15);

        var events = Gravest(bench);

        Assert.Equal(["deep", "early"], events.Select(entry => entry.Vehicle));
        Assert.Equal([16, 5], events.Select(entry => entry.Severity));
    }
}
