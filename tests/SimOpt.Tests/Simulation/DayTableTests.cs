using System.Text;
using SimOpt.Files;

namespace SimOpt.Tests.Simulation;

public class DayTableTests
{
    [Fact]
    public void It_writes_numbers_as_the_other_tables_do()
    {
        var random = new Random(1);
        double[] edges = [0, -1e-9, 1, -2.5, 0.000001, 0.9999996, 100, 1e12, double.NaN];
        var days = Enumerable
            .Range(1, 3000)
            .Select(day => new SimulatedDay(
                day,
                ["a", "b"],
                [edges[day % edges.Length], (random.NextDouble() - 0.3) * Math.Pow(10, day % 12 - 5)]
            ))
            .ToList();
        using var stream = new MemoryStream();

        DayTable.Write(stream, days);

        var expected = CsvText.Write(
            ["day", "a", "b"],
            days.Select(day => new object?[] { day.Day, day.Values[0], day.Values[1] })
        );
        Assert.Equal(expected, Encoding.UTF8.GetString(stream.ToArray()));
    }
}
