using SimOpt.Planning.Blocks;

namespace SimOpt.Tests.Blocks;

public sealed class BlockFillerTests
{
    [Fact]
    public void The_blocks_of_a_checked_plan_are_found_to_work() => Assert.All(Enumerable.Range(1, 30), seed =>
        {
            var scenario = Towns.Draw(seed);
            var planned = Study
                .Plan(
                    scenario,
                    new PlanOptions
                    {
                        Method = PlanMethod.AdaptiveGa,
                        IterationLimit = 0,
                        Threads = 1,
                    }
                )
                .Plan;
            var blocks = planned
                .Duties.Select(duty => new GivenBlock(duty.Vehicle, null, [.. duty.Trips.Select(trip => trip.TripId!)]))
                .ToList();

            var result = Study.Check(scenario, BlockFiller.Fill(scenario, blocks));

            Assert.Empty(result.Violations);
            Assert.All(result.Blocks, block => Assert.Empty(block.Faults));
            Assert.Equal(
                blocks.Select(block => block.TripIds),
                result.Plan.Duties.Select(duty => duty.Trips.Select(trip => trip.TripId!).ToList())
            );
        });

    [Fact]
    public void Any_assignment_simulates_and_its_verdicts_agree_with_the_checker() =>
        Assert.All(Enumerable.Range(1, 200), seed =>
        {
            var random = new Random(seed);
            var scenario = seed % 2 == 0 ? Towns.Draw(seed) : Towns.WithOperatingRules(Towns.Draw(seed), seed);
            var blocks = scenario
                .Trips.SelectMany(trip =>
                    Enumerable.Range(0, random.Next(3)).Select(_ => (Block: random.Next(4), Trip: trip))
                )
                .Append((Block: 0, Trip: scenario.Trips[0]))
                .Distinct()
                .OrderBy(row => row.Trip.Departure)
                .GroupBy(row => row.Block, row => row.Trip.Id)
                .Select(block => new GivenBlock($"block {block.Key}", null, [.. block]));

            var result = Study.Simulate(
                scenario,
                BlockFiller.Fill(scenario, [.. blocks]),
                new SimulationOptions
                {
                    Days = 1,
                    Threads = 1,
                    Traces = false,
                }
            );

            // What is filled in never breaks a rule on charging, and every breach has a fault of its own kind to
            // explain it.
            Assert.DoesNotContain(result.Violations, breach =>
                breach.Rule is PlanRule.Charging or PlanRule.ChargeLength or PlanRule.CarWindows
            );
            Assert.All(result.Blocks, block =>
            {
                Assert.DoesNotContain(block.Faults, fault => fault.Kind == BlockFaultKind.Rule);
                Assert.Equal(
                    result.Violations.Any(breach => breach.Vehicle == block.Duty.Vehicle),
                    block.Faults.Any(fault => fault.Kind != BlockFaultKind.Trip)
                );
            });
        });

    [Fact]
    public void A_pull_out_takes_as_many_slots_as_put_back_its_energy()
    {
        // The drive to B takes 30 kWh, a slot gives 10, and the trip home needs 95.
        var scenario = Sketch.Scenario(Sketch.Trip("1", "08:00", "09:00", 95, "B", "A")) with
        {
            Sites = [Sketch.Depot with { Chargers = 0 }, Sketch.Depot with { Id = "B", Depot = false }],
            Deadheads = [new("A", "B", 30, 30)],
            Rules = new Rules { RepeatsDaily = false, ChargeSlots = new ChargeSlots(10, 15) },
        };

        var plan = BlockFiller.Fill(scenario, [new GivenBlock("block", null, ["1"])]);

        Assert.Empty(Study.Check(scenario, plan).Violations);
    }
}
