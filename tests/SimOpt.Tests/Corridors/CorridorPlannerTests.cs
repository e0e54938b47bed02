using SimOpt.Planning.Corridors;

namespace SimOpt.Tests.Corridors;

public class CorridorPlannerTests
{
    private static readonly PlanOptions Genetic = new() { Method = PlanMethod.CorridorGa, IterationLimit = 10 };
    private static readonly Solution Optimum = CorridorPlanner.Solve(Lines.Line10, new());

    [Fact]
    public void Line_10_is_solved_to_proven_optimality()
    {
        Assert.InRange(Optimum.Objective, 24_000, 24_692.88);
        Assert.Equal(StopReason.Optimal, Optimum.Stop);
        Assert.Equal(0, Optimum.Gap!.Value, 1e-9);
    }

    [Fact]
    public void The_exact_method_equals_brute_force()
    {
        var (solved, impossible) = (0, 0);
        for (var seed = 0; seed < 300; seed++)
        {
            var scenario = Lines.Small(seed);
            if (BruteForce.Best(scenario) is { } best)
            {
                var objective = CorridorPlanner.Solve(scenario, new()).Objective;
                Assert.True(
                    Math.Abs(objective - best) < 1e-4,
                    $"Seed {seed} gives {objective}, and brute force {best}."
                );
                solved++;
            }
            else
            {
                Assert.Throws<NoPlanException>(() => CorridorPlanner.Solve(scenario, new()));
                impossible++;
            }
        }

        Assert.True(solved > 200 && impossible > 10, $"{solved} lines were possible and {impossible} were not.");
    }

    [Fact]
    public void The_charger_model_is_exact_for_given_stops_and_headway()
    {
        foreach (var battery in new double?[] { null, 9, 15 })
        {
            var scenario = Lines.Line10.Changed(c =>
                c with
                {
                    StopsKm = CorridorPricing.Today(c).StopsKm,
                    HeadwayMinutes = 5,
                    BatteryKwh = battery,
                }
            );
            Assert.Equal(
                CorridorPlanner.Solve(scenario, new()).Objective,
                CorridorPlanner.Solve(scenario, Genetic).Objective,
                1e-4
            );
        }
    }

    [Fact]
    public void The_genetic_method_repeats_with_its_seed_and_claims_no_bound()
    {
        var scenario = Lines.Line10.Changed(c => c with { GridKm = 0.5, StopCount = Choice.Between(6, 9) });
        var optimum = CorridorPlanner.Solve(scenario, new()).Objective;

        var solution = CorridorPlanner.Solve(scenario, Genetic);

        Assert.InRange(solution.Objective, optimum - 1e-6, 1.05 * optimum);
        Assert.Equal(solution.Objective, CorridorPlanner.Solve(scenario, Genetic).Objective);
        Assert.Null(solution.LowerBound);
    }

    [Fact]
    public void Capacity_limits_the_headway()
    {
        // 250 passengers an hour pass the busiest point.
        var solution = CorridorPlanner.Solve(Lines.Line10.Changed(c => c with { Capacity = 25 }), new());

        Assert.Equal(6, solution.Plan.Design.Corridor!.HeadwayMinutes);
    }

    [Fact]
    public void Padding_adds_layover_and_leaves_part_of_the_battery_unused()
    {
        var scenario = Lines.Line10 with
        {
            Padding = new() { RecoveryMinutes = 4, EnergyReserveShare = 0.25 },
        };

        var design = CorridorPlanner.Solve(scenario, new()).Plan.Design.Corridor!;

        Assert.Equal(4, design.RecoveryMinutes);
        Assert.Equal(design.BatteryKwh * 0.75, CorridorBattery.SmallestKwh(scenario.Corridor!, design), 1e-6);
    }

    [Theory]
    [InlineData(PlanMethod.Auto)]
    [InlineData(PlanMethod.CorridorGa)]
    public void A_cancelled_search_hands_back_a_checked_design(PlanMethod method)
    {
        var solution = CorridorPlanner.Solve(
            Lines.Line10,
            new() { Method = method, Cancellation = new CancellationToken(canceled: true) }
        );

        Assert.Equal(StopReason.Cancelled, solution.Stop);
        Assert.Empty(CorridorCheck.Violations(Lines.Line10, solution.Plan));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(12)]
    [InlineData(20)]
    public void A_search_cut_short_keeps_a_true_bound(int rounds)
    {
        var solution = CorridorPlanner.Solve(Lines.Line10, new() { IterationLimit = rounds });

        Assert.Equal(StopReason.IterationLimit, solution.Stop);
        Assert.InRange(Optimum.Objective, solution.LowerBound!.Value, solution.Objective + 1e-6);
    }

    [Fact]
    public void A_fine_grid_starts_from_the_best_design_on_a_coarser_one()
    {
        var solution = CorridorPlanner.Solve(
            Lines.Line10.Changed(c => c with { GridKm = 0.01 }),
            new() { IterationLimit = 0 }
        );

        Assert.InRange(solution.Objective, 24_000, 24_750);
    }

    [Fact]
    public void An_impossible_line_names_its_cause()
    {
        static string Cause(Func<Corridor, Corridor> change) =>
            Assert.Throws<NoPlanException>(() => CorridorPlanner.Solve(Lines.Line10.Changed(change), new())).Message;

        Assert.Contains("needs a bus every 0.72 min", Cause(c => c with { Capacity = 3 }));
        Assert.Contains("room for 2 to 9 stops", Cause(c => c with { GridKm = 2 }));

        // Today's longest link is 2.5 km: 2.5 × 1.46 / 0.8 = 4.5625 kWh.
        Assert.Contains(
            "One of 4.57 kWh can",
            Cause(c => c with { BatteryKwh = 4, StopsKm = CorridorPricing.Today(c).StopsKm })
        );
    }

    [Fact]
    public void A_method_must_fit_the_kind_of_scenario()
    {
        Assert.Throws<InputException>(() => CorridorPlanner.Solve(Lines.Line10, new() { Method = PlanMethod.Diving }));
        Assert.Throws<InputException>(() => CorridorPlanner.RequireFit(new Scenario(), PlanMethod.CorridorGa));
    }
}
