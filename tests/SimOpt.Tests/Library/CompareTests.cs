using SimOpt.Tests.Files;
using SimOpt.Tests.Reports;

namespace SimOpt.Tests.Library;

public sealed class CompareTests : IDisposable
{
    private readonly Scratch scratch = new();

    [Fact]
    public void Differences_are_measured_against_the_second_result()
    {
        var comparison = Study.Compare(Shuttle.Simulated(platoons: 3), Shuttle.Simulated(platoons: 4));

        Assert.Equal((-250, -0.25), (comparison["cost.total"].Difference, comparison["cost.total"].Change));
        Assert.Equal((0.75, 0), (comparison["seat_use"].A?.Mean, comparison["seat_use"].Difference));
        Assert.True(comparison[Metric.OnTimeShare].A is { } onTime && onTime.Low < onTime.High);
        Assert.Equal("Against B, A costs 25.0% less and uses 25.0% less energy.", comparison.Verdict().Headline);
        Assert.Contains("The two run different timetables, of 30 and 40 trips.", comparison.Verdict().Points);
    }

    [Fact]
    public void Saved_results_compare_as_they_did_in_memory()
    {
        var (a, b) = (Shuttle.Simulated(units: 2, name: "=模块"), Shuttle.Checked());
        a.Save(scratch["a"]);
        b.Save(scratch["b"]);
        var saved = Study.Compare(scratch["a"], scratch["b/summary.json"]);

        Assert.Equal(Study.Compare(a, b).Figures, saved.Figures);
        Assert.Equal(Study.Compare(a, b).Chart("seat use").ToSvg(), saved.Chart("seat use").ToSvg());
    }

    [Fact]
    public void Costs_in_two_currencies_are_not_subtracted()
    {
        var (scenario, plan) = Shuttle.Build();
        var comparison = Study.Compare(
            Study.Check(scenario, plan),
            Study.Check(scenario with { Currency = "CNY" }, plan)
        );

        Assert.Null(comparison["cost.total"].Difference);
        Assert.Equal("Against B, A uses the same energy.", comparison.Verdict().Headline);
    }

    [Theory]
    [InlineData("{", "not the summary")]
    [InlineData("[]", "not the summary")]
    [InlineData("""{"format": 1}""", "not the summary")]
    [InlineData("""{"format": 1, "vehicles": "many", "cost": 3}""", "not the summary")]
    [InlineData("""{"format": 2}""", "format 2")]
    public void Another_kind_of_file_is_refused(string json, string cause)
    {
        var file = scratch.Write("summary.json", json);
        var problem = Assert.Single(
            Assert.Throws<InputException>(() => Study.Compare(scratch.Folder, scratch.Folder)).Problems
        );
        Assert.Equal(file, problem.File);
        Assert.Contains(cause, problem.Cause, StringComparison.Ordinal);
    }

    public void Dispose() => scratch.Dispose();
}
