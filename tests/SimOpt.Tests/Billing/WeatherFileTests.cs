using SimOpt.Files;
using SimOpt.Tests.Files;
using static System.FormattableString;
using static SimOpt.Tests.Billing.PriceTableTests;

namespace SimOpt.Tests.Billing;

public sealed class WeatherFileTests : IDisposable
{
    private static readonly DateOnly Day = new(2027, 3, 9);

    private readonly Scratch scratch = new();
    private readonly Reading reading = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void ATypicalYearServesALeapYear()
    {
        var weather = WeatherFile.Read(Epw(hour => hour.Day + hour.Hour / 100.0), 2028, reading);

        Assert.Equal(28.05, weather.At(new DateOnly(2028, 2, 29), 5), 9);
        Assert.Equal(1, weather.At(new DateOnly(2028, 3, 1), 0));
        Assert.Equal(1.01, weather.At(new DateOnly(2028, 12, 31), 25), 9);
        Assert.Equal(10.02, weather.On(new DateOnly(2028, 3, 9), firstHour: 4).At(ClockTime.Parse("26:30")), 9);
        Assert.Contains(reading.Notes, note => note.Contains("29 February"));
    }

    [Fact]
    public void StandardTimeIsAnHourBehindTheClockInSummer()
    {
        var weather = WeatherFile.Read(Epw(hour => hour.Hour), 2027, reading, "America/Chicago");

        Assert.Equal((12, 11), (weather.At(Day, 12), weather.At(new DateOnly(2027, 7, 1), 12)));
    }

    [Fact]
    public void ALeapDayIsDroppedFromAnotherYear()
    {
        var weather = Table("time,celsius", Hours(2024).Select(hour => Row(hour, hour.Day)));

        Assert.Equal((28, 1), (weather.MeanOn(new DateOnly(2027, 2, 28)), weather.MeanOn(new DateOnly(2027, 3, 1))));
    }

    [Fact]
    public void AShortGapIsBridged()
    {
        var weather = WeatherFile.Read(
            Epw(hour => hour is { DayOfYear: 68, Hour: > 3 and < 9 } ? 99.9 : hour.Hour),
            2027,
            reading
        );

        Assert.Equal(6, weather.At(Day, 6), 9);
        Assert.Contains(reading.Notes, note => note.Contains("5 in all"));
    }

    [Fact]
    public void ALongGapIsRefusedWithItsRow()
    {
        var path = Epw(hour => hour.DayOfYear == 2 ? 99.9 : 5);

        var problem = Assert.Single(
            Assert.Throws<InputException>(() => WeatherFile.Read(path, 2027, reading)).Problems
        );

        Assert.Equal(
            (8 + 24, "After this row, for 1 January 23:00, 24 hours have no temperature."),
            (problem.Line, problem.Cause)
        );
    }

    [Theory]
    [InlineData("temperature_c", 20)]
    [InlineData("Air temperature (°F)", 68)]
    [InlineData("tempF", 68)]
    [InlineData("temperature_k", 293.15)]
    public void TheHeaderGivesTheUnit(string header, double value) =>
        Assert.Equal(20, Table($"time,{header}", Hours(2027).Select(hour => Row(hour, value))).MeanOn(Day), 9);

    [Theory]
    [InlineData(75, "temperature_f")]
    [InlineData(290, "temperature_k")]
    public void AnotherUnitThatIsNotNamedIsRefused(double value, string header)
    {
        var rows = Hours(2027).Select(hour => Row(hour, hour.DayOfYear > 1 ? value : 50));

        var problem = Assert.Single(Assert.Throws<InputException>(() => Table("time,temperature", rows)).Problems);

        Assert.Equal(26, problem.Line);
        Assert.Contains(header, problem.Remedy);
    }

    [Theory]
    [InlineData("date,hour,temp", "{0:yyyy-MM-dd},{1},{0:%H}")]
    [InlineData("Date;Time;Temperature", "{0:dd.MM.yyyy};{0:HH:mm};{0:%H},0")]
    [InlineData("month,day,hour,temperature", "{0:%M},{0:%d},{0:%H},{0:%H}")]
    public void TheMomentMayStandInSeveralColumns(string header, string layout)
    {
        var rows = Hours(2027)
            .Select(hour =>
                string.Format(System.Globalization.CultureInfo.InvariantCulture, layout, hour, hour.Hour + 1)
            );

        Assert.Equal(7, Table(header, rows).At(Day, 7));
        Assert.Empty(reading.Notes);
    }

    [Fact]
    public void AChoiceAmongColumnsIsSaid()
    {
        Table("time,temp,felt_temperature", Hours(2027).Select(hour => Row(hour, 5) + ",2"));

        Assert.Contains("from the column 'felt_temperature'", Assert.Single(reading.Notes));
    }

    /// <summary>A typical year, whose months come from different years.</summary>
    private string Epw(Func<DateTime, double> celsius)
    {
        var rows = Hours(2027)
            .Select(hour =>
                Invariant(
                    $"{1980 + hour.Month},{hour.Month},{hour.Day},{hour.Hour + 1},0,?9?9,{celsius(hour)},-16.1,73"
                )
            );
        return scratch.Write(
            "town.epw",
            string.Join("\r\n", ["LOCATION,Town", .. Enumerable.Repeat("COMMENTS 1,", 7), .. rows])
        );
    }

    private YearWeather Table(string header, IEnumerable<string> rows) =>
        WeatherFile.Read(scratch.Write("weather.csv", string.Join('\n', rows.Prepend(header))), 2027, reading);
}
