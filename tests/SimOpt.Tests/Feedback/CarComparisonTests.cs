using System.Text.Json.Nodes;
using SimOpt.Tests.Files;
using SimOpt.Tests.Simulation;
using static SimOpt.Tests.Feedback.Shuttles;

namespace SimOpt.Tests.Feedback;

/// <summary>
/// The cars have their window in both plans, and the reliable one has a second bus for 100. The formula makes 60 of the
/// cars and simulation about 30, which must not show in the difference.
/// </summary>
public sealed class CarComparisonTests : IDisposable
{
    private static readonly CarWindow Window = new()
    {
        From = Bench.At("11:00"),
        To = Bench.At("13:00"),
        PerHour = 6,
        KwhMean = 5,
        Use = WindowUse.Cars,
    };

    private static readonly CarDemand Cars = new()
    {
        PowerKw = 30,
        QueuePlaces = 0,
        FeePerKwh = 1,
        Windows = [Window],
    };

    private static readonly Scenario Shared = Of(10, "06:00", "07:05").Punctual(0.97) with
    {
        Sites = [Bench.Charger with { Cars = Cars }],
        Tariff = DailyProfile.Constant(0),
    };

    private static readonly Result Reliable = Study.Run(Shared, Quick with { Days = 200 });
    private static readonly Result Planned = Cheapest(Shared);

    private readonly Scratch scratch = new();

    [Fact]
    public void A_run_and_a_plan_are_both_priced_by_formula()
    {
        var comparison = Study.Compare(Reliable, Planned);

        Assert.InRange(Reliable.Cost.Total - Planned.Cost.Total, 125, 135);
        Assert.Equal(100, comparison["cost.total"].Difference!.Value, 1e-6);
        Assert.Equal(100, comparison["objective"].Difference!.Value, 1e-6);
        Assert.Equal(-100, Study.Compare(Planned, Reliable)["cost.total"].Difference!.Value, 1e-6);
        Assert.Contains(comparison.Verdict().Points, point =>
            point.EndsWith("both are priced by formula.", StringComparison.Ordinal)
        );
    }

    [Fact]
    public void Two_runs_keep_their_simulated_figures() =>
        Assert.Equal(Reliable.Cost.Total, Study.Compare(Reliable, Reliable)["cost.total"].A!.Value.Mean, 1e-6);

    [Theory]
    [InlineData(true, "With the cars of their simulated days")]
    [InlineData(false, "Without the cars")]
    public void A_stored_run_without_the_formulas_figures_keeps_its_costs_and_gets_fair_totals_beside_them(
        bool isSimulated,
        string note
    )
    {
        Reliable.Save(scratch["a"]);
        (isSimulated ? Study.Simulate(Planned, new() { Days = 200 }) : Planned).Save(scratch["b"]);
        var summary = JsonNode.Parse(File.ReadAllText(scratch["a/summary.json"]))!.AsObject();
        Assert.True(summary.Remove("cars_by_formula"));
        File.WriteAllText(scratch["a/summary.json"], summary.ToJsonString());

        var comparison = Study.Compare(scratch["a"], scratch["b"]);

        var cars = Reliable.Simulation!.Metrics;
        var revenue = isSimulated ? cars[Metric.CarRevenue].Mean : 0;
        var totals = FormattableString.Invariant($"{note}, A costs {200 - revenue:0.00} and B {100 - revenue:0.00}.");
        Assert.EndsWith(totals, comparison.Verdict().Points[^1], StringComparison.Ordinal);
        Assert.Equal(Reliable.Cost.Total, comparison["cost.total"].A!.Value.Mean, 1e-6);
        Assert.DoesNotContain("costs", comparison.Verdict().Headline, StringComparison.Ordinal);
    }

    public void Dispose() => scratch.Dispose();
}
