using SimOpt.Planning.Connections;
using SimOpt.Planning.Duties;

namespace SimOpt.Tests.Planning;

/// <summary>
/// The catalogue's connections against the checker and the plan's own costs, which share no code with it.
/// </summary>
public class ConnectionCatalogueTests
{
    public static TheoryData<int> Seeds => [.. Enumerable.Range(1, 20)];

    [Theory]
    [MemberData(nameof(Seeds))]
    public void A_connection_needs_a_plug_just_when_the_checker_says_so_and_costs_what_its_rows_do(int seed)
    {
        var drawn = RandomScenarios.WithEverything(seed);
        var scenario = drawn with
        {
            Padding = new Padding(),
            Sites = [.. drawn.Sites.Select(site => site with { Cars = null })],
        };
        var instance = PlannerInstances.Of(scenario);
        var connections =
            from seat in instance.Seats.SelectMany(seats => seats)
            from next in instance.Seats.SelectMany(seats => seats)
            where next.Fleet == seat.Fleet && next.Trip.Index > seat.Trip.Index
            let catalogue = instance.Connections(seat.Fleet)
            from connection in catalogue.Between(
                seat.Trip,
                next.Trip,
                catalogue.Ways.Longlist(seat.Trip.To, next.Trip.From)
            )
            select (seat, connection, next);

        Assert.NotEmpty(connections);
        foreach (var (seat, connection, next) in connections)
        {
            var fleet = seat.Fleet;
            var duty = new ChargedDuty(
                instance,
                new Itinerary(fleet, [Step.Of(seat), .. connection.Steps, Step.Of(next)]),
                []
            );
            var faults = PlanChecker
                .Check(instance.Timetable.Index, new Schedule(instance, [duty]).ToPlan())
                .Where(fault =>
                    fault.Rule is PlanRule.Continuity or PlanRule.Standing && !fault.Message.Contains("not one depot")
                );
            var trips = fleet.PerDay + fleet.PerServiceSecond * (seat.Trip.Seconds + next.Trip.Seconds);
            var energy = instance.Timetable.BasePrice * (connection.Way.There.MostKwh + connection.Way.Onward.MostKwh);

            Assert.Equal(faults.Any(), connection.MustPlug);
            Assert.Equal(duty.Cost - trips, connection.Cost - energy, 1e-6);
        }
    }
}
