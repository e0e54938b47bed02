using SimOpt.Simulation;
using SimOpt.Simulation.Statistics;

namespace SimOpt.Tests.Simulation;

public class LargeInputTests
{
    [Theory]
    [InlineData(2, 1)]
    [InlineData(19, 16)]
    [InlineData(20, 17)]
    [InlineData(230, 45)]
    public void Bands_are_the_order_statistics_of_each_minute(int dayCount, int minutes)
    {
        var random = new Random(dayCount);
        float[]? Day(int day) =>
            day % 30 == 1 ? null : [.. Enumerable.Range(0, minutes).Select(_ => random.NextSingle())];
        var days = Enumerable.Range(0, dayCount).Select(Day).ToArray();

        var (low, high) = DayBands.Of(days, minutes);

        var sorted = Enumerable
            .Range(0, minutes)
            .Select(minute => days.Select(day => day?[minute] ?? 0).Order().ToList())
            .ToList();
        Assert.Equal(sorted.Select(values => values[dayCount / 20]), low);
        Assert.Equal(sorted.Select(values => values[^(dayCount / 20 + 1)]), high);
    }

    [Fact]
    public void Of_many_sites_all_have_figures_and_the_busiest_have_traces()
    {
        var bench = new Bench().Vehicle("1").Trip("a", "6:00", "7:00", 10).Charge("8:00", "9:00", 10);
        Site[] sites =
        [
            .. Enumerable.Range(1, 2999).Select(i => Bench.Charger with { Id = $"idle {i}" }),
            Bench.Charger,
        ];
        var design = bench.Plan.Design with { Chargers = sites.ToDictionary(site => site.Id, _ => 1) };

        var result = Simulator.Simulate(
            bench.Scenario with
            {
                Sites = sites,
            },
            bench.Plan with
            {
                Design = design,
            },
            new() { Days = 2 }
        );

        Assert.Equal(3000, result.Sites.Count);
        Assert.Equal(200, result.PowerTraces.Count);
        Assert.Equal(10, result.PowerTraces.Single(trace => trace.Name == Bench.Depot).High.Max());
    }
}
