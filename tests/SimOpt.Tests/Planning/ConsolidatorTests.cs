using SimOpt.Planning.Bounds;
using SimOpt.Planning.Charging;
using SimOpt.Planning.Common;
using SimOpt.Planning.Connections;
using SimOpt.Planning.Designs;
using SimOpt.Planning.Duties;
using SimOpt.Planning.Instances;
using SimOpt.Planning.Problem;
using SimOpt.Planning.Sites;

namespace SimOpt.Tests.Planning;

public class ConsolidatorTests
{
    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void Charges_dealt_out_in_slices_come_together_at_no_cost(int seed)
    {
        // Six buses each need 80 min on two chargers, which fills the cheap hours from 22:00 to 02:00. The last is back
        // only at 23:00.
        var scenario = Sketch.Scenario([
            .. Enumerable
                .Range(0, 6)
                .Select(bus => Sketch.Trip($"t{bus}", bus < 5 ? "08:00" : "07:00", bus < 5 ? "20:00" : "23:00", 80)),
        ]) with
        {
            Sites = [Sketch.Depot with { Chargers = 2 }],
            Tariff = Sketch.Steps(("02:00", 1), ("22:00", 0.1)),
        };
        var timetable = new Timetable(scenario);
        var instance = new Instance(
            timetable,
            new DesignQueue(timetable, FlowBound.Of(timetable)).KindestToBuses([100])
        );
        var (random, slices) = (new Random(seed), Enumerable.Range(0, 6).Select(_ => new List<Charge>()).ToArray());
        for (var from = 22 * 3600; from < 26 * 3600; from += 600)
        {
            var present = Enumerable.Range(0, 6).Where(bus => instance.Trips[bus].Arrival <= from);
            foreach (var bus in present.OrderBy(bus => (slices[bus].Count, random.Next())).Take(2).ToList())
                slices[bus].Add(new Charge(0, instance.Sites[0], from, from + 600, 10));
        }

        var sliced = new Schedule(
            instance,
            [
                .. instance.Seats.Zip(slices, (seats, charges) =>
                    new ChargedDuty(instance, new Itinerary(seats[0].Fleet, [Step.Of(seats[0])]), charges)
                ),
            ]
        );

        var tidy = Consolidator.Run(sliced, slack: 1e-6, Budget.Unlimited);

        Assert.InRange(Consolidator.Breaks(sliced), 25, 42);
        Assert.InRange(Consolidator.Breaks(tidy), 0, 3);
        Assert.Equal(6 * 100 + 480 * 0.1, tidy.Cost, 1e-6);
        Assert.Empty(PlanChecker.Check(timetable.Index, tidy.ToPlan()));
    }

    [Fact]
    public void Chargers_are_added_while_each_saves_more_than_it_costs()
    {
        // The free hour takes one bus for each charger. The three buses would otherwise pay 60, 60 and 5.
        int[] distances = [60, 60, 5];
        var scenario = Sketch.Scenario([
            .. distances.Select((km, bus) => Sketch.Trip($"t{bus}", "08:00", "20:00", km)),
        ]) with
        {
            Sites = [Sketch.Depot with { Chargers = Choice.Between(1, 3), ChargerPerDay = 10 }],
            Tariff = Sketch.Steps(("22:00", 0), ("23:00", 1)),
        };
        var instance = PlannerInstances.Of(scenario);
        Itinerary[] buses = [.. instance.Seats.Select(seats => new Itinerary(seats[0].Fleet, [Step.Of(seats[0])]))];
        var (crowded, _) = ChargeScheduler.Run(instance, [], buses, [1], budget: null);

        var tidy = Consolidator.Run(crowded, slack: 0, Budget.Unlimited);

        Assert.Equal([2], tidy.Chargers);
        Assert.Equal(300 + 2 * 10 + 5, tidy.Cost, 1e-6);
    }
}
