using SimOpt.Planning.Corridors;

namespace SimOpt.Tests.Corridors;

/// <summary>
/// What the search of a line claims, and what it does not, when it is cut short or has margins to keep.
/// </summary>
public class CorridorProofTests
{
    /// <summary>
    /// A km takes 1 kWh, and a charge gives 4.5. Stops at km 6 and 10 need a battery of 6 kWh. The evenly spaced ones,
    /// at km 4 and 10, need 6.2.
    /// </summary>
    private static readonly Scenario Tight = Lines.Line10.Changed(c =>
        c with
        {
            StopCount = 4,
            GridKm = 2,
            KwhPerKm = 1,
            ChargerKw = 180,
            SocMin = 0,
            BatteryKwh = 6.1,
        }
    );

    private static readonly CancellationToken Cancelled = new(canceled: true);

    [Fact]
    public void With_margins_the_bound_never_passes_brute_force_and_ends_at_it()
    {
        var allowances = new CorridorAllowances { EnergyFactor = 1.2 };
        var (solved, cutShort) = (0, 0);
        for (var seed = 1000; seed < 1060; seed++)
        {
            var scenario = Lines.Small(seed) with
            {
                Padding = new() { RecoveryMinutes = 3, EnergyReserveShare = 0.25 },
            };
            var sameWithoutMargins = Lines
                .Small(seed)
                .Changed(c =>
                    c with
                    {
                        KwhPerKm = 1.2 * c.KwhPerKm,
                        SocMin = c.SocMin + 0.25 * (1 - c.SocMin),
                        TerminalHours = c.TerminalHours + 3 / 60.0,
                    }
                );
            if (BruteForce.Best(sameWithoutMargins) is not { } best)
                continue;
            var problem = new CorridorProblem(scenario, allowances);
            double Bound(int? rounds)
            {
                var options = new PlanOptions { IterationLimit = rounds };
                return new ExactDesigner(problem, new(), options, new(limit: null))
                    .Solve(start: null)
                    .LowerBound!.Value;
            }

            double[] earlyBounds = [Bound(0), Bound(2), Bound(5), Bound(10)];
            Assert.All(earlyBounds, bound => Assert.InRange(bound, 0, best + 1e-4));
            Assert.Equal(best, Bound(null), 1e-4);
            solved++;
            cutShort += earlyBounds[^1] < best - 1e-4 ? 1 : 0;
        }

        Assert.True(solved > 30 && cutShort > 5, $"{solved} lines were possible, and {cutShort} were cut short.");
    }

    [Fact]
    public void A_bound_above_the_plan_is_withheld_and_rounding_is_not()
    {
        static Solution With(double? bound) =>
            CorridorPlanner.SolutionOf(Lines.Line10, Lines.BestKnown, bound, StopReason.Optimal, TimeSpan.Zero);
        var objective = With(null).Objective;

        var wrong = DisprovedBounds.Expecting(() => With(objective + 0.01));
        var rounded = With(objective + 1e-8);

        Assert.Equal((null, StopReason.Finished), (wrong.LowerBound, wrong.Stop));
        Assert.Equal((objective, StopReason.Optimal), (rounded.LowerBound, rounded.Stop));
    }

    [Fact]
    public void A_search_that_fails_does_not_call_a_possible_line_impossible()
    {
        Assert.Equal([0, 6, 10, 14.7], CorridorPlanner.Solve(Tight, new()).Plan.Design.Corridor!.StopsKm);
        Assert.Contains("some may exist. Allow it more iterations", Cause(Tight, new() { IterationLimit = 0 }));
        Assert.Contains("some may exist. Allow it more time", Cause(Tight, new() { Cancellation = Cancelled }));
    }

    [Fact]
    public void Only_the_exact_method_calls_a_battery_too_small_and_it_names_the_reserve()
    {
        var padded = Tight with { Padding = new() { EnergyReserveShare = 0.2 } };

        Assert.Contains("less its reserve, cannot run the line", Cause(padded, new()));
        Assert.Contains("corridor-ga found no stops", Cause(padded, new() { Method = PlanMethod.CorridorGa }));
    }

    [Theory]
    [InlineData(PlanMethod.Auto)]
    [InlineData(PlanMethod.CorridorGa)]
    public void A_spent_budget_stops_the_largest_line_after_its_first_step(PlanMethod method)
    {
        var largest = Lines.Line10.Changed(c =>
            c with
            {
                GridKm = 0.005,
                StopCount = Choice.Between(2, 3000),
                HeadwayMinutes = Choice.Between(1, 1440),
            }
        );
        var steps = new StepCounter();

        var solution = CorridorPlanner.Solve(
            largest,
            new()
            {
                Method = method,
                TimeLimit = TimeSpan.Zero,
                Progress = steps,
            }
        );

        Assert.Equal((StopReason.TimeLimit, 1), (solution.Stop, steps.Count));
        Assert.InRange(solution.Plan.Design.Corridor!.HeadwayMinutes, 5, 120);
    }

    private static string Cause(Scenario scenario, PlanOptions options) =>
        Assert.Throws<NoPlanException>(() => CorridorPlanner.Solve(scenario, options)).Message;

    private sealed class StepCounter : IProgress<StageProgress>
    {
        public int Count { get; private set; }

        public void Report(StageProgress value) => Count++;
    }
}
