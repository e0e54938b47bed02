using MathNet.Numerics.Distributions;

namespace SimOpt.Tests.Simulation;

public class SectionTests
{
    private static VehicleType Unit(Coupling coupling) => Bench.Bus with { Coupling = coupling, Capacity = 20 };

    /// <summary>
    /// One unit runs an outer section with 20 passengers, of whom 15 go on. A second joins it for the inner section,
    /// with 40, after a trip of its own and a turn that leaves it no slack.
    /// </summary>
    private static Bench Route(Coupling coupling, double outerKm = 10, Uncertainty? uncertainty = null)
    {
        var (leadKwh, followerKwh) = coupling == Coupling.LeadPowered ? (20, 0) : (10, 10);
        var basis = new Scenario
        {
            Rules = new() { MinTurnMinutes = 5, RepeatsDaily = false },
            Uncertainty = uncertainty ?? new(),
        };
        return new Bench { Type = Unit(coupling), Basis = basis }
            .Vehicle("1")
            .Trip("outer", "6:40", "7:00", outerKm, passengers: 20, next: "inner", through: 15)
            .Trip("inner", "7:00", "7:20", 10, kwh: leadKwh, passengers: 40)
            .Vehicle("2")
            .Trip("other", "5:55", "6:55", 10)
            .Trip("inner", "7:00", "7:20", 10, position: 2, kwh: followerKwh, passengers: 40);
    }

    private static double[] Left(SimulationResult result) =>
        [.. result.Trips.Select(trip => Math.Round(trip.PassengersLeft.Mean, 9))];

    [Theory]
    [InlineData(Coupling.LeadPowered)]
    [InlineData(Coupling.SelfPowered)]
    public void Sections_run_as_planned_and_wait_for_a_late_joining_unit(Coupling coupling)
    {
        var bench = Route(coupling);
        Assert.Empty(Study.Check(bench.Scenario, bench.Plan).Violations);

        var calm = bench.Simulate();
        var slow = bench.Simulate(new() { Days = 1, Stress = new(StressKind.Congestion, 0.1) });

        Assert.Equal(
            [0, 0, 40],
            new[] { Metric.DelayMinutes, Metric.PassengersLeft, Metric.EnergyKwh }.Select(calm.Mean)
        );
        Assert.Equal(6, slow.Trips[1].DelayMinutes.Mean, 1e-6);
        Assert.Equal("trip other to trip inner", Assert.Single(slow.Causes).Subject);
    }

    [Fact]
    public void Those_left_on_one_section_do_not_crowd_the_next()
    {
        var result = Route(Coupling.SelfPowered).Simulate(new() { Days = 1, Stress = new(StressKind.DemandSurge, 1) });

        // Of 40, 20 find room and 15 of those go on. With 50 more who board there, 25 find no room.
        Assert.Equal([20, 25, 0], Left(result));
    }

    [Fact]
    public void The_passengers_of_a_cancelled_section_count_once()
    {
        var result = Route(Coupling.SelfPowered, outerKm: 200).Simulate();

        // The joining unit runs on alone, with room for 20 of the 25 who board there.
        Assert.Equal([20, 5, 0], Left(result));
    }

    [Fact]
    public void A_sections_random_load_stays_a_poisson_count()
    {
        var bench = new Bench
        {
            Type = Bench.Bus with { Capacity = 20 },
            Basis = new() { Uncertainty = new() { Passengers = PassengerModel.Poisson } },
        }
            .Vehicle("1")
            .Trip("outer", "6:00", "7:00", 1, passengers: 6, next: "inner", through: 5)
            .Trip("inner", "7:00", "8:00", 1, passengers: 19);

        var result = bench.Simulate(new() { Days = 5000, Traces = false });

        var beyondCapacity = Enumerable.Range(21, 60).Sum(load => (load - 20) * Poisson.PMF(19, load));
        FigureAssert.Near(beyondCapacity, result.Trips[1].PassengersLeft);
    }

    [Fact]
    public void The_dispatcher_does_not_change_vehicles_between_linked_trips()
    {
        static int Exchanges(string? link) =>
            new Bench
            {
                Basis = new()
                {
                    Dispatch = Dispatch.Responsive,
                    Rules = new() { RepeatsDaily = false },
                },
            }
                .Vehicle("1")
                .Trip("a", "6:00", "7:00", 10, next: link)
                .Trip("b", "7:00", "8:00", 10)
                .Events(DayEventKind.Intervention, new() { Spares = 1, Stress = new(StressKind.Congestion, 0.5) })
                .Length;

        Assert.Equal((1, 0), (Exchanges(null), Exchanges("b")));
    }
}
