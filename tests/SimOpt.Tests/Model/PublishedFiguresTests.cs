namespace SimOpt.Tests.Model;

public class PublishedFiguresTests
{
    [Fact]
    public void Units_of_16_kwh_use_the_energies_of_Chang_2024()
    {
        var index = new ScenarioIndex(Study.Load(Repository.Scenario("modular-route")));
        var unit = index.Types["unit"];

        var kwh = index
            .Scenario.Trips.Select(trip => index.TripKwh(trip, unit, 16, unit.UnitsFor(trip.Passengers)))
            .ToList();

        Assert.Equal([7.13, 8.08, 4.22], kwh.Take(3).Select(energy => Math.Round(energy, 2)));
        Assert.Equal(880.02, kwh.Sum(), 2);
    }

    [Fact]
    public void The_cars_of_route_203_are_priced_as_in_Ji_2023()
    {
        var site = Study.Load(Repository.Scenario("shared-chargers")).Sites[0];

        var (waiting, revenue) = CarPricing.Day(site, 6, [true, true, true, true, false, true, true, true], null);

        Assert.Equal(421.18, waiting, 2);
        Assert.Equal(1837.52, revenue, 2);
    }
}
