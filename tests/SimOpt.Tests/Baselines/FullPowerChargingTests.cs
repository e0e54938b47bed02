using SimOpt.Planning.Sites;
using SimOpt.Tests.Planning;

namespace SimOpt.Tests.Baselines;

/// <summary>The site model's quick answers, on which the baselines rest, against a table of every minute.</summary>
public class FullPowerChargingTests
{
    private const int Minute = 60;
    private const int MinutesPerDay = 1440;

    [Fact]
    public void The_cheapest_start_is_the_earliest_of_the_cheapest_minutes()
    {
        var random = new Random(1);
        for (var draw = 0; draw < 200; draw++)
        {
            var changes = Enumerable.Range(0, random.Next(6)).Select(_ => Minute * random.Next(MinutesPerDay));
            var edges = SiteModel.EdgesOfDay(changes);
            var premiums = Array.ConvertAll(edges, _ => random.Next(4));
            var curve = new PremiumCurve(edges, edge => premiums[Array.IndexOf(edges, edge)]);
            int At(int minute) =>
                premiums[Array.FindLastIndex(edges, edge => edge <= ClockTime.WithinDay(minute * Minute))];
            var from = random.Next(-200, 2000);
            var length = random.Next(1, 100);
            var to = from + length + random.Next(600);
            int Total(int start) => Enumerable.Range(start, length).Sum(At);

            var (start, premium) = curve.Cheapest(from * Minute, to * Minute, length * Minute);

            var expected = Enumerable.Range(from, to - from - length + 1).MinBy(Total);
            Assert.Equal(expected * Minute, start);
            Assert.Equal((double)Total(expected) / length, premium, 1e-9);
        }
    }

    [Theory]
    [InlineData(2, 1000)]
    [InlineData(5, 150)]
    public void The_first_stretch_at_full_power_has_a_charger_and_the_grid_to_spare(int chargers, double gridKw)
    {
        // Either limit leaves room for two vehicles at 60 kW. No charge may be shorter than 10 minutes.
        var scenario = Sketch.Scenario(Sketch.Trip("t", "08:00", "09:00", 10)) with
        {
            Sites = [Sketch.Depot with { Chargers = chargers, GridLimitKw = gridKw }],
            Rules = new Rules { MinChargeMinutes = 10 },
        };
        var site = PlannerInstances.Of(scenario).Sites[0];
        var bookings = new SiteBookings(site);
        var inUse = new int[MinutesPerDay];
        var random = new Random(2);
        for (var draw = 0; draw < 150; draw++)
        {
            var from = random.Next(2 * MinutesPerDay);
            var to = from + random.Next(1, 90);
            bool IsFree(int minute) => minute < to && inUse[minute % MinutesPerDay] < 2;
            var start = Enumerable
                .Range(from, to - from)
                .FirstOrDefault(first => Enumerable.Range(first, 10).All(IsFree), to);
            var free = Enumerable.Range(start, to - start).TakeWhile(IsFree).ToList();

            var found = bookings.FirstAtFullPower(new Stay(0, site, from * Minute, to * Minute, ByDay: true));

            Assert.Equal((start * Minute, (start + free.Count) * Minute), found);
            bookings.Load.Add(start * Minute, (start + free.Count) * Minute, 1, 60);
            free.ForEach(minute => inUse[minute % MinutesPerDay]++);
        }
    }
}
