using SimOpt.Tests.Files;
using SimOpt.Tests.Simulation;

namespace SimOpt.Tests.Sweeps;

/// <summary>Ten cars an hour for ten hours, each of which takes 10 kWh, at a reference fee of 1.</summary>
public sealed class FeeResponseTests : IDisposable
{
    private const string Yaml =
        Scratch.Yaml
        + """
              - id: B
                chargers: 50
                power_kw: 50
                cars:
                  power_kw: 600
                  fee_per_kwh: 2
                  fee_response: {reference_fee: 1, elasticity: 0.5}
                  windows: [{from: "08:00", to: "18:00", per_hour: 10, kwh_mean: 10, use: cars}]

            """;

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void Twice_the_fee_at_an_elasticity_of_a_half_brings_a_root_of_a_half_of_the_cars()
    {
        var scenario = scratch.Read(Yaml);

        var queue = Study.Queue(scenario, new QueueOptions { Simulation = new() { Days = 1000 } });
        var planned = Study.Plan(scenario, new PlanOptions { IterationLimit = 1 });

        FigureAssert.Near(70.71, queue.Simulation.Metrics[Metric.CarsArrived], slack: 0.01);
        Assert.Equal(7.071 / 60 / 50, queue.Formulas[0].Load, 6);
        Assert.Equal(70.711 * 10 * 2, Math.Abs(planned.Cost.CarRevenue), 1);
    }

    [Theory]
    [InlineData("fee_per_kwh=0", "fee_per_kwh")]
    [InlineData("fee_per_kwh=1e-12", "cars an hour")]
    [InlineData("fee_response.reference_fee=0", "reference_fee")]
    [InlineData("fee_response.elasticity=-0.5", "elasticity")]
    public void A_response_that_gives_no_rate_is_refused(string setting, string cause) =>
        Assert.Contains(cause, Assert.Single(scratch.Problems(Yaml, overrides: $"sites.B.cars.{setting}")).Cause);

    /// <summary>
    /// One charger that a car holds for an hour earns fee × a / (1 + a) by Erlang's formula, at a = 10 / fee² cars an
    /// hour. That is highest at a fee of √10.
    /// </summary>
    [Theory]
    [InlineData(2, "highest at fee_per_kwh = 3,", false)]
    [InlineData(0.5, "highest at fee_per_kwh = 9,", true)]
    public void A_sweep_names_the_best_fee(double elasticity, string best, bool isAtEdge)
    {
        scratch.Read(Yaml);
        var sweep = new Sweep
        {
            Scenario = scratch.Folder,
            Command = SweepJob.Queue,
            Set =
            [
                "sites.B.chargers=1",
                "sites.B.cars.power_kw=10",
                FormattableString.Invariant($"sites.B.cars.fee_response.elasticity={elasticity}"),
            ],
            Vary = [SweepAxis.Parse("sites.B.cars.fee_per_kwh=1,3,9")],
        };

        var said = Study.Sweep(sweep, new SweepOptions { EachPoint = new() { Days = 100 } }).Verdict().Points[0];

        Assert.Contains(best, said);
        Assert.Equal(isAtEdge, said.Contains("highest fee tried"));
    }
}
