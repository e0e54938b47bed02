using SimOpt.Simulation;

namespace SimOpt.Tests.Simulation;

public class RandomPlanTests
{
    private static void ForSeeds(int count, Action<int> check) => Assert.All(Enumerable.Range(0, count), check);

    [Fact]
    public void With_nothing_random_any_valid_plan_runs_exactly() => ForSeeds(300, seed =>
        {
            var (scenario, plan) = RandomPlans.Make(seed);
            var index = new ScenarioIndex(scenario);
            Assert.Empty(PlanChecker.Check(index, plan));

            var result = Simulator.Simulate(
                scenario with
                {
                    Dispatch = (Dispatch)(seed % 2),
                },
                plan,
                new SimulationOptions
                {
                    Days = 2,
                    ConsecutiveDays = 2,
                    Threads = 1,
                    Traces = false,
                }
            );

            Assert.Equal(
                [1, 1, 0, 0],
                new[]
                {
                    Metric.CleanDayShare,
                    Metric.OnTimeShare,
                    Metric.DelayMinutes,
                    Metric.NightShortfallKwh,
                }.Select(result.Mean)
            );
            Assert.Equal(plan.EnergyKwh, result.Mean(Metric.EnergyKwh), 1e-6);
            var cost = PlanCost.Of(index, plan);
            Assert.Equal(cost.Electricity, result.Mean(Metric.ElectricityCost), 1e-4);
            Assert.Equal(cost.DemandCharge, result.Metrics.GetValueOrDefault(Metric.DemandCharge).Mean, 1e-2);
            Assert.Equal(
                SiteLoad.OnGrid(scenario.Sites[0], plan.Charges()[Bench.Depot]).Max(load => load.Kw),
                result.Mean(Metric.PeakKw),
                1e-3
            );
            Assert.Equal(0, result.Sites.Sum(site => site.ChargerWaitMinutes.Mean), 1e-4);
        });

    [Fact]
    public void On_any_wild_day_the_physical_limits_hold() => ForSeeds(300, seed =>
        {
            var (scenario, plan) = RandomPlans.Make(seed);
            scenario = scenario with
            {
                Dispatch = (Dispatch)(seed % 2),
                Uncertainty = new()
                {
                    TravelTime = new Spread(0.3, 0.2),
                    Energy = new Spread(0.5, 1.5),
                    ChargerFailures = new ChargerFailures(5, 1),
                },
            };
            var (site, options) = (
                scenario.Sites[0],
                new SimulationOptions { Seed = seed, Spares = seed % 4 == 1 ? 1 : 0 }
            );

            var day = Simulator.Replay(scenario, plan, options, day: 1);

            var charges = day.Events.Where(entry => entry.Kind == DayEventKind.Charge).ToList();
            Assert.All(charges, charge =>
                Assert.InRange(
                    charges.Count(other => other.Start <= charge.Start && charge.Start < other.End),
                    0,
                    site.Chargers.Max
                )
            );
            Assert.InRange(
                day.Metrics[Metric.PeakKw],
                0,
                Math.Min(site.GridLimitKw ?? double.MaxValue, site.BoughtKwh(site.Chargers.Max * site.PowerKw)) + 0.1
            );
            Assert.All(day.Events, entry => Assert.InRange(entry.Soc ?? 0, 0, 1.0001));
            foreach (
                var rows in day
                    .Events.Where(entry => entry.Vehicle is not null && entry.End > entry.Start)
                    .GroupBy(entry => entry.Vehicle)
            )
                Assert.All(rows.Zip(rows.Skip(1)), pair => Assert.True(pair.First.End <= pair.Second.Start));
            foreach (
                var run in day
                    .Events.Where(entry => entry.Kind is DayEventKind.Trip or DayEventKind.LateTrip)
                    .GroupBy(entry => entry.TripId)
            )
                Assert.True(
                    Assert.Single(run.DistinctBy(unit => unit.Start)).Start
                        >= scenario.Trips.First(trip => trip.Id == run.Key).Departure
                );
            if (!day.Events.Any(entry => entry.Kind == DayEventKind.Stranded))
                Assert.Equal(0, day.Metrics[Metric.CancelledTrips]);
        });

    [Fact]
    public void A_day_does_not_depend_on_the_days_that_its_thread_did_before() => ForSeeds(20, seed =>
        {
            var (scenario, plan) = RandomPlans.Make(seed);
            scenario = scenario with
            {
                Dispatch = (Dispatch)(seed % 2),
                Uncertainty = new()
                {
                    TravelTime = new Spread(0.3, 0.2),
                    Energy = new Spread(0.5, 1),
                    ChargerFailures = new ChargerFailures(5, 1),
                },
            };
            List<SimulatedDay> days = [];
            var options = new SimulationOptions
            {
                Days = 10,
                Threads = 1,
                Traces = false,
                OnDay = days.Add,
            };

            Simulator.Simulate(scenario, plan, options);

            Assert.All(days, day =>
                Assert.Equal(day.Values, Simulator.Replay(scenario, plan, options, day.Day).Metrics.Values)
            );
        });
}
